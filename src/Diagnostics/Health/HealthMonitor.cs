using EnsMon.Diagnostics.Health.Checks;
using EnsMon.Diagnostics.Health.History;
using EnsMon.Diagnostics.Health.Tracks;
using EnsMon.Diagnostics.Reports;

namespace EnsMon.Diagnostics.Health;

/// <summary>
/// Judges the cycles of one stream, in time order, each against the earlier ones. All that it remembers is a bounded list of
/// judged cycles, so one that is given the same list goes on exactly as this one would.
/// </summary>
/// <param name="past">In time order: the last <see cref="RecentCycles"/>, and the healthy ones from the last one's baseline start.</param>
public sealed class HealthMonitor(HealthSettings settings, IEnumerable<JudgedCycle>? past = null)
{
    public const int RecentCycles = Track.LongestWindow - 1;

    // By this cycle the arbitrary spread of the first ensemble has mostly gone.
    private const int OpeningAge = 10;

    private readonly List<JudgedCycle> past = [.. past ?? []];

    /// <summary>The cycles that the next judgement rests on. The last is the one just judged.</summary>
    public IReadOnlyList<JudgedCycle> Past => past;

    public Verdict Judge(CycleReport report) => Judge(VitalsReader.Read(report));

    public Verdict Judge(Vitals cycle)
    {
        var evidence = new Evidence(new Timeline(past, cycle, settings));
        List<Finding> findings = [.. Diagnosis.Of(evidence).Select(finding => Continue(finding, cycle.Time))
            .OrderByDescending(finding => finding.Severity)];
        var verdict = new Verdict(findings, [.. Bands.Of(evidence)]);
        Remember(evidence, findings);
        return verdict;
    }

    private Finding Continue(Finding finding, DateTime time)
    {
        var open = past.LastOrDefault()?.Findings.FirstOrDefault(other => other.Kind == finding.Kind);
        return finding with { Since = open?.Since ?? time, Cycles = (open?.Cycles ?? 0) + 1, Advice = FindingKinds.Advice[finding.Kind] };
    }

    private void Remember(Evidence evidence, List<Finding> findings)
    {
        var (cycle, previous) = (evidence.Timeline.Current, evidence.Timeline.Previous);
        var judged = (previous ?? new JudgedCycle(cycle) { BaselineFrom = cycle.Time }) with
        {
            Vitals = cycle,
            Findings = findings.ConvertAll(open =>
                new OpenFinding(open.Kind, open.Severity, open.Subjects, open.Region, open.Since, open.Cycles) { Parts = open.Parts }),
            Age = Math.Min((previous?.Age ?? 0) + 1, Math.Max(settings.SpinUpCycles, RecentCycles)),
        };
        if (judged is { Age: >= OpeningAge, Settled: false, OpeningSpreadRatio: null })
            judged = judged with { OpeningSpreadRatio = evidence.Limits.SpreadRatio };
        if (judged.IsHealthy)
            judged = JoinBaseline(judged) with { Peaks = evidence.Decay.NextPeaks() };
        past.Add(judged);
        var recent = past[Math.Max(0, past.Count - RecentCycles)].Vitals.Time;
        past.RemoveAll(old => old.Vitals.Time < recent && !(old.IsHealthy && old.Vitals.Time >= judged.BaselineFrom));
    }

    private JudgedCycle JoinBaseline(JudgedCycle judged)
    {
        List<Vitals> baseline = [.. past.Append(judged).Where(cycle => cycle.IsHealthy && cycle.Vitals.Time >= judged.BaselineFrom)
            .Select(cycle => cycle.Vitals).TakeLast(judged.Settled ? settings.BaselineCycles : Baseline.FewestSamples)];
        judged = judged with { BaselineFrom = baseline[0].Time };
        if (judged.Settled || baseline.Count < Baseline.FewestSamples)
            return judged;
        var trend = judged.Age < settings.SpinUpCycles ? SpinUp.Direction(baseline) : 0;
        return trend == 0
            ? judged with { Settled = true, OpeningSpreadRatio = null }
            : judged with { SpunDown = judged.SpunDown || trend < 0 };
    }
}
