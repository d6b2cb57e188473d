using EnsMon.Analysis.Cycles;
using EnsMon.Analysis.Settings;
using EnsMon.Analysis.Text;
using EnsMon.Ingest.Cycles;
using EnsMon.Persistence;
using EnsMon.Persistence.Queries;
using EnsMon.Persistence.Queries.Detail;
using EnsMon.Worker.Cli.Common;

namespace EnsMon.Worker.Cli.Export;

/// <summary>What became of the cycles that an export was to have.</summary>
/// <param name="Lacks">Sentences on the cycles that lack the part that is exported.</param>
internal sealed record FeedOutcome(int Cycles, int Status, IReadOnlyList<string> Lacks);

/// <summary>Gives an export the cycles of a range one at a time, and holds none of them.</summary>
internal static class CycleFeed
{
    public static FeedOutcome FromFiles(string[] paths, StreamSettings stream, CycleRange range, IExport export)
    {
        var wanted = new HashSet<DateTime>();
        IReadOnlyList<CyclePlan> Choose(IReadOnlyList<CyclePlan> all)
        {
            var chosen = range.Choose(all);
            wanted.UnionWith(chosen.Select(plan => plan.Time));
            // A cycle is judged against those before it.
            return export.Part == ExportedPart.Findings ? [.. all.TakeWhile(plan => plan.Time <= chosen[^1].Time)] : chosen;
        }

        AnalyzedCycle Give(AnalyzedCycle cycle)
        {
            var report = cycle.Report;
            if (wanted.Contains(report.Time))
                export.Add(new ExportedCycle(report, cycle.Verdict.Findings));
            return new AnalyzedCycle(new() { Time = report.Time, Sources = report.Sources, Filter = report.Filter }, cycle.Verdict);
        }

        var batch = BatchRun.Run(paths, stream, replay: stream.Local.Infers, choose: Choose, keep: Give);
        foreach (var time in batch.Misdated.Where(wanted.Contains))
            Terminal.Warning($"The cycle {Readable.Time(time)} seems misdated, and is included. --from or --to leaves it out.");
        string[] lacks = export.Part == ExportedPart.Detail && !stream.Detail.Enabled ? ["detail.enabled is false."] : [];
        return new FeedOutcome(batch.Cycles.Count(cycle => wanted.Contains(cycle.Report.Time)), batch.ExitStatus(), lacks);
    }

    public static async Task<FeedOutcome> FromStoreAsync(
        ChosenStream stream, CycleRange range, IExport export, CancellationToken cancellation)
    {
        var history = new History(stream.Database, cancellation);
        var selection = range.Select(stream);
        var times = (await history.TimesAsync(selection)).Rows;
        if (times.Count == 0)
            throw range.NoCycleIn(stream);
        var store = new CycleStore(stream.Database);
        foreach (var time in times)
        {
            // A daemon may have removed the cycle meanwhile.
            if (await store.ReadAsync(stream.Name, time, withDetail: export.Part >= ExportedPart.Channels, cancellation) is not { } report)
                continue;
            var judged = export.Part == ExportedPart.Findings ? await stream.Findings.ReadAsync(stream.Name, time, cancellation) : null;
            export.Add(new ExportedCycle(report, judged?.Findings ?? []));
        }
        var absences = export.Part >= ExportedPart.Channels ? await history.MissingDetailAsync(selection) : [];
        var lacks = absences.Where(absence => export.Part == ExportedPart.Detail || absence.Kind == AbsenceKind.Pruned);
        return new FeedOutcome(times.Count, ExitCode.Done, [.. lacks.Select(absence => absence.Message)]);
    }
}
