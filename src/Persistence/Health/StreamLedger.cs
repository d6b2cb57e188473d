using EnsMon.Diagnostics.Health;
using EnsMon.Diagnostics.Health.History;
using EnsMon.Diagnostics.Reports;
using EnsMon.Persistence.Model;
using EnsMon.Persistence.Storage;
using Microsoft.EntityFrameworkCore;

namespace EnsMon.Persistence.Health;

/// <summary>
/// Keeps a stream's findings equal to those of judging its cycles in time order. It holds nothing between calls: the monitor is
/// rebuilt from the stored judgements, so a restart, a rollback or another daemon cannot leave it out of step.
/// </summary>
internal sealed class StreamLedger(MonitorContext context, string stream, HealthSettings settings, CancellationToken cancellation)
{
    private const int PageSize = 200;

    private IQueryable<JudgementRow> Judgements => context.Set<JudgementRow>().Where(row => row.Stream == stream);

    /// <summary>Judges newly stored cycles, and later ones again, within the transaction and the stream's lock.</summary>
    public Task AddAsync(IEnumerable<CycleReport> stored) => AddAsync(stored.Select(VitalsReader.Read));

    public Task AddAsync(IEnumerable<Vitals> stored)
    {
        List<Vitals> added = [.. stored.OrderBy(cycle => cycle.Time)];
        return added.Count == 0 ? Task.CompletedTask : JudgeAsync(added[0].Time, added);
    }

    /// <summary>Judges cycles again from a time on, as far as the change there reaches.</summary>
    public Task JudgeAgainAsync(DateTime from) => JudgeAsync(from, []);

    private async Task JudgeAsync(DateTime from, List<Vitals> added)
    {
        var resets = await context.Set<BaselineResetRow>().Where(reset => reset.Stream == stream).Select(reset => reset.Time)
            .ToListAsync(cancellation);
        var monitor = new HealthMonitor(settings, await ReadPastAsync(from));
        var (lastAdded, lastChanged) = (added.Count > 0 ? added[^1].Time : from, from);
        var rows = new JudgementRows(stream);
        await foreach (var (cycle, stored) in MergeAsync(from, added))
        {
            if (monitor.Past is [.., var last] && resets.Exists(reset => last.Vitals.Time < reset && reset <= cycle.Time))
                monitor = new HealthMonitor(settings);
            var verdict = monitor.Judge(cycle);
            var json = StoredJson.Write(monitor.Past[^1]);
            rows.Add(cycle.Time, json, verdict, replaces: stored is not null);
            if (json != stored)
                lastChanged = cycle.Time;
            // Once the monitor remembers only cycles that came out as before, so will all the later ones.
            if (cycle.Time >= lastAdded && monitor.Past[0].Vitals.Time > lastChanged)
                break;
            if (rows.Count >= PageSize)
                await rows.FlushAsync(context, cancellation);
        }
        await rows.FlushAsync(context, cancellation);
    }

    // The new cycles among the stored ones from a time on, each with its stored judgement.
    private async IAsyncEnumerable<(Vitals Cycle, string? Stored)> MergeAsync(DateTime from, List<Vitals> added)
    {
        var waiting = new Queue<Vitals>(added);
        var page = await Judgements.Where(row => row.Time >= from).OrderBy(row => row.Time).Take(PageSize).ToListAsync(cancellation);
        while (page.Count > 0)
        {
            foreach (var row in page)
            {
                while (waiting.TryPeek(out var next) && next.Time < row.Time)
                    yield return (waiting.Dequeue(), null);
                yield return (StoredJson.Read<JudgedCycle>(row.Vitals).Vitals, row.Vitals);
            }
            var end = page[^1].Time;
            page = page.Count < PageSize
                ? []
                : await Judgements.Where(row => row.Time > end).OrderBy(row => row.Time).Take(PageSize).ToListAsync(cancellation);
        }
        foreach (var cycle in waiting)
            yield return (cycle, null);
    }

    private async Task<List<JudgedCycle>> ReadPastAsync(DateTime before)
    {
        var recent = await ReadAsync(Judgements.Where(row => row.Time < before).OrderByDescending(row => row.Time)
            .Take(HealthMonitor.RecentCycles));
        if (recent.Count == 0)
            return recent;
        // What came before a reset is forgotten, and the age counts from there.
        recent = [.. recent.TakeLast(recent[^1].Age)];
        var (from, to) = (recent[^1].BaselineFrom, recent[0].Vitals.Time);
        var alarms = context.Set<FindingRow>()
            .Where(finding => finding.Stream == stream && finding.Severity != Severity.Info)
            .Where(finding => FindingKinds.OfTheFilter.Contains(finding.Kind)
                || (FindingKinds.OfTheCycle.Contains(finding.Kind) && (finding.Severity == Severity.Critical || finding.Since > from)));
        var older = Judgements.Where(row => row.Time >= from && row.Time < to && !alarms.Any(finding => finding.Time == row.Time));
        // The query only spares the reading of a long fault. Each cycle says for itself whether it was healthy.
        return from < to ? [.. (await ReadAsync(older)).Where(cycle => cycle.IsHealthy), .. recent] : recent;
    }

    private async Task<List<JudgedCycle>> ReadAsync(IQueryable<JudgementRow> rows) =>
        [.. (await rows.Select(row => row.Vitals).ToListAsync(cancellation)).Select(StoredJson.Read<JudgedCycle>)
            .OrderBy(cycle => cycle.Vitals.Time)];
}
