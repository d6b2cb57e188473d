using EnsMon.Diagnostics.Reports;
using EnsMon.Ingest.Cycles;

namespace EnsMon.Analysis.Inspection;

/// <summary>What to switch on in an assimilation system to have it write each thing.</summary>
internal sealed record SwitchAdvice(string PriorSpread, string PriorMembers, string PosteriorMean, string PosteriorSpread)
{
    private const string DartPosterior = "Set compute_posterior = .true. in &filter_nml.";
    private const string JediMembers =
        "Keep the obsdataout files of LocalEnsembleDA, with the groups hofx0_1 to hofx0_K, or one HofX file for each member.";
    private const string JediPosterior = "Set 'do posterior observer: true' under driver. If a separate observer run on the analyses "
        + "writes these files, name them in input.netcdf.posterior.";

    private const string EnkfCPosterior = "Run enkf_calc to its end, without --forecast-stats-only: it adds Hx_a and std_a last.";
    private const string DwdMembers = "Keep the LETKF's ekf files, or the fof file of every member.";
    private const string DwdPosterior = "Keep the LETKF's ekf files: the model's fof files hold no analysis.";

    private static readonly SwitchAdvice Dart = new(
        "Keep the prior ensemble mean and spread copies of obs_seq.final.",
        "Set num_output_obs_members to ens_size in &filter_nml.",
        DartPosterior,
        DartPosterior)
    {
        State = "Add 'preassim' and 'analysis' to stages_to_write in &filter_nml, and set num_output_state_members to ens_size.",
    };

    private static readonly SwitchAdvice Jedi = new(JediMembers, JediMembers, JediPosterior, JediPosterior);

    private static readonly SwitchAdvice Gsi = new(
        "Set write_spread_diag = .true. in &nam_enkf, or keep the ges diagnostics of every member.",
        "Set lobsdiag_forenkf = .false., so that the observer runs on every member, and keep their ges diagnostics.",
        "Keep the anl diagnostics beside the ges ones (write_diag for the last outer loop in &setup).",
        "Set write_spread_diag = .true. in &nam_enkf with the serial filter, or run the observer on every analysis member.");

    private static readonly SwitchAdvice EnkfC = new(
        "Run enkf_calc, which adds Hx_f and std_f to observations.nc.",
        "Run enkf_calc with --write-HE, and keep HE.nc beside observations.nc.",
        EnkfCPosterior,
        EnkfCPosterior);

    private static readonly SwitchAdvice Dwd = new(DwdMembers, DwdMembers, DwdPosterior, DwdPosterior);

    private static readonly SwitchAdvice Other = new(
        "Write H(x) of the prior members, or their mean and spread; input.netcdf.mappings names the variables.",
        "Write H(x) of every prior member; input.netcdf.mappings names the variable.",
        "Write H(x) of the posterior mean or members; input.netcdf.mappings names the variables.",
        "Write H(x) of the posterior members, or their spread; input.netcdf.mappings names the variables.");

    public string Observations { get; init; } =
        "Add the filter's observation-space output: obs_seq.final, IODA files or GSI diagnostics.";

    public string State { get; init; } = "Put the members' model states in the cycle's folder; input.state says which they are.";

    /// <summary>The advice for the first of the files that belongs to a known system, in its workflow's terms if that is known.</summary>
    public static SwitchAdvice For(IReadOnlyList<SourceFile> sources)
    {
        var system = sources.Select(source => FormatRegistry.SystemOf(source.Format))
            .FirstOrDefault(system => system != AssimilationSystem.Unknown);
        var usual = system switch
        {
            AssimilationSystem.Dart => Dart,
            AssimilationSystem.Jedi => Jedi,
            AssimilationSystem.Gsi => Gsi,
            AssimilationSystem.EnkfC => EnkfC,
            AssimilationSystem.Dwd => Dwd,
            _ => Other,
        };
        return WorkflowAdvice.For(Workflow.Of(sources.Select(source => source.Path)), system, usual);
    }
}
