using System.Text.Json.Serialization;
using EnsMon.Diagnostics.Reports;

namespace EnsMon.Ingest.Cycles;

/// <summary>The files of one cycle. It is plain data, so that another process can do the reading.</summary>
/// <param name="Files">In ordinal order, each with this cycle's time as its only one.</param>
public sealed record CyclePlan(DateTime Time, IReadOnlyList<InputFile> Files)
{
    /// <summary>Refused files whose path or folder puts them in this cycle.</summary>
    public IReadOnlyList<InputFile> Refused { get; init; } = [];

    public IReadOnlyList<Note> Notes { get; init; } = [];

    /// <summary>The paths of this cycle's files that are another run's. A stored cycle that was made of them has not lost them.</summary>
    internal IReadOnlyList<string> LeftOut { get; init; } = [];

    /// <summary>Paths of grids that may place its states. They are not among its files, so a new one makes no stored cycle due.</summary>
    [JsonInclude]
    internal IReadOnlyList<string> Grids { get; init; } = [];

    internal bool HasObservations => Files.Any(file => file.Kind == InputKind.Observations);
}
