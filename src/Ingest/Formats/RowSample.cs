using System.Runtime.InteropServices;
using EnsMon.Ingest.Paths;

namespace EnsMon.Ingest.Formats;

/// <summary>The departures of one state at the rows of a <see cref="RowSample"/>, as single-precision bytes.</summary>
/// <param name="Member">0 for the mean, or for the only state.</param>
internal sealed record SampledState(bool IsPosterior, int Member, byte[] Departures);

/// <summary>
/// A few used observations of a file, by which the planner tells how two files relate without opening them. They are those with the
/// lowest hashes of place, time and value, so files of the same observations have the same ones in whatever order they keep them.
/// </summary>
internal sealed record RowSample
{
    public const int LastMember = 4;

    /// <summary>For a file in an archive, what follows the archive's path.</summary>
    public string Entry { get; init; } = "";

    public long Total { get; init; }

    public long Used { get; init; }

    /// <summary>The sum of all rows' hashes, used or not.</summary>
    public ulong Checksum { get; init; }

    /// <summary>It holds members or a spread, or its path names a member or the ensemble mean.</summary>
    public bool IsOfEnsemble { get; init; }

    /// <summary>A setting says that it holds the prior, so nothing may overrule that.</summary>
    public bool IsSetAsPrior { get; init; }

    /// <summary>Every used row with a hash up to this is among the keys.</summary>
    public ulong Limit { get; init; } = ulong.MaxValue;

    /// <summary>The rows' hashes, eight bytes each, ascending.</summary>
    public byte[] Keys { get; init; } = [];

    /// <summary>Hashes of latitude and value alone, on which all formats agree. Rows without a latitude have none.</summary>
    public RowSketch? AnyFormat { get; init; }

    public IReadOnlyList<SampledState> States { get; init; } = [];

    /// <summary>With the stage that the user's settings give its file.</summary>
    public RowSample AsSetFor(string path, InputSettings settings) => FileRole.IsSetAsPosterior(path, settings) && !HasPosterior()
        ? this with { States = [.. States.Select(state => state with { IsPosterior = true })] }
        : this with { IsSetAsPrior = Glob.SelectsFile(settings.Netcdf.Prior, path) };

    public bool HasPosterior() => States.Any(state => state.IsPosterior);

    public ReadOnlySpan<ulong> ReadKeys() => MemoryMarshal.Cast<byte, ulong>(Keys);
}
