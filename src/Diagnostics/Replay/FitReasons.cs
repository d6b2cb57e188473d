using EnsMon.Diagnostics.Replay.Cycle;
using EnsMon.Diagnostics.Reports;
using static EnsMon.Diagnostics.Reports.FitReasonKinds;

namespace EnsMon.Diagnostics.Replay;

/// <summary>Why a fit lacks a figure, and what to do about it.</summary>
internal static class FitReasons
{
    private const string SeeInspect = "'ensmon inspect' says how to have them written.";

    public static FitReason NoPosteriorSpread { get; } = new(
        FitReasonKinds.NoPosteriorSpread, "The relaxation needs the posterior spread or members, which the files lack.", SeeInspect);

    public static FitReason RelaxationNotPinned { get; } = new(
        FitReasonKinds.RelaxationNotPinned,
        "No one relaxation fits the posterior spread. The analysis may hardly change it, or inflation may vary from place to place.",
        "Take the relaxation from the filter's settings.");

    public static FitReason SerialNotTried { get; } = new(
        FitReasonKinds.SerialNotTried,
        "The observations are too dense for a serial replay. If the filter is serial, its cut-off may be half as long again.",
        "For a serial filter, raise replay.effort.");

    public static FitReason GivenUp { get; } = new(
        FitReasonKinds.SearchCutShort,
        "Too many observations lie within reach of each other for a replay to finish.",
        "Raise replay.effort.");

    public static FitReason CutoffNotPinned(double unexplained) => new(
        FitReasonKinds.CutoffNotPinned,
        unexplained > 0.01
            ? "Too much of the increments is unexplained to tell one cut-off from the next."
            : "A wide range of cut-offs gives the same increments, since few observations lie at the distances that would tell them apart.",
        "Take the cut-off from the filter's settings.");

    /// <summary>Null where a replay can be tried.</summary>
    public static FitReason? WhyNotTried(ReplayInput input)
    {
        var sites = input.Sample.Sites();
        var tooFew = new FitReason(TooFewObservations,
            $"A replay needs at least {ReplaySettings.FewestSites} used observations with a prior spread and a posterior.",
            "Give it a larger cycle.");
        return input switch
        {
            { Used: 0 } => tooFew,
            { Rows: null } => new(NoMembers, "A replay needs all of the filter's prior members, which the files lack.", SeeInspect),
            { IsMixed: true } => new(MixedEnsembles,
                "The types differ in their ensemble size or their domain, so they are not one analysis.",
                "Give each analysis its own stream."),
            { Rows.Count: 0 } => new(NoPositions, "No used observation has a position.", "Have latitudes and longitudes written."),
            { Sample.WithPosterior: 0 } => new(NoPosterior,
                "A replay needs the posterior mean or members, which the files lack.", SeeInspect),
            _ when sites.Count == 0 => new(NoSpread,
                "The prior has no spread, so no setting would give an increment.", "Check the members."),
            _ when sites.Count < ReplaySettings.FewestSites => tooFew,
            _ when sites.TrueForAll(site => Math.Abs(site.Increment) <= 1e-9 * site.PriorSpread) => new(NoIncrements,
                "The posterior mean equals the prior mean.", "Check that the analysis ran, and that its output is what was written."),
            _ => null,
        };
    }

    /// <summary>What is known to be missing from a replay.</summary>
    public static List<FitReason> Doubts(ReplayInput input, bool wasCutShort)
    {
        List<FitReason> doubts = [];
        if (input.Used - input.Rows!.Count is > 0 and var missing)
        {
            var lack = input.TypesWithoutMembers.Count > 0
                ? $"prior members or a known R ({string.Join(", ", input.TypesWithoutMembers)})"
                : "a position";
            doubts.Add(new(ObservationsLeftOut, $"{missing:N0} of {input.Used:N0} used observations are left out for want of {lack}.",
                "Have members and positions written for every type, and mend any R that cannot be used."));
        }
        if (wasCutShort)
            doubts.Add(new(SearchCutShort, "The cycle is too large for every kind of filter to be tried.", "Raise replay.effort."));
        return doubts;
    }

    public static IEnumerable<FitReason> WhyUnexplained(IReadOnlyList<ReplaySite> sites)
    {
        if (sites.Average(site => site.PriorSpread) < 0.01)
        {
            yield return new(LostToRounding,
                "The spread is under a hundredth of the observation error, so the increments may be mostly rounding.",
                "Check the ensemble for collapse.");
        }
        yield return new(OtherObservations,
            "The files may hold only some of the observations that the filter used, or other errors or flags.",
            "Give all of the cycle's files, as the filter wrote them.");
        yield return new(OtherAnalysis,
            "The filter may do what the replay does not: recentre on another analysis, localize in model space or by variable, "
            + "or use correlated errors.",
            "Configure any correlated errors under covariances, and take the cut-off from the filter's settings.");
    }
}
