using EnsMon.Ingest.Formats;
using EnsMon.Ingest.NetCdf.Opening;

namespace EnsMon.Ingest.NetCdfObservations;

/// <summary>Files that are read together and closed together. Reading them counts towards the cycle's progress.</summary>
internal sealed class OpenFiles(CycleContext cycle) : IDisposable
{
    private readonly List<NetCdfFile> files = [];
    private long unreadBytes;

    public NetCdfFile Open(Source source)
    {
        files.Add(source.Open());
        unreadBytes += source.Size;
        return files[^1];
    }

    /// <summary>Notes that one part in <paramref name="partsLeft"/> of what remained has been read. Refuses changed files.</summary>
    public void Advance(double partsLeft)
    {
        files.ForEach(file => file.CheckUnchanged());
        var bytes = (long)(unreadBytes / Math.Max(1, partsLeft));
        unreadBytes -= bytes;
        cycle.Advance(bytes);
    }

    public void Dispose() => files.ForEach(file => file.Dispose());
}
