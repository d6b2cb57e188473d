using EnsMon.Diagnostics.Explaining;
using EnsMon.Diagnostics.Explaining.Sums;
using EnsMon.Diagnostics.Health;
using EnsMon.Persistence.Model;
using EnsMon.Persistence.Storage;

namespace EnsMon.Persistence.Queries;

/// <summary>Explains the last cycle of a window from the stored ones. It holds one whole report at a time.</summary>
internal static class ExplainQuery
{
    public static async Task<List<Explanation>> ReadAsync(Window range)
    {
        if (await DigestAsync(range, range.To) is not { } last)
            return [];
        var to = range.To;
        var times = await range.ListAsync(
            range.Rows<CycleRow>().Where(cycle => !cycle.Misdated || cycle.Time == to).Select(cycle => cycle.Time).OrderBy(time => time));
        var held = new List<CycleDigest>();
        foreach (var time in ComparedCycles.ToHold(times, last).SkipLast(1))
        {
            if (await DigestAsync(range, time) is { } digest)
                held.Add(digest);
        }
        return [Explainer.Explain([.. held, last], range.Selection.Health ?? new HealthSettings())];
    }

    // Null for a cycle that has just been removed.
    private static async Task<CycleDigest?> DigestAsync(Window range, DateTime time)
    {
        var report = await new ReportReader(range.Context, range.Selection.Stream, time, withDetail: true, range.Cancellation).ReadAsync();
        var findings = await range.ListAsync((range with { From = time, To = time }).Rows<FindingRow>().OrderBy(row => row.Position));
        return report is null ? null : new CycleDigest(report, findings.Select(row => new Alarm(row.Kind, row.Severity, row.Since)));
    }
}
