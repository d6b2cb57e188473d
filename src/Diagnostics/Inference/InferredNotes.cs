using EnsMon.Diagnostics.Localization;
using EnsMon.Diagnostics.Observations;
using EnsMon.Diagnostics.Replay;
using EnsMon.Diagnostics.Reports;

namespace EnsMon.Diagnostics.Inference;

/// <summary>What a reader must know of local analyses with an inferred cut-off, or why a cycle has none.</summary>
internal static class InferredNotes
{
    public static Note Inferred(LocalSettings settings, FilterFit fit)
    {
        var isUnseen = (fit.PriorInflation ?? fit.ErrorInflation) is not null;
        var cutoff = fit.Domain.Describe(settings.CutoffOn(fit.Domain)!.Value);
        var bands = fit.Bands.Count > 0 ? ", and with those of its bands of latitude" : "";
        return Note.Info(NoteKinds.InferredCutoff,
            $"The local figures are inferred: they are solved with the cut-off of {cutoff} that a replay of the analysis gives{bands}. "
            + (isUnseen ? "They lack the inflation that the filter applied after it wrote its inputs. " : "")
            + $"They raise no finding and are never the headline; for that, set {KeyOf(fit.Domain)}.");
    }

    /// <param name="fit">Null where the replay is turned off.</param>
    public static Note WhyNone(FilterFit? fit) => Note.Info(NoteKinds.NoInferredCutoff, "No local analysis: " + fit switch
    {
        null => "the cut-off is to be inferred, but replay.enabled is false. Turn it on, or give the filter's cut-off as a number.",
        { IsUnlocalized: true } => "a replay shows that the filter does not localize, so the global transform is the one that it uses.",
        { Outcome: FitOutcome.NotTried } => $"the cut-off cannot be inferred. {Words(fit.Reasons)}",
        { Outcome: FitOutcome.Unexplained } =>
            $"the cut-off cannot be inferred, since a replay explains only {FitWords.Explained(fit.Explained!.Value)} of the increments. "
            + $"{Words(fit.Reasons)} {OrGive(fit.Domain)}",
        _ => $"a replay puts the cut-off no closer than this: {FitWords.Cutoff(fit)}. "
            + $"{Words(fit.Reasons.Where(reason => reason.Kind == FitReasonKinds.CutoffNotPinned))} {OrGive(fit.Domain)}",
    });

    private static string Words(IEnumerable<FitReason> reasons) =>
        reasons.FirstOrDefault() is { } likeliest ? $"{likeliest.Message} {likeliest.Remedy}" : "";

    private static string OrGive(Domain domain) => $"A number in {KeyOf(domain)} gives local figures without a replay.";

    private static string KeyOf(Domain domain) => domain == Domain.Sphere ? "local.cutoff_km" : "local.ring_cutoff";
}
