using EnsMon.Analysis.Cycles;

namespace EnsMon.Worker.Cli.Analyze;

/// <summary>What <c>analyze --json</c> prints.</summary>
internal sealed record BatchJson(IEnumerable<CycleJson> Cycles, IEnumerable<RefusalJson> Refused)
{
    /// <summary>Of all the cycles together.</summary>
    public DetailJson? Detail { get; init; }

    public static BatchJson From(Batch batch) =>
        new(batch.Cycles.Select(cycle => new CycleJson(cycle)), batch.Refused.Select(file => new RefusalJson(file.Path, file.Problem)));
}

internal sealed record RefusalJson(string Path, string? Problem);
