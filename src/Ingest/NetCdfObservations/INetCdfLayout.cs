using EnsMon.Diagnostics.Observations;
using EnsMon.Ingest.Cycles;
using EnsMon.Ingest.Formats;
using EnsMon.Ingest.NetCdf.Opening;

namespace EnsMon.Ingest.NetCdfObservations;

/// <summary>One system's way of keeping observations in NetCDF, whether the file is loose, gzipped or in an archive.</summary>
internal interface INetCdfLayout
{
    string Name { get; }

    /// <summary>Null where the file is not of this layout.</summary>
    Contents? Describe(NetCdfFile file, InputSettings settings);

    IEnumerable<ObservationBlock> Read(IReadOnlyList<Source> sources, CycleContext cycle);
}

/// <param name="Path">For a file in an archive, the archive's path and then the entry's name.</param>
/// <param name="Size">Its share of the cycle's bytes on disk.</param>
/// <param name="Identity">See <see cref="Contents.Identity"/>. Files in an archive have none.</param>
internal sealed record Source(string Path, long Size, Func<NetCdfFile> Open, string? Identity = null)
{
    public FileRole? Role { get; init; }

    /// <summary>False also where its description does not tell.</summary>
    public bool HasPosterior { get; init; }

    /// <summary>The path that tells its obs space, rank and member.</summary>
    public string Name => Role?.NamedAs ?? Path;

    /// <summary>For a file that is in no archive.</summary>
    public static Source Of(InputFile file) => new(file.Path, file.Size, () => NetCdfFile.Open(file.Path));
}
