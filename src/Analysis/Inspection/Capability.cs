using EnsMon.Diagnostics.Reports;

namespace EnsMon.Analysis.Inspection;

/// <summary>Whether a cycle's files allow one diagnostic.</summary>
/// <param name="Name">A stable snake_case name, for programs.</param>
/// <param name="Advice">What to change to get it; null where it is possible.</param>
internal sealed record Capability(string Name, string Title, bool Possible, string? Advice)
{
    public static IReadOnlyList<Capability> Of(CycleReport report)
    {
        var lacks = new FileLacks(report);
        return
        [
            Given("departures", "O−B bias and RMS", lacks.Departures),
            Given("spread", "Spread, collapse and divergence", lacks.Spread),
            Given("posterior_dfs", "DFS, posterior estimator", lacks.PosteriorDfs),
            Given("departures_dfs", "DFS, departures estimator; O−A", lacks.DeparturesDfs),
            Given("prior_dfs", "DFS, prior estimator", lacks.PriorDfs),
            Given("transform", "Transform, DPP ratio and local analyses", lacks.Transform),
            Given("state_spread", "Spread of the model state", lacks.State),
        ];
    }

    private static Capability Given(string name, string title, Lack? lack) => new(name, title, lack is null, lack?.Remedy ?? lack?.Reason);
}
