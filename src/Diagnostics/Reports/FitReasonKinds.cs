namespace EnsMon.Diagnostics.Reports;

/// <summary>Every <see cref="FitReason.Kind"/>. Programs and stored cycles rely on these names, so none may change.</summary>
internal static class FitReasonKinds
{
    // Why no replay can be tried.
    public const string NoMembers = "no_members";
    public const string MixedEnsembles = "mixed_ensembles";
    public const string NoPositions = "no_positions";
    public const string NoPosterior = "no_posterior";
    public const string NoSpread = "no_spread";
    public const string NoIncrements = "no_increments";
    public const string TooFewObservations = "too_few_observations";

    // What may keep a replay from explaining the increments.
    public const string ObservationsLeftOut = "observations_left_out";
    public const string LostToRounding = "lost_to_rounding";
    public const string OtherObservations = "other_observations";
    public const string OtherAnalysis = "other_analysis";
    public const string SearchCutShort = "search_cut_short";
    public const string SerialNotTried = "serial_not_tried";

    // Why one figure is absent.
    public const string CutoffNotPinned = "cutoff_not_pinned";
    public const string NoPosteriorSpread = "no_posterior_spread";
    public const string RelaxationNotPinned = "relaxation_not_pinned";
}
