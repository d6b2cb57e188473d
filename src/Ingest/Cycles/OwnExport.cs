using EnsMon.Ingest.Formats;

namespace EnsMon.Ingest.Cycles;

/// <summary>Tells the NetCDF tables that ensmon writes from inputs. One with a dimension of members would pass for an ensemble.</summary>
internal static class OwnExport
{
    public const string Attribute = "source";
    public const string Mark = "ensmon export";

    /// <summary>False for a damaged file, which a format may know by its name and pass over.</summary>
    public static bool Is(FileProbe probe)
    {
        try
        {
            return probe.NetCdf?.Attributes.Text(Attribute) == Mark;
        }
        catch (InputException)
        {
            return false;
        }
    }

    /// <summary>False for a file that cannot be read.</summary>
    public static bool Is(string path)
    {
        try
        {
            using var probe = new FileProbe(path);
            return Is(probe);
        }
        catch (Exception failure) when (failure is InputException or IOException or InvalidDataException or UnauthorizedAccessException)
        {
            return false;
        }
    }
}
