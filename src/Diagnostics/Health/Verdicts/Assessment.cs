using System.Text.Json;
using EnsMon.Diagnostics.Health.History;

namespace EnsMon.Diagnostics.Health.Verdicts;

/// <summary>Each outranks those before it.</summary>
internal enum VerdictLevel
{
    Healthy,
    Unknown,
    Warning,
    Critical,
}

/// <summary>The verdict on a cycle or a stream. Every command, metric and page takes it from here.</summary>
/// <param name="Reasons">Why it cannot be called healthy, whatever the findings say.</param>
internal sealed record Assessment(IReadOnlyList<Finding> Findings, IReadOnlyList<UnknownReason> Reasons)
{
    /// <summary>The statistics whose bands show that a cycle's spread was held against a baseline.</summary>
    public static IReadOnlyList<string> SpreadStatistics { get; } = ["spread_ratio", "state_spread"];

    public static Assessment NoCycle { get; } = new([], [UnknownReason.NoCycle]);

    public VerdictLevel Level => Findings.Max(finding => (Severity?)finding.Severity) switch
    {
        Severity.Critical => VerdictLevel.Critical,
        Severity.Warning => VerdictLevel.Warning,
        _ => Reasons.Count > 0 ? VerdictLevel.Unknown : VerdictLevel.Healthy,
    };

    public string Name => JsonNamingPolicy.SnakeCaseLower.ConvertName(Level.ToString());

    public bool IsMistuned => Findings.Any(finding => finding is { Kind: FindingKinds.Mistuned, Severity: Severity.Info });

    /// <summary>The verdict in a line, such as "critical: divergence" or "healthy, but mistuned".</summary>
    public string Text => Level switch
    {
        VerdictLevel.Healthy => IsMistuned ? $"{Name}, but mistuned" : Name,
        VerdictLevel.Unknown => $"{Name}: {List(Reasons.Select(reason => reason.Kind))}{(IsMistuned ? "; also mistuned" : "")}",
        _ => $"{Name}: {List(Findings.Where(finding => finding.Severity > Severity.Info).Select(finding => finding.Kind))}",
    };

    public static Assessment OfCycle(Vitals cycle, Verdict verdict, bool isMisdated) =>
        OfCycle(cycle, verdict.Findings, verdict.Baselines.Any(band => SpreadStatistics.Contains(band.Statistic)), isMisdated);

    /// <summary>The view ensmon_cycles repeats this in SQL, and a test holds the two together.</summary>
    public static Assessment OfCycle(Vitals cycle, IReadOnlyList<Finding> findings, bool hasSpreadBaseline, bool isMisdated)
    {
        var reasons = new List<UnknownReason>();
        if (isMisdated)
            reasons.Add(UnknownReason.Misdated(cycle.Time));
        if (cycle.Partial)
            reasons.Add(UnknownReason.PartialCycle);
        // Members that are not finite leave no spread, and their finding says why.
        if (!hasSpreadBaseline && !findings.Any(finding => finding is { Kind: FindingKinds.NonFiniteMembers, Severity: > Severity.Info }))
            reasons.Add(cycle.Groups.Any(group => group.Spread is not null) ? UnknownReason.NoBaseline : UnknownReason.NoSpread);
        return new Assessment(findings, reasons);
    }

    public Assessment With(IEnumerable<UnknownReason> more) => this with { Reasons = [.. more.Concat(Reasons).Distinct()] };

    /// <summary>For a stream whose newest files are those of a misdated cycle. That is its true present, so its alarms count.</summary>
    public Assessment WithNewestMisdated(DateTime time, Assessment misdated)
    {
        var alarms = misdated.Findings
            .Where(alarm => alarm.Severity > Severity.Info)
            .Where(alarm => !Findings.Any(own => own.Kind == alarm.Kind && own.Severity >= alarm.Severity))
            .Select(alarm => alarm with { Message = $"In the misdated cycle {UnknownReason.Show(time)}: {alarm.Message}" });
        return new Assessment([.. Findings.Concat(alarms).OrderByDescending(finding => finding.Severity)], Reasons)
            .With([UnknownReason.Misdated(time)]);
    }

    private static string List(IEnumerable<string> kinds) => string.Join(", ", kinds.Distinct());
}
