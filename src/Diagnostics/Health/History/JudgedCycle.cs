using System.Text.Json.Serialization;

namespace EnsMon.Diagnostics.Health.History;

/// <summary>A cycle's vitals, with all that later judgements need of its own. It is stored, like them.</summary>
public sealed record JudgedCycle(Vitals Vitals)
{
    public IReadOnlyList<OpenFinding> Findings { get; init; } = [];

    /// <summary>Cycles since the start or a reset, this one included. It stops counting once it no longer matters.</summary>
    public int Age { get; init; }

    /// <summary>The spin-up is over, so there is a baseline.</summary>
    public bool Settled { get; init; }

    /// <summary>The spread fell steeply at first, so it may go on falling gently for a long while.</summary>
    public bool SpunDown { get; init; }

    /// <summary>The oldest cycle of the next baseline, which is made of the healthy cycles from there on.</summary>
    public DateTime BaselineFrom { get; init; }

    /// <summary>The spread ratio soon after the start, for a run that never has a healthy baseline.</summary>
    public double? OpeningSpreadRatio { get; init; }

    public IReadOnlyList<SpreadPeak> Peaks { get; init; } = [];

    internal bool IsHealthy => !Findings.Any(finding => finding.Severity > Severity.Info && Spoils(finding));

    internal OpenFinding? Alarm(string kind) =>
        Findings.FirstOrDefault(finding => finding.Kind == kind && finding.Severity > Severity.Info);

    internal bool IsAlarmed(ReadOnlySpan<string> kinds, string subject)
    {
        foreach (var kind in kinds)
        {
            if (Alarm(kind)?.Subjects.Contains(subject) == true)
                return true;
        }
        return false;
    }

    private bool Spoils(OpenFinding finding) => FindingKinds.OfTheFilter.Contains(finding.Kind)
        || (FindingKinds.OfTheCycle.Contains(finding.Kind) && (finding.Severity == Severity.Critical || finding.Since > BaselineFrom));
}

public sealed record OpenFinding(
    string Kind, Severity Severity, IReadOnlyList<string> Subjects, string? Region, DateTime Since, int Cycles)
{
    [JsonInclude]
    internal IReadOnlyList<string>? Parts { get; init; }
}

/// <summary>The highest levels that a subject's baselines of spread ratio and of spread have held, as logarithms.</summary>
public sealed record SpreadPeak(string Subject, bool IsState, double Ratio, double Spread, int Samples)
{
    /// <summary>The subject's baseline of the gain at that time, as a logarithm.</summary>
    [JsonInclude]
    internal double? Gain { get; init; }

    /// <summary>That of the stream's number of observations.</summary>
    [JsonInclude]
    internal double? Network { get; init; }
}
