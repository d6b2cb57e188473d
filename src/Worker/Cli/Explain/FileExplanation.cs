using EnsMon.Analysis.Cycles;
using EnsMon.Analysis.Settings;
using EnsMon.Analysis.Text;
using EnsMon.Diagnostics.Explaining;
using EnsMon.Diagnostics.Explaining.Sums;
using EnsMon.Ingest;
using EnsMon.Ingest.Cycles;
using EnsMon.Worker.Cli.Common;
using EnsMon.Worker.Configuration;

namespace EnsMon.Worker.Cli.Explain;

/// <summary>Explains a cycle from the files of a run.</summary>
internal static class FileExplanation
{
    /// <summary>No explanation where every file was refused.</summary>
    /// <param name="cycle">Null for the last.</param>
    public static (Explanation? Explanation, int Status) Of(string[] paths, StreamSettings stream, DateTime? cycle)
    {
        var held = new List<CycleDigest>();
        AnalyzedCycle Hold(AnalyzedCycle analyzed)
        {
            var report = analyzed.Report;
            held.Add(new CycleDigest(report, analyzed.Verdict.Findings.Select(Alarm.Of)));
            var wanted = ComparedCycles.ToHold(held.ConvertAll(digest => digest.Time), held[^1]).ToHashSet();
            held.RemoveAll(digest => !wanted.Contains(digest.Time));
            return new AnalyzedCycle(new() { Time = report.Time, Sources = report.Sources, Filter = report.Filter }, analyzed.Verdict);
        }

        var lean = stream with { Desroziers = stream.Desroziers with { Enabled = false }, LambdaFolder = null };
        var batch = BatchRun.Run(paths, lean, choose: all => UpTo(cycle, all), keep: Hold);
        held.RemoveAll(digest => digest.Time != cycle && batch.Misdated.Contains(digest.Time));
        if (held is [.., var last] && last.Time == (cycle ?? last.Time))
            return (Explainer.Explain(held, stream.Health), batch.ExitStatus());
        return batch.Refused.Count > 0
            ? (null, ExitCode.InputRefused)
            : throw new InputException(string.Join(", ", paths), "there is no cycle to explain. 'ensmon inspect' says what is there");
    }

    private static IReadOnlyList<CyclePlan> UpTo(DateTime? cycle, IReadOnlyList<CyclePlan> all)
    {
        if (cycle is not { } time || all.Count == 0)
            return all;
        var nearest = all.MinBy(plan => (plan.Time - time).Duration())!.Time;
        return nearest == time
            ? [.. all.Where(plan => plan.Time <= time)]
            : throw new UsageException($"There is no cycle at {Readable.Time(time)}. The nearest is {Readable.Time(nearest)}.");
    }
}
