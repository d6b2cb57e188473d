using EnsMon.Diagnostics.Observations;
using EnsMon.Diagnostics.Reports;
using EnsMon.Diagnostics.Tuning.Advising;

namespace EnsMon.Diagnostics.Tests.Tuning;

/// <summary>Lone observations with a right prior variance, in runs where not every cycle or observation is alike.</summary>
public sealed class ChangingRunTests
{
    private const int Cycles = 30, Count = 400;

    [Fact]
    public void Errors_that_have_been_put_right_are_not_to_be_lowered_again()
    {
        var report = ExactFilter.Tune(Run(assigned: (cycle, _) => cycle < Cycles - 2 ? 2.5 : 1, trueError: _ => 1));

        Assert.Equal((2 * Count, 1), (report.Errors[0].Count, report.Errors[0].Assigned));
        Assert.DoesNotContain(report.Advice, advice => advice.IsChange);
        Assert.Contains(report.Notes, note => note.Kind == NoteKinds.CyclesLeftOut);
    }

    [Fact]
    public void Errors_that_differ_by_the_time_of_day_have_not_stepped()
    {
        var report = ExactFilter.Tune(Run(assigned: (cycle, _) => cycle % 4 == 1 ? 1.5 : 1, trueError: _ => 1));

        Assert.Equal(Cycles * Count, report.Errors[0].Count);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(0.1)]
    public void A_bias_among_unequal_errors_is_told_as_a_bias_and_changes_no_setting(double variance)
    {
        static double Error(int i) => i % 2 == 0 ? 0.5 : 3;

        var report = ExactFilter.Tune(Run(assigned: (_, i) => Error(i), trueError: Error, bias: 1, variance));

        Assert.Contains(report.Advice, advice => advice.Subject == TuningSubject.Bias);
        Assert.DoesNotContain(report.Advice, advice => advice.IsChange);
    }

    [Fact]
    public void Each_cycle_counts_with_its_own_replayed_inflation()
    {
        var plain = new FilterFit { Outcome = FitOutcome.Recovered };
        var cycles = Run((_, _) => 1, _ => 1).ConvertAll(cycle => cycle with { Filter = plain });
        var before = ExactFilter.Tune(cycles).Inflation!.FromIncrements!.Value;

        cycles[^1] = cycles[^1] with { Filter = plain with { PriorInflation = new Estimate(1.6, 0, 1.6, 1.6) } };

        Near.Equal(before * Cycles / (Cycles + 0.6), ExactFilter.Tune(cycles).Inflation!.FromIncrements!.Value, 1e-9);
    }

    private static List<CycleReport> Run(Func<int, int, double> assigned, Func<int, double> trueError, double bias = 0, double variance = 1)
    {
        var random = new Random(1);
        return [.. Enumerable.Range(0, Cycles).Select(cycle =>
        {
            using var block = new ObservationBlock("sonde", Count)
            {
                Prior = new EnsembleValues { Mean = new double[Count], Variance = [.. Enumerable.Repeat(variance, Count)] },
                Posterior = new EnsembleValues { Mean = new double[Count] },
            };
            for (var i = 0; i < Count; i++)
            {
                block.Error[i] = assigned(cycle, i);
                block.Value[i] = bias + Math.Sqrt(variance) * random.NextGaussian() + trueError(i) * random.NextGaussian();
                block.Posterior.Mean![i] = block.Value[i] * variance / (variance + block.Error[i] * block.Error[i]);
            }
            return SyntheticBlocks.Report(DateTime.UnixEpoch.AddHours(6 * cycle), [block]);
        })];
    }
}
