namespace EnsMon.Diagnostics.Reports;

/// <summary>Every <see cref="Note.Kind"/>. Programs and stored cycles rely on these names, so none may change.</summary>
internal static class NoteKinds
{
    // How the files made a cycle.
    public const string RefusedFile = "refused_file";
    public const string MissingFile = "missing_file";
    public const string DuplicateFile = "duplicate_file";
    public const string DuplicateObservations = "duplicate_observations";
    public const string MixedExperiments = "mixed_experiments";
    public const string DeterministicRun = "deterministic_run";
    public const string PosteriorByContent = "posterior_by_content";
    public const string TimeMismatch = "time_mismatch";
    public const string TimeUnknown = "time_unknown";
    public const string SimulatedData = "simulated_data";

    // What the observation files hold or lack.
    public const string EmptyObsSpace = "empty_obs_space";
    public const string MissingMembers = "missing_members";
    public const string MissingRankFiles = "missing_rank_files";
    public const string MemberFiles = "member_files";
    public const string MeanFile = "mean_file";
    public const string ModulatedEnsemble = "modulated_ensemble";
    public const string NoQualityControl = "no_quality_control";
    public const string NoQcFlags = "no_qc_flags";
    public const string NoSpread = "no_spread";
    public const string ScaledSpread = "scaled_spread";
    public const string NoPosteriorSpread = "no_posterior_spread";
    public const string PosteriorOnly = "posterior_only";
    public const string PosteriorErrors = "posterior_errors";
    public const string CorrelatedErrors = "correlated_errors";
    public const string UnfinishedFile = "unfinished_file";
    public const string AssumedRFactor = "assumed_rfactor";
    public const string Logarithms = "logarithms";
    public const string RelativeErrors = "relative_errors";
    public const string OtherFeedbackFiles = "other_feedback_files";

    // Why a global figure is absent or may mislead.
    public const string NothingUsed = "nothing_used";
    public const string NoPosteriorDfs = "no_posterior_dfs";
    public const string PartialPosteriorDfs = "partial_posterior_dfs";
    public const string NoDeparturesDfs = "no_departures_dfs";
    public const string PartialDeparturesDfs = "partial_departures_dfs";
    public const string NoTransform = "no_transform";
    public const string OutsideEnsemble = "outside_ensemble";
    public const string LostToRounding = "lost_to_rounding";
    public const string PosteriorInflation = "posterior_inflation";
    public const string PosteriorIsPrior = "posterior_is_prior";
    public const string DfsAboveOne = "dfs_above_one";

    // Local analyses.
    public const string NoLocalAnalysis = "no_local_analysis";
    public const string WithoutPosition = "without_position";
    public const string WithoutLevel = "without_level";
    public const string ProbeOffDomain = "probe_off_domain";
    public const string UnmatchedCutoff = "unmatched_cutoff";
    public const string CutoffContradicted = "cutoff_contradicted";
    public const string InferredCutoff = "inferred_cutoff";
    public const string NoInferredCutoff = "no_inferred_cutoff";
    public const string NoLambdaField = "no_lambda_field";

    // What makes whatif's saturation mislead.
    public const string AssumedCutoff = "assumed_cutoff";
    public const string NonFiniteMembers = "non_finite_members";
    public const string DuplicateMembers = "duplicate_members";
    public const string TooLittleSpread = "too_little_spread";

    // What limits the figures of tune.
    public const string CyclesLeftOut = "cycles_left_out";
    public const string UnsteadyCycles = "unsteady_cycles";
    public const string NarrowIntervals = "narrow_intervals";
    public const string NoDiagnosedErrors = "no_diagnosed_errors";
    public const string ManyOutliers = "many_outliers";

    // Observation error covariances.
    public const string UnknownCovariance = "unknown_covariance";
    public const string CovarianceUnused = "covariance_unused";
    public const string SeveralCovariances = "several_covariances";
    public const string UnlabelledCovariance = "unlabelled_covariance";
    public const string ChannelsNotInCovariance = "channels_not_in_covariance";
    public const string ChannelsApart = "channels_apart";
    public const string ErrorsDifferFromCovariance = "errors_differ_from_covariance";
    public const string ReconditionedAssimilated = "reconditioned_assimilated";
    public const string CorrelatedPosteriorDfs = "correlated_posterior_dfs";
    public const string CorrelatedDepartures = "correlated_departures";
    public const string NoDesroziers = "no_desroziers";

    // Comparisons.
    public const string SamplesMayDiffer = "samples_may_differ";
    public const string CyclesNotCompared = "cycles_not_compared";
    public const string SettingsNotCompared = "settings_not_compared";
    public const string StatisticNotCompared = "statistic_not_compared";
    public const string FitFlattered = "fit_flattered";
    public const string AssignedErrorsDiffer = "assigned_errors_differ";
    public const string TypesRenamed = "types_renamed";
    public const string ValuesDiffer = "values_differ";
    public const string OtherMeasurements = "other_measurements";
    public const string FewPaired = "few_paired";

    // State ensembles.
    public const string StateSingleMember = "state_single_member";
    public const string StateNotAnEnsemble = "state_not_an_ensemble";
    public const string StateFoundTwice = "state_found_twice";
    public const string StateStageAssumed = "state_stage_assumed";
    public const string StateStageUnknown = "state_stage_unknown";
    public const string StateMembersAssumed = "state_members_assumed";
    public const string StateMemberZero = "state_member_zero";
    public const string StateEqualWeights = "state_equal_weights";
    public const string StateMasked = "state_masked";
    public const string StateVariableAbsent = "state_variable_absent";
    public const string StateIncrementsAdded = "state_increments_added";
    public const string StateIncrementsUnused = "state_increments_unused";
    public const string StateMayBeIncrements = "state_may_be_increments";
    public const string StateCommonPoints = "state_common_points";
    public const string StateGridFile = "state_grid_file";
    public const string StateGridUnusable = "state_grid_unusable";
}
