using EnsMon.Diagnostics.Comparing.Intervals;
using EnsMon.Diagnostics.Comparing.Judging;
using EnsMon.Diagnostics.Comparing.Results;
using EnsMon.Diagnostics.Comparing.Sums;
using EnsMon.Diagnostics.Reports;

namespace EnsMon.Diagnostics.Comparing;

/// <summary>What a comparison needs to know of one run, beside its sums.</summary>
/// <param name="Filter">The replay of the last compared cycle.</param>
internal sealed record ComparedRun(string Name, FilterFit? Filter);

/// <summary>Turns the pooled sums of two runs into a report, whether they come from files or from a database.</summary>
internal static class Comparer
{
    /// <param name="pool">With at least one cycle.</param>
    /// <param name="notes">What the source of the sums has to say.</param>
    public static ComparisonReport Report(
        ComparedRun control, ComparedRun experiment, ComparedSample sample, CommonCycles cycles, CyclePool pool, IEnumerable<Note> notes)
    {
        var errors = new SamplingErrors();
        var scorecard = Scorecard.Of(pool, errors);
        var overall = OverallTest.OfAllCycles(pool, errors);
        var judgement = new Judgement(scorecard, overall, OverallTest.OfLastCycles(pool, errors), pool);
        var counts = Counts(pool, sample);
        List<DateTime> leftOut = [.. cycles.Compared.Except(pool.Times)];
        Note?[] ownNotes =
        [
            sample == ComparedSample.Stored ? ComparisonNotes.SamplesMayDiffer : null,
            ComparisonNotes.LeftOut(leftOut),
            ComparisonNotes.Doubtful(scorecard.Rows),
            ComparisonNotes.ErrorsDiffer(scorecard.Rows),
            ComparisonNotes.Absent(scorecard.Rows),
            .. ComparisonNotes.UnknownSettings(control.Filter, experiment.Filter),
        ];
        return new ComparisonReport
        {
            Verdict = judgement.Verdict,
            Summary = judgement.Sentence + FewerUsed(counts)
                + (leftOut.Count > 0 ? $" It leaves out {leftOut.Count:N0} of the common cycles." : ""),
            Control = control.Name,
            Experiment = experiment.Name,
            Sample = sample,
            Cycles = pool.Times.Count,
            From = pool.Times[0],
            To = pool.Times[^1],
            SkippedCycles = cycles.Skipped,
            CyclesOnlyInControl = cycles.OnlyControl,
            CyclesOnlyInExperiment = cycles.OnlyExperiment,
            Overall = overall.Change,
            Observations = counts,
            Settings = FilterDifferences.Of(control.Filter, experiment.Filter),
            Notes = [.. notes, .. ownNotes.OfType<Note>()],
            Rows = scorecard.Rows,
            Series = pool.Series,
        };
    }

    private static string FewerUsed(List<TypeCounts> counts)
    {
        const double WorthSaying = 0.1;
        double control = counts.Sum(type => type.Control);
        double experiment = counts.Sum(type => type.Experiment);
        var share = Math.Abs(control - experiment) / Math.Max(control, experiment);
        var run = experiment < control ? "experiment" : "control";
        return share > WorthSaying ? $" The {run} used {100 * share:0} % fewer observations." : "";
    }

    // Every used observation has an error, so the terms of that sum are the pairs.
    private static List<TypeCounts> Counts(CyclePool pool, ComparedSample sample) =>
    [
        .. pool.Groups.Where(entry => entry.Group.IsWholeTypeOverTheGlobe).Select(entry => new TypeCounts(
            entry.Group.Type,
            (long)entry.Batches.Sum(batch => batch.Used.Control.Sum),
            (long)entry.Batches.Sum(batch => batch.Used.Experiment.Sum),
            sample == ComparedSample.Paired ? entry.Batches.Sum(batch => batch.ErrorVariance.Count) : null))
            .OrderBy(counts => counts.Type, StringComparer.Ordinal),
    ];
}
