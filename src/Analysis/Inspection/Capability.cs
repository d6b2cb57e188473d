using EnsMon.Diagnostics.Reports;

namespace EnsMon.Analysis.Inspection;

/// <summary>Whether a cycle's files allow one diagnostic.</summary>
/// <param name="Name">A stable snake_case name, for programs.</param>
/// <param name="Advice">What to change to get it; null where it is possible.</param>
internal sealed record Capability(string Name, string Title, bool Possible, string? Advice)
{
    public static IReadOnlyList<Capability> Of(CycleReport report)
    {
        var totals = report.Totals;
        var system = SwitchAdvice.For(report.Sources);
        var whyNone = totals.Total == 0 ? system.Observations : totals.Used == 0 ? "None of the observations was assimilated." : null;
        Capability Needs(string name, string title, bool possible, string advice) =>
            new(name, title, possible, possible ? null : whyNone ?? advice);
        var members = report.Notes.FirstOrDefault(note => note.Kind == NoteKinds.LostToRounding)?.Message ?? (report.Members is null
            ? system.PriorMembers
            : $"Every type needs the whole prior ensemble, and a known R. {system.PriorMembers}");
        var hasState = report.State.Count > 0;
        return
        [
            Needs("departures", "O−B bias and RMS", totals.OmbCount > 0, system.PriorSpread),
            Needs("spread", "Spread, collapse and divergence", totals.PriorSpreadCount > 0, system.PriorSpread),
            Needs("posterior_dfs", "DFS, posterior estimator", totals.PosteriorDfsCount > 0, system.PosteriorSpread),
            Needs("departures_dfs", "DFS, departures estimator; O−A", totals.DeparturesDfsCount > 0, system.PosteriorMean),
            Needs("prior_dfs", "DFS, prior estimator", totals.PriorDfsCount > 0, members),
            Needs("transform", "Transform, DPP ratio and local analyses", report.Transform is not null, members),
            new("state_spread", "Spread of the model state", hasState, hasState ? null : system.State),
        ];
    }
}
