using EnsMon.Analysis.Cycles;
using EnsMon.Analysis.Settings;
using EnsMon.Diagnostics.Grouping;
using EnsMon.Diagnostics.Inference;
using EnsMon.Diagnostics.Localization;
using EnsMon.Diagnostics.Localization.WhatIf;
using EnsMon.Diagnostics.Reports;
using EnsMon.Diagnostics.Tuning;
using EnsMon.Diagnostics.Tuning.Figures;
using EnsMon.Ingest.Cycles;

namespace EnsMon.Analysis.Tuning;

/// <summary>Tunes from the cycles in some files.</summary>
internal static class FileTuning
{
    private const int SaturationSites = 100;

    /// <summary>The stream's settings, less the work that tuning has no use for.</summary>
    public static StreamSettings Lean(StreamSettings stream) => stream with
    {
        Desroziers = stream.Desroziers with { Enabled = false },
        Local = stream.Local with { InferCutoff = false, Probes = [], Samples = 0, Grid = stream.Local.Grid with { Points = 0 } },
        LambdaFolder = null,
    };

    /// <summary>Those that tuning can use: well dated, and with observations.</summary>
    public static List<AnalyzedCycle> CyclesOf(Batch batch) =>
        [.. batch.Cycles.Where(cycle => !cycle.IsMisdated && cycle.Report.Totals.Total > 0)];

    /// <param name="cycles">At least one, in time order.</param>
    public static TuningReport Tune(IReadOnlyList<AnalyzedCycle> cycles, LocalizationFigures inUse, double? inflation)
    {
        var window = TuningWindow.Of([.. cycles.Select(cycle =>
            FoundFaults.Of(cycle.Report.Time, cycle.Verdict.Findings.Select(found => (found.Kind, found.Severity))))]);
        var series = new TuningSeries(window.Times, cycles[^1].Report.Filter?.PriorInflation?.Value);
        foreach (var cycle in cycles)
            series.Add(cycle.Report);
        return Tuner.Tune(window, series, cycles[^1].Report, inUse, inflation);
    }

    /// <summary>The cut-off in use, with its saturation where the cycle has what local analyses need.</summary>
    public static LocalizationFigures Localization(CycleReport last, CyclePlan plan, StreamSettings stream)
    {
        var inUse = CutoffInUse.Of(last, stream.Local);
        // A part of the observations would understate the saturation.
        if (inUse.Source is null || last.Partial)
            return inUse;
        var settings = inUse.Source == CutoffSource.Replayed ? AsReplayed(stream.Local, last.Filter!) : stream.Local.For(plan);
        var groups = stream.ToGroups() with { Regions = [Region.Defaults[0]] };
        try
        {
            var study = new WhatIfStudy(settings with { Probes = [] }, groups, SaturationSites, new WhatIfInput(plan, stream).Read);
            return study.Problem is null ? inUse with { Saturation = Saturation(study.Run()) } : inUse;
        }
        catch (InvalidDataException)
        {
            // Its DFS is lost to rounding, which the cycle's findings tell of.
            return inUse;
        }
    }

    /// <summary>Of the globe. The end of the search is no limit, nor is a cut-off that reaches all the way round.</summary>
    public static SaturationFigures Saturation(WhatIfReport study)
    {
        var widest = study.Regions[0].Advice?.WidestCutoff;
        var isReached = study.Regions[0].Cutoffs.Any(trial => trial.SaturationP90 > study.Target);
        var limit = isReached && widest <= 2 * Distances.Longest(study.Domain) ? widest : null;
        return new SaturationFigures(study.Regions[0].Current.SaturationP90, study.Target, limit, LimitIsSolved: true);
    }

    public static LocalSettings AsReplayed(LocalSettings configured, FilterFit fit)
    {
        // Without localization, a cut-off so far that every weight is 1.
        var far = 1000 * Distances.Longest(fit.Domain);
        return InferredSettings.From(configured, fit with { Cutoff = fit.Cutoff ?? new Estimate(far, 0, far, far) });
    }
}
