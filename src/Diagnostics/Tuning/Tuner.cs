using EnsMon.Diagnostics.Reports;
using EnsMon.Diagnostics.Tuning.Advising;
using EnsMon.Diagnostics.Tuning.Figures;

namespace EnsMon.Diagnostics.Tuning;

/// <summary>Pools a window's sums into figures, and those into advice. The command, the API and <c>whatif</c> all end here.</summary>
internal static class Tuner
{
    // Where more of the observations than this fail the background check, those that pass are no fair sample.
    private const double ManyOutliers = 0.05;

    // Notes of a cycle that bear on its departures or spread.
    private static readonly string[] Inherited =
    [
        NoteKinds.SimulatedData, NoteKinds.NoQualityControl, NoteKinds.PosteriorErrors, NoteKinds.MixedExperiments,
        NoteKinds.CutoffContradicted, NoteKinds.CorrelatedDepartures,
    ];

    /// <param name="last">The last cycle of the window, for what the filter is set to.</param>
    /// <param name="inUse">The cut-off and its saturation.</param>
    /// <param name="inflation">The factor on the prior variance that the user says is in use.</param>
    public static TuningReport Tune(
        TuningWindow window, TuningSeries series, CycleReport last, LocalizationFigures inUse, double? inflation)
    {
        var filter = new FilterInUse(last.Filter);
        var errorSteps = ErrorSteps.Cut(series);
        var biases = Biases.OfTypes(series);
        var errors = ErrorRow.OfTypes(series, biases);
        var factor = VarianceFactor.OfAll(series, biases);
        var samples = series.Samples.FindAll(cycle => cycle.Sample.Domain == inUse.Domain);
        var localization = inUse with
        {
            Horizontal = CorrelationCurve.Of(samples.Select(cycle => (cycle.Run, cycle.Sample.Horizontal))),
            Vertical = CorrelationCurve.Of(samples.Select(cycle => (cycle.Run, cycle.Sample.Vertical))),
        };
        var rtps = filter.RelaxationKind == RelaxationKind.Rtps ? filter.Relaxation : null;
        var cycles = series.CyclesWithProducts > 0 ? series.CyclesWithProducts : series.Cycles;
        var plan = new TuningPlan(cycles, window.Faults, new InflationAdviser(inflation ?? filter.PriorInflation, rtps));
        var advice = plan.Advise(errors, factor, localization);
        var inherited = last.Notes.Where(note => Inherited.Contains(note.Kind));
        List<Note> notes = [.. window.Notes, .. errorSteps, .. Caveats(series, factor), .. inherited];
        var (from, to) = window.Times is [] ? (null, null) : ((DateTime?)window.Times[0], (DateTime?)window.Times[^1]);
        return new TuningReport(from, to, series.Cycles, advice, filter, errors, factor, localization, notes)
        {
            Formats = [.. last.Sources.Select(file => file.Format).Distinct()],
        };
    }

    private static IEnumerable<Note> Caveats(TuningSeries series, VarianceFactor? factor)
    {
        if (series.Cycles < PooledRatio.FewestCycles && (factor is not null || series.CyclesWithProducts > 0))
        {
            yield return Note.Warning(NoteKinds.NarrowIntervals,
                $"With fewer than {PooledRatio.FewestCycles} cycles, intervals take observations for independent, and are too narrow.");
        }
        if (series.CyclesWithProducts < series.Cycles && series.Groups.Count > 0)
        {
            var which = series.CyclesWithProducts > 0 ? $" for {series.Cycles - series.CyclesWithProducts} of {series.Cycles} cycles" : "";
            yield return Note.Info(NoteKinds.NoDiagnosedErrors,
                $"There are no diagnosed errors{which}. They need both O−B and O−A: 'ensmon inspect' says what to switch on. "
                + "Cycles that an earlier release stored lack them too.");
        }
        if (factor?.OutlierShare > ManyOutliers)
        {
            yield return Note.Warning(NoteKinds.ManyOutliers,
                $"{100 * factor.OutlierShare:0} % of the observations failed the background check. "
                + "They are not in the diagnosed errors, which are therefore too small.");
        }
    }
}
