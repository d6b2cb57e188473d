using static EnsMon.Diagnostics.Health.FindingKinds;

namespace EnsMon.Diagnostics.Health.Checks;

/// <summary>Runs every check, and leaves out what another finding explains, so that one cause makes one finding.</summary>
internal static class Diagnosis
{
    public static IEnumerable<Finding> Of(Evidence evidence)
    {
        var timeline = evidence.Timeline;
        List<Finding> signs = [.. SingleCycleChecks.Find(timeline.Current, timeline.Settings).OfType<Finding>()];
        var (filter, misfit, bias) = FindFaultsOfFit(evidence, signs.Exists(IsOutlying));
        // A member that has strayed adds spread. Where spread was lost, it is the others that have come together.
        if (filter?.Kind == MembersAlike && evidence.WholeFall?.Factor < 1 && signs.Find(IsOutlying) is { } outlying)
        {
            signs.Remove(outlying);
            filter = outlying.Severity > filter.Severity ? filter with { Severity = outlying.Severity } : filter;
        }
        // A fault of the filter or of the analysis upsets DFS, the fit of each type and the counts that pass quality control.
        var isSound = filter is null && !signs.Exists(IsRuinedAnalysis);
        var fits = isSound && misfit is null && bias is null;
        var counts = CountCheck.Find(timeline, isFilterSound: fits).ToList();
        List<string> explained = [.. counts.Concat(signs).Append(misfit).Append(bias).SelectMany(finding => finding?.Subjects ?? [])];
        var cause = signs.Find(sign => Explains(sign, filter));
        var change = signs.Exists(IsRuinedAnalysis) ? null : FilterChangeCheck.Find(timeline, signs);
        Finding?[] findings =
        [
            cause is null ? filter : null,
            .. signs.Select(sign => sign == cause && filter!.Severity > sign.Severity ? sign with { Severity = filter.Severity } : sign),
            .. MemberCheck.Find(timeline, hasCollapsed: filter?.Kind == SpreadCollapse),
            signs.Exists(IsRuinedAnalysis) ? null : misfit,
            signs.Exists(IsRuinedAnalysis) ? null : bias,
            .. counts,
            change,
            isSound && change is null ? DfsCheck.Find(evidence, explained) : null,
            fits ? TuningCheck.Find(evidence) : null,
            filter?.Kind == SpreadExplosion ? null : SetupCheck.FindOverConstraint(timeline.Current, timeline.Settings),
            SetupCheck.FindIllConditioning(timeline.Current, timeline.Settings),
        ];
        return findings.OfType<Finding>();
    }

    // A bias makes departures grow too. It takes the place of a divergence that it explains, unless that is critical or came first.
    private static (Finding? Filter, Finding? Misfit, Finding? Bias) FindFaultsOfFit(Evidence evidence, bool hasOutlyingMember)
    {
        var check = new FilterCheck(evidence, hasOutlyingMember);
        var biases = new BiasCheck(evidence);
        var filter = check.Find();
        var isBias = filter?.Kind == Divergence && evidence.Timeline.Previous?.Alarm(Divergence) is null && biases.ExplainsDivergence;
        if (filter is not null && !(isBias && filter.Severity < Severity.Critical))
            return (filter, null, isBias || biases.IsOpen ? biases.Find([]) : null);
        var misfit = check.FindMisfit(biases.Explains);
        return (null, misfit, biases.Find(misfit?.Subjects ?? []));
    }

    // A collapse is always told: it needs its own remedy, whatever else is wrong.
    private static bool Explains(Finding sign, Finding? filter) => filter?.Kind switch
    {
        SpreadExplosion or MembersAlike => IsRuinedAnalysis(sign) || IsOutlying(sign),
        Divergence => IsRuinedAnalysis(sign),
        _ => false,
    };

    private static bool IsOutlying(Finding sign) => sign.Kind == OutlyingMember;

    private static bool IsRuinedAnalysis(Finding sign) =>
        sign is { Kind: AnalysisFailed or AnalysisNotApplied, Severity: Severity.Critical };
}
