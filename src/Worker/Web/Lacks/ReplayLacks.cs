using EnsMon.Analysis.Inspection;
using EnsMon.Diagnostics.Reports;

namespace EnsMon.Worker.Web.Lacks;

/// <summary>Why a replay gave no fit, or a fit without one of the filter's settings.</summary>
/// <param name="earlierRelease">Null for a cycle that this release stored.</param>
internal sealed class ReplayLacks(CycleReport report, FileLacks files, SettingsHistory settings, Lack? earlierRelease)
{
    public Lack? Fit => report.Filter switch
    {
        null => files.Transform
            ?? files.PosteriorMean
            ?? settings.Needs("replay.enabled", stream => stream.Replay.Enabled, "replay.enabled is false.", "Turn it on.")
            ?? earlierRelease,
        { Outcome: FitOutcome.NotTried, Reasons: [var reason, ..] } => reason.Kind switch
        {
            FitReasonKinds.NoMembers => files.Transform ?? files.NoMembers,
            FitReasonKinds.NoPosterior => files.PosteriorMean ?? Of(reason),
            _ => files.Transform ?? Of(reason),
        },
        _ => null,
    };

    public Lack? Cutoff => report.Filter switch
    {
        { Cutoff: not null } => null,
        { IsUnlocalized: true } => new(LackKind.NotComputable, "The filter does not localize."),
        _ => Fit ?? Unexplained ?? Given(FitReasonKinds.CutoffNotPinned),
    };

    public Lack? Relaxation => report.Filter?.Relaxation is not null
        ? null
        : Fit ?? Unexplained ?? files.PosteriorSpread ?? Given(FitReasonKinds.RelaxationNotPinned);

    private Lack? Unexplained => report.Filter is { Outcome: FitOutcome.Unexplained, Reasons: var doubts }
        ? files.UnknownErrors ?? new(
            LackKind.NotComputable,
            $"A replay explains too little of the increments. {string.Join(' ', doubts.Select(doubt => doubt.Message))}",
            string.Join(' ', doubts.Select(doubt => doubt.Remedy)))
        : null;

    private static Lack Of(FitReason reason) => new(LackKind.NotComputable, reason.Message, reason.Remedy);

    private Lack? Given(string kind) => report.Filter?.Reasons.Where(reason => reason.Kind == kind).Select(Of).FirstOrDefault();
}
