using EnsMon.Analysis.Inspection;
using EnsMon.Diagnostics.Reports;
using EnsMon.Persistence.Queries;

namespace EnsMon.Worker.Web.Lacks;

/// <param name="Figure">A stable snake_case name. Those that <c>inspect</c> lists have the same name there.</param>
internal sealed record AbsentFigure(string Figure, LackKind Kind, string Reason, string? Remedy)
{
    /// <summary>The one that a lack of reconditioning is about.</summary>
    public string? Matrix { get; init; }

    /// <summary>Of observations that are not used in these cycles, the last cycle that did use them.</summary>
    public DateTime? LastUsed { get; init; }

    /// <summary>Has the cycles computed again, where that is part of the remedy.</summary>
    public string? Command { get; init; }
}

/// <summary>
/// The figures that a range lacks. Those of a type or region are judged by the last cycle that used it, and the rest by the last cycle.
/// </summary>
internal static class AbsentFigures
{
    public static Task<Answer<AbsentFigure>> AskAsync(History history, Selection selection) => history.AskAsync(selection, ReadAsync);

    private static async Task<List<AbsentFigure>> ReadAsync(Window range)
    {
        if (await EvidenceQuery.ReadAsync(range, range.To) is not { } evidence)
            return [];
        var present = await SettingsQueries.PresentAsync(range);
        var last = new CycleLacks(evidence, present);
        var lastUsed = await EvidenceQuery.LastUseAsync(range);
        var used = lastUsed == range.To ? evidence : lastUsed >= range.From ? await EvidenceQuery.ReadAsync(range, lastUsed.Value) : null;
        var subject = used is null ? null : new SubjectLacks(new CycleLacks(used, present), range.Selection);
        var recent = await Window.FindAsync(range.Context, range.Selection.AtMost(Selection.RecentCycles), range.Cancellation) ?? range;

        IEnumerable<AbsentFigure> Row(string figure, Lack? lack, string? matrix = null) => lack is null ? [] :
        [
            new(figure, lack.Kind, lack.Reason, lack.Remedy)
            {
                Matrix = matrix,
                LastUsed = lack.Kind == LackKind.NotUsed ? lastUsed : null,
                Command = NeedsRecomputing(lack.Kind) ? RetryLine.For(range.Selection.Stream, range.From, range.To) : null,
            },
        ];
        IEnumerable<AbsentFigure> Rows(Window cycles, IEnumerable<(string Figure, Func<SubjectLacks, Lack?> Of)> figures) =>
            figures.SelectMany(entry => Row(
                entry.Figure,
                subject is not null && lastUsed >= cycles.From
                    ? subject.Settings.AsOfNow(entry.Of(subject))
                    : NotUsed(cycles, evidence.Report, lastUsed)));
        return
        [
            .. Rows(range, SubjectLacks.OverTheRange),
            .. Rows(recent, SubjectLacks.OverRecentCycles),
            .. last.All().SelectMany(entry => Row(entry.Figure, entry.Lack)),
            .. last.Unreconditioned().SelectMany(entry => Row("reconditioning", entry.Lack, entry.Matrix)),
        ];
    }

    private static bool NeedsRecomputing(LackKind kind) =>
        kind is LackKind.NotSet or LackKind.OlderSettings or LackKind.EarlierRelease or LackKind.Pruned;

    private static Lack NotUsed(Window cycles, CycleReport last, DateTime? lastUsed)
    {
        var (type, region) = (cycles.Selection.Type, cycles.Selection.Region);
        if (last.Totals.Total == 0 && lastUsed is null && type is null)
            return new FileLacks(last).Observations!;
        var what = type is null ? "No observation" : $"No observation of {type}";
        var where = region == Diagnostics.Grouping.Region.GlobalName ? "" : $" in the region {region}";
        var when = cycles.Cycles == 1 ? "this cycle" : $"the last {cycles.Cycles:N0} cycles of this range";
        return new Lack(LackKind.NotUsed, $"{what} was used{where} in {when}.");
    }
}
