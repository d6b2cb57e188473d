using EnsMon.Diagnostics.Observations;
using EnsMon.Diagnostics.Tuning;
using EnsMon.Diagnostics.Tuning.Advising;
using EnsMon.Diagnostics.Tuning.Figures;

namespace EnsMon.Diagnostics.Tests.Tuning;

public sealed class AdviceTests
{
    [Theory]
    [InlineData(2, 1, "")]
    [InlineData(2, 3, "Raise Inflation")]
    [InlineData(2, 20, "Raise Inflation")]
    [InlineData(2, 0.3, "Lower Inflation")]
    [InlineData(4, 1, "Raise ObservationErrors")]
    [InlineData(1, 1, "Lower ObservationErrors")]
    [InlineData(1, 4, "Lower ObservationErrors, Raise Inflation")]
    public void Only_what_is_wrong_is_to_be_changed(double trueError, double trueVariance, string expected) =>
        Assert.Equal(expected, Changes(new ExactFilter { TrueError = trueError, TrueVariance = trueVariance }.Tune()));

    [Fact]
    public void A_tuned_filter_is_to_be_left_alone_and_that_is_said_first()
    {
        var first = new ExactFilter().Tune().Advice[0];

        Assert.Equal((TuningSubject.Run, TuningAction.Leave), (first.Subject, first.Action));
    }

    [Theory]
    [InlineData(2, 9)]
    [InlineData(3.5, 1)]
    public void Lone_observations_cannot_tell_errors_from_spread_and_say_so(double trueError, double trueVariance)
    {
        var report = new ExactFilter { AtEachPlace = 1, Places = 300, TrueError = trueError, TrueVariance = trueVariance }.Tune();

        Assert.Equal("", Changes(report));
        Assert.DoesNotContain(report.Advice, advice => advice.Action == TuningAction.Leave);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_bias_is_no_reason_to_raise_errors_or_inflation_even_where_channels_cancel_it(bool cancels)
    {
        var report = new ExactFilter { HasChannels = true, Bias = n => cancels && n % 2 == 0 ? -3 : 3 }.Tune();

        Assert.InRange(report.Errors[0].Diagnosed!.Value, 1.2 * ExactFilter.Assigned, double.MaxValue);
        Assert.Equal((TuningSubject.Bias, ""), (report.Advice[0].Subject, Changes(report)));
    }

    [Fact]
    public void One_noisy_channel_is_named_and_the_others_are_left()
    {
        var advice = new ExactFilter { HasChannels = true, ErrorFactor = n => n == 2 ? 2 : 1 }.Tune().Advice[0];

        var change = Assert.Single(advice.Errors!);
        Assert.Equal(3, change.Channel);
        Assert.InRange(change.Factor, 1.7, 2.1);
    }

    [Fact]
    public void Inflated_errors_of_channels_are_left() =>
        Assert.Equal("", Changes(new ExactFilter { HasChannels = true, TrueError = 1 }.Tune()));

    [Fact]
    public void A_variational_system_gets_advice_on_errors_that_says_what_it_takes_for_granted()
    {
        var report = new ExactFilter { WritesSpread = false, TrueError = 4 }.Tune();

        Assert.Equal(("Raise ObservationErrors", null), (Changes(report), report.Inflation));
        Assert.Contains("background errors", report.Advice[0].Assumes);
    }

    [Fact]
    public void Nine_cycles_are_too_few_however_clear_the_fault()
    {
        var report = new ExactFilter { Cycles = 9, TrueError = 6 }.Tune();

        Assert.Equal((TuningAction.MoreCycles, ""), (report.Advice[0].Action, Changes(report)));
    }

    [Theory]
    [InlineData("divergence", "Raise Inflation")]
    [InlineData("outlying_member", "")]
    public void A_failing_filter_is_not_told_to_trust_its_observations_less(string finding, string expected)
    {
        var report = ExactFilter.Tune(new ExactFilter { TrueError = 6 }.Run(), null, finding);

        Assert.Equal((TuningAction.Mend, expected), (report.Advice[0].Action, Changes(report)));
    }

    [Theory]
    [InlineData(0.05, 200, 1, TuningAction.Leave)]
    [InlineData(0.05, 800, 1, TuningAction.Leave)]
    [InlineData(0.05, 800, 0.3, TuningAction.Raise)]
    [InlineData(0.05, 200, 0.3, TuningAction.Leave)]
    [InlineData(0.2, 200, 1, TuningAction.Leave)]
    [InlineData(0.2, 200, 3, TuningAction.Lower)]
    [InlineData(0.4, 200, 1, TuningAction.Lower)]
    [InlineData(0.4, 800, 1, TuningAction.Leave)]
    internal void The_cutoff_moves_only_on_several_signs_together(double saturation, double reach, double trueVariance, TuningAction action)
    {
        var figures = new LocalizationFigures(Domain.Sphere)
        {
            Cutoff = 1000,
            Saturation = SaturationFigures.Extrapolate(1000, saturation, target: 0.25),
            Horizontal = new CorrelationCurve(0.1, reach, []),
        };

        var advice = CutoffAdviser.Advise(figures, new ExactFilter { TrueVariance = trueVariance }.Tune().Inflation);

        Assert.Equal(action, advice.Action);
        Assert.Equal((action == TuningAction.Raise, action == TuningAction.Lower), (advice.CutoffKm > 1000, advice.CutoffKm < 1000));
    }

    [Fact]
    public void The_relaxation_that_is_offered_changes_the_posterior_variance_by_the_step()
    {
        var factor = new ExactFilter { TrueVariance = 3 }.Tune().Inflation;
        // The update leaves 1/(1 + γ) of the variance, with γ = 2.
        static double Relaxed(double alpha) => Math.Pow(alpha + (1 - alpha) / Math.Sqrt(3), 2);

        var advice = new InflationAdviser(inflation: 1.1, relaxation: 0.5).Advise(factor);

        Assert.Equal(advice.Factor!.Value, Relaxed(advice.Relaxation!.Value) / Relaxed(0.5), 0.02);
        Assert.Equal(1.1 * advice.Factor.Value, advice.Inflation!.Value, 0.001);
    }

    private static string Changes(TuningReport report) =>
        string.Join(", ", report.Advice.Where(advice => advice.IsChange).Select(advice => $"{advice.Action} {advice.Subject}").Order());
}
