using System.Diagnostics.CodeAnalysis;

namespace EnsMon.Ingest.NetCdf.Hdf5;

/// <summary>An HDF5 structure that is not understood in full. libnetcdf then reads the file.</summary>
internal sealed class UnfamiliarException : Exception
{
    public static void Unless([DoesNotReturnIf(false)] bool understood)
    {
        if (!understood)
            throw new UnfamiliarException();
    }
}
