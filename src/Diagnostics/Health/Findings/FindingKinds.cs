namespace EnsMon.Diagnostics.Health;

/// <summary>The kinds of finding, and what to check for each.</summary>
public static class FindingKinds
{
    public const string SpreadCollapse = "spread_collapse";
    public const string SpreadExplosion = "spread_explosion";
    public const string Divergence = "divergence";
    public const string TypeMisfit = "type_misfit";
    public const string MissingMembers = "missing_members";
    public const string DuplicateMembers = "duplicate_members";
    public const string NonFiniteMembers = "non_finite_members";
    public const string TypeVanished = "type_vanished";
    public const string CountDrop = "count_drop";
    public const string DfsDrop = "dfs_drop";
    public const string LocalSaturation = "local_saturation";
    public const string DppLoss = "dpp_loss";
    public const string IllConditionedR = "ill_conditioned_r";
    internal const string AnalysisFailed = "analysis_failed";
    internal const string AnalysisNotApplied = "analysis_not_applied";
    internal const string OutlyingMember = "outlying_member";
    internal const string DuplicateObservations = "duplicate_observations";
    internal const string ErrorsNearZero = "errors_near_zero";
    internal const string MembersAlike = "members_alike";
    internal const string BiasShift = "bias_shift";
    internal const string NoObservations = "no_observations";
    internal const string Mistuned = "mistuned";
    internal const string FilterChanged = "filter_changed";

    public static IReadOnlyDictionary<string, string> Advice { get; } = new Dictionary<string, string>
    {
        [SpreadCollapse] = "Check inflation, relaxation, stochastic physics and localization, and that members start from their analyses.",
        [SpreadExplosion] = "Confirm that the forecasts start from the analysis, check the inflation, and look for a member that blew up.",
        [Divergence] = "Check the model and its forcing, the observations' times, places and errors, localization and inflation.",
        [MembersAlike] = "Check that each member starts from its own analysis, with its own random seed and perturbations.",
        [Mistuned] = "Review the observation errors and the inflation. Nothing has changed of late, so it can wait.",
        [FilterChanged] = "Compare the filter's settings and version with earlier ones. If that was meant, run 'ensmon baseline reset'.",
        [BiasShift] = "Check the instrument and its bias correction. Where several types have moved, check the model and its forcing too.",
        [NoObservations] = "Check the data feeds and the jobs that prepare the observations. This cycle's analysis is only its forecast.",
        [TypeMisfit] = "Check the instrument, its bias correction, its observation operator and its assumed errors.",
        [MissingMembers] = "Look for failed forecast or observer jobs, and for member files that came late.",
        [DuplicateMembers] = "Look for members that were copied or linked from another, or that share a random seed.",
        [NonFiniteMembers] = "Read the logs of the forecasts or, for a posterior, of the solver. Replace the members before they are used.",
        [TypeVanished] = "Check the data feed, the reject list and the job that prepares this type.",
        [CountDrop] = "Check for late or truncated data, and for changes to thinning and quality control.",
        [DfsDrop] = "Check the assumed errors and the localization of this type, and that the update was applied.",
        [LocalSaturation] = "Shorten the cut-off, cap the local observations or add members. 'ensmon whatif' compares these.",
        [DppLoss] = "Shorten the cut-off or thin the observations, and do not rely on a diagonal stand-in for the transform.",
        [IllConditionedR] = "Recondition the matrix. 'ensmon recondition' shows what each method would change.",
        [AnalysisFailed] = "Start no forecast from this analysis. Read the solver's log, and check that its inputs are of one cycle.",
        [AnalysisNotApplied] = "Check that the solver ran and updates these variables, and that its output is no copy of its input.",
        [OutlyingMember] = "Read this member's forecast log, and check that it starts from its own analysis of the last cycle.",
        [DuplicateObservations] = "Look for a file or feed that is read twice, for overlapping time windows, and at the duplicate check.",
        [ErrorsNearZero] = "Check the error table and its units, and that no variance is taken for a standard deviation.",
    };

    /// <summary>Faults of the filter itself. A cycle with a warning of one, or worse, is no part of any baseline.</summary>
    public static IReadOnlyList<string> OfTheFilter { get; } = [SpreadCollapse, SpreadExplosion, Divergence, MembersAlike];

    /// <summary>
    /// Faults that spoil one cycle's figures, and keep it out of every baseline too. A warning that is as old as the baseline does not,
    /// or a suite that lives with one would never have a baseline.
    /// </summary>
    internal static IReadOnlyList<string> OfTheCycle { get; } =
        [NonFiniteMembers, AnalysisFailed, AnalysisNotApplied, OutlyingMember, DuplicateObservations, ErrorsNearZero];
}
