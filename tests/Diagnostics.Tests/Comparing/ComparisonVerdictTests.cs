using EnsMon.Diagnostics.Comparing.Results;
using EnsMon.Diagnostics.Reports;
using EnsMon.Diagnostics.Statistics;

namespace EnsMon.Diagnostics.Tests.Comparing;

public sealed class ComparisonVerdictTests(ITestOutputHelper output)
{
    [Theory]
    [InlineData(8, 0.5)]
    [InlineData(40, 0.6)]
    [InlineData(120, 0.7)]
    public void Between_200_pairs_of_equally_good_runs_intervals_cover_zero_and_verdicts_are_rare(int cycles, double correlation)
    {
        var (coverage, falseVerdicts) = Score(new DrawnRuns(0, cycles, correlation), pairs: 200);

        Assert.InRange(coverage, 92, 98);
        Assert.InRange(falseVerdicts, 0, 5);
    }

    /// <summary>Prints the table of docs/validation/compare.md.</summary>
    [Fact(Explicit = true)]
    public void Up_to_a_correlation_of_07_false_verdicts_are_rare_at_any_length()
    {
        (double Correlation, double Noise)[] kinds = [(0, 0), (0.3, 0), (0.5, 0), (0.7, 0), (0.8, 0), (0.9, 0), (0.8, 1)];
        foreach (var cycles in (int[])[4, 8, 20, 40, 120, 500])
        {
            var scores = Array.ConvertAll(kinds, kind => Score(new DrawnRuns(0, cycles, kind.Correlation) { Noise = kind.Noise }, 200));
            output.WriteLine($"| {cycles} | {string.Join(" | ", scores.Select(own => $"{own.Coverage:0.0} / {own.FalseVerdicts:0.0}"))} |");
            Assert.All(scores[..4], score => Assert.InRange(score.FalseVerdicts, 0, 5));
        }
    }

    [Theory]
    [InlineData(1, 1.1, "TooFewCycles")]
    [InlineData(3, 1.1, "TooFewCycles")]
    [InlineData(8, 1.1, "Worse")]
    [InlineData(8, 1, "TooFewCycles")]
    [InlineData(40, 0.99, "Better")]
    [InlineData(500, 1, "NoDifference")]
    public void The_verdict_follows_the_change_and_the_number_of_cycles(int cycles, double factor, string verdict)
    {
        var report = new DrawnRuns(1, cycles, 0.3) { Change = (_, _, sums) => Scaled(sums, factor) }.Compare();

        Assert.Equal(verdict, $"{report.Verdict}");
        Assert.All(report.Rows, row => Assert.Equal(cycles == 1, row.ChangeLow is null));
    }

    [Fact]
    public void A_gain_for_one_type_and_a_loss_for_another_are_mixed()
    {
        double[] factors = [1.05, 0.97, 1, 1, 1, 1];

        var report = new DrawnRuns(1, 40, 0.3) { Change = (_, type, sums) => Scaled(sums, factors[type]) }.Compare();

        Assert.Equal(ComparisonVerdict.Mixed, report.Verdict);
        Assert.Matches("smaller for type1 .* larger for type0 ", report.Summary);
    }

    [Fact]
    public void A_run_that_goes_wrong_late_is_worse()
    {
        var report = new DrawnRuns(1, 60, 0.3) { Change = (cycle, _, sums) => Scaled(sums, cycle < 40 ? 1 : 1.5) }.Compare();

        Assert.Equal(ComparisonVerdict.Worse, report.Verdict);
        Assert.Contains("in the last 15 cycles", report.Summary);
    }

    [Fact]
    public void A_loss_in_nearly_every_cycle_is_worse_although_it_swells_and_fades()
    {
        static double Factor(int cycle) => 1.08 + 0.055 * Math.Cos(cycle / 6.4) + 0.05 * Math.Sin(2.4 * cycle);

        var report = new DrawnRuns(1, 40, 0) { Change = (cycle, _, sums) => Scaled(sums, Factor(cycle)) }.Compare();

        Assert.Equal(ComparisonVerdict.Worse, report.Verdict);
    }

    [Fact]
    public void A_run_that_blows_up_is_worse()
    {
        var report = new DrawnRuns(1, 40, 0.3) { Change = (cycle, _, sums) => Scaled(sums, Math.Exp(cycle / 4.0)) }.Compare();

        Assert.Equal(ComparisonVerdict.Worse, report.Verdict);
    }

    [Fact]
    public void A_run_that_fits_better_only_by_rejecting_more_is_not_called_better()
    {
        // Dropping the worst twentieth of normal departures takes 13 % off their RMS.
        static ObservationSums Rejecting(ObservationSums sums) =>
            sums with { Used = sums.Used * 19 / 20, OmbCount = sums.OmbCount * 19 / 20, OmbSquared = sums.OmbSquared * 0.95 * 0.87 * 0.87 };

        var report = new DrawnRuns(1, 40, 0.3) { Change = (_, _, sums) => Rejecting(sums) }.Compare();

        Assert.Equal(ComparisonVerdict.Mixed, report.Verdict);
        Assert.All(report.Rows.Where(row => row.Statistic == "ombRms"), row => Assert.Equal(ChangeOutcome.Doubtful, row.Outcome));
        Assert.Contains(report.Notes, note => note.Kind == NoteKinds.FitFlattered);
    }

    [Fact]
    public void A_run_that_gains_and_then_rejects_everything_is_not_called_better()
    {
        var report = new DrawnRuns(1, 12, 0.3) { Change = (cycle, _, sums) => cycle < 10 ? Scaled(sums, 0.9) : default }.Compare();

        Assert.Equal(ComparisonVerdict.Mixed, report.Verdict);
        Assert.Contains("in 2 more the experiment used no observation", report.Summary);
    }

    [Fact]
    public void The_loss_of_a_whole_type_is_in_the_sentence()
    {
        var report = new DrawnRuns(1, 12, 0.3) { Change = (_, type, sums) => type < 5 ? Scaled(sums, 0.9) : default }.Compare();

        // The sixth type has 6 of 21 parts.
        Assert.Contains("The experiment used 29 % fewer observations.", report.Summary);
    }

    private static ObservationSums Scaled(ObservationSums sums, double factor) =>
        sums with { OmbSquared = sums.OmbSquared * factor * factor };

    // Both are in percent.
    private static (double Coverage, double FalseVerdicts) Score(DrawnRuns runs, int pairs)
    {
        var reports = Enumerable.Range(0, pairs).Select(seed => (runs with { Seed = seed }).Compare()).ToList();
        var rows = reports.SelectMany(report => report.Rows).Where(row => row.Statistic == "ombRms");
        return (rows.Average(row => row is { Low: <= 0, High: >= 0 } ? 100 : 0),
            reports.Average(report => report.Verdict is ComparisonVerdict.Better or ComparisonVerdict.Worse ? 100 : 0));
    }
}
