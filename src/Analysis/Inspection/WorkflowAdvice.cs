using EnsMon.Ingest.Cycles;

namespace EnsMon.Analysis.Inspection;

/// <summary>A workflow writes the system's namelists and chooses which files are kept, so its users have other switches.</summary>
internal static class WorkflowAdvice
{
    private const string KeepSpreadFiles = "Export write_spread_diag=\".true.\" in config.eupd, and have the script of the eupd job copy "
        + "diag_*_spread.nc4 from its work folder to ensstat/analysis/atmos. The switch alone gives nothing: the files are not copied out.";

    private const string GsiMembers = "Set lobsdiag_forenkf=\".false.\" in config.base and config.eupd, so that the observer runs on every "
        + "member. That needs modelspace_vloc=\".false.\" too, which changes the filter. JEDI (DO_JEDIATMENS) keeps the members as it is.";

    private const string GsiPosterior = "No job runs the observer on the ensemble's analyses, and the LETKF leaves the posterior columns "
        + "of its spread files at zero. Add a job that runs the observer on the analysis members, and keep its diagnostics as anl files.";

    private const string GlobalJediMembers =
        "Keep the ensemble's own archive, *.atmensstat under enkfgdas.YYYYMMDD/HH/ensstat. Those under gdas.YYYYMMDD hold no members.";

    private const string GlobalJediPosterior = "Set driver_do_posterior_observer: true in the JCB configuration of the ensemble's solver.";

    private const string RrfsPosterior = "Set DO_GETKF_POST=TRUE, and keep the jdiag files of getkf_post beside those of getkf_observer.";

    private const string MpasMembers = "Set retainObsFeedback: True under enkf in the scenario, so that the obsout files stay in dbOut.";

    private const string MpasPosterior = "Set diagEnKFOMA: True under enkf in the scenario, so that the observer runs on the analyses too.";

    private const string SwellMembers = "swell's task for the local ensemble DA takes obsdataout out of each observer (bypass_HofXs). "
        + "Turn that off, or keep the H(x) file of every member.";

    public static SwitchAdvice For(Workflow? workflow, AssimilationSystem system, SwitchAdvice usual)
    {
        if (workflow == Workflow.Global)
            return Global(system, usual);
        if (workflow == Workflow.Rrfs && system == AssimilationSystem.Jedi)
            return usual with { PosteriorMean = RrfsPosterior, PosteriorSpread = RrfsPosterior };
        if (workflow == Workflow.Mpas)
            return usual with { Observations = MpasMembers, PosteriorMean = MpasPosterior, PosteriorSpread = MpasPosterior };
        if (workflow == Workflow.Swell)
            return usual with { Observations = SwellMembers, PriorSpread = SwellMembers, PriorMembers = SwellMembers };
        return usual;
    }

    private static SwitchAdvice Global(AssimilationSystem system, SwitchAdvice usual)
    {
        var advice = system switch
        {
            AssimilationSystem.Gsi => new SwitchAdvice(KeepSpreadFiles, GsiMembers, GsiPosterior, GsiPosterior),
            AssimilationSystem.Jedi => new SwitchAdvice(GlobalJediMembers, GlobalJediMembers, GlobalJediPosterior, GlobalJediPosterior),
            _ => usual,
        };
        return advice with
        {
            Observations = "Watch the whole ROTDIR. The ensemble's observations are in the *stat archives under enkfgdas.YYYYMMDD/HH, "
                + "some of which only the group rstprod may read.",
            State = "Watch the whole ROTDIR: the prior is the members' 6-hour forecasts, in the folder of the cycle before.",
        };
    }
}
