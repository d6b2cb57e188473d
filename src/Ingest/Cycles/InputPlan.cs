namespace EnsMon.Ingest.Cycles;

/// <param name="Cycles">In time order.</param>
/// <param name="Refused">Every file that is damaged, or that belongs to no cycle; each has its problem.</param>
public sealed record InputPlan(IReadOnlyList<CyclePlan> Cycles, IReadOnlyList<InputFile> Refused)
{
    /// <summary>The inputs that are not read, since their time is no cycle or they are another run's. Each has its reason.</summary>
    internal IReadOnlyList<InputFile> SetAside { get; init; } = [];

    internal bool HasObservations => Cycles.Any(cycle => cycle.HasObservations);
}
