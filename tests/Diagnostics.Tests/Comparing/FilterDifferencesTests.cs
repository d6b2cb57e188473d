using EnsMon.Diagnostics.Comparing.Judging;
using EnsMon.Diagnostics.Reports;

namespace EnsMon.Diagnostics.Tests.Comparing;

public sealed class FilterDifferencesTests
{
    private static readonly FilterFit Control = new()
    {
        Outcome = FitOutcome.Recovered,
        Cutoff = new(5000, 10, 4950, 5050),
        Relaxation = new(0.7, 0.02, 0.6, 0.8),
        RelaxationKind = RelaxationKind.Rtps,
    };

    [Fact]
    public void A_setting_differs_only_where_the_intervals_lie_apart()
    {
        var experiment = Control with { Cutoff = new(9000, 10, 8950, 9050), Relaxation = new(0.8, 0.02, 0.7, 0.9), MaxObservations = 50 };

        var changed = FilterDifferences.Of(Control, experiment).Where(setting => setting.Differs).ToList();

        Assert.Equal(["cutoffKm", "maxObservations"], changed.Select(setting => setting.Name));
        Assert.Equal("cut-off: 5,000 km in the control, 9,000 km in the experiment", changed[0].Text);
    }

    [Fact]
    public void A_filter_that_was_not_recovered_differs_in_nothing()
    {
        var settings = FilterDifferences.Of(Control, new FilterFit { Outcome = FitOutcome.Unexplained });

        Assert.Equal([(5000, null, false), (0.7, null, false)], settings.Select(one => (one.Control, one.Experiment, one.Differs)));
    }
}
