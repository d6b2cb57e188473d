using EnsMon.Diagnostics.Localization;
using EnsMon.Diagnostics.Observations;
using EnsMon.Diagnostics.Tuning;
using EnsMon.Diagnostics.Tuning.Figures;
using EnsMon.Diagnostics.Tuning.Sampling;

namespace EnsMon.Diagnostics.Tests.Tuning;

public sealed class FigureTests
{
    // Of 300 runs, 95 % is 91 % or more but once in a thousand times. The last case is the limit that the manual states:
    // errors that last a quarter of the window leave it four independent parts, and the intervals then cover about 90 %.
    [Theory]
    [InlineData(10, 0.5, 0.91)]
    [InlineData(40, 0.5, 0.91)]
    [InlineData(40, 0.9, 0.85)]
    public void Intervals_cover_the_truth_although_observations_and_cycles_are_correlated(int cycles, double memory, double least)
    {
        const int Runs = 300;
        var filter = new ExactFilter { Cycles = cycles, Memory = memory, Places = 10 };

        var reports = Enumerable.Range(1, Runs).Select(filter.Tune).ToList();

        double[] covered =
        [
            reports.Count(report => report.Errors[0] is { Low: < ExactFilter.Assigned, High: > ExactFilter.Assigned }) / (double)Runs,
            reports.Count(report => report.Inflation is { Low: < 1, High: > 1 }) / (double)Runs,
            reports.Count(report => report.Inflation!.FromIncrements is { Low: < 1, High: > 1 }) / (double)Runs,
        ];
        var changes = reports.Count(report => report.Advice.Any(advice => advice.IsChange)) / (double)Runs;
        TestContext.Current.TestOutputHelper?.WriteLine($"covered: {string.Join(", ", covered)}; told to change: {changes}");
        Assert.All(covered, share => Assert.InRange(share, least, 0.995));
        Assert.InRange(changes, 0, 1 - least);
    }

    [Fact]
    public void Sums_are_pooled_and_ratios_are_not()
    {
        var figure = PooledRatio.Of([(1, 1), (300, 100), (0, 0), (2, 1)]);

        Near.Equal(303.0 / 102, figure!.Value, 1e-14);
    }

    [Fact]
    public void The_factor_is_the_true_variance_over_the_ensembles_and_the_increments_understate_it()
    {
        var factor = new ExactFilter { TrueVariance = 3, Cycles = 300 }.Tune().Inflation!;

        Assert.InRange(3, factor.Low!.Value, factor.High!.Value);
        // With γ = 8/4, the increments give (3γ + 1)/(γ + 1).
        Assert.InRange(7.0 / 3, factor.FromIncrements!.Low!.Value, factor.FromIncrements.High!.Value);
        Assert.InRange(factor.High.Value - factor.Low.Value, 0.05, 0.6);
    }

    [Fact]
    public void Cycles_of_an_earlier_release_drop_out_of_the_diagnosed_errors_alone()
    {
        var cycles = new ExactFilter().Run();
        var mixed = cycles.Select((cycle, i) => i >= 25 ? cycle : cycle with
        {
            Types = [.. cycle.Types.Select(type => type with
            {
                Sums = type.Sums with { ProductCount = null, DepartureProduct = null, ScaledProduct = null, ScaledIncrementProduct = null },
            })],
        });

        var report = ExactFilter.Tune([.. mixed]);

        Near.Equal(ExactFilter.Tune(cycles[25..]).Errors[0].Diagnosed!.Value, report.Errors[0].Diagnosed, 1e-12);
        Near.Equal(ExactFilter.Tune(cycles).Inflation!.Factor, report.Inflation!.Factor, 1e-12);
        Assert.Contains("25 of 40 cycles", Assert.Single(report.Notes).Message);
    }

    [Fact]
    public void The_window_starts_at_the_last_change_of_the_filter_and_skips_failed_analyses()
    {
        string[][] kinds = [[], ["filter_changed"], [], ["filter_changed"], ["filter_changed"], ["analysis_failed"], []];

        var window = TuningWindow.Of([.. kinds.Select((found, day) => new FoundFaults(DateTime.UnixEpoch.AddDays(day), found))]);

        Assert.Equal([3, 4, 6], window.Times.Select(time => (time - DateTime.UnixEpoch).Days));
    }

    [Fact]
    public void Correlations_follow_those_of_the_field_that_the_members_were_drawn_from()
    {
        // A linear function of the position, with random coefficients, has the correlation cos(angle). Likewise in ln p.
        var (horizontal, vertical) = Curves(members: 400, (place, logPressure, draws) =>
            (place.X * draws[0] + place.Y * draws[1] + place.Z * draws[2]) * Math.Cos(logPressure)
            + (place.X * draws[3] + place.Y * draws[4] + place.Z * draws[5]) * Math.Sin(logPressure));

        var near = horizontal.Bins.Where(bin => bin.Distance < 6500).ToList();
        Assert.InRange(near.Count, 5, 20);
        Assert.All(near, bin => Assert.Equal(Math.Cos(bin.Distance / 6371), bin.Correlation, 0.05));
        Assert.Equal([0.4, 0.8, 1.2], vertical.Bins.Select(bin => Math.Round(bin.Distance, 9)));
        Assert.All(vertical.Bins, bin => Assert.Equal(Math.Cos(bin.Distance), bin.Correlation, 0.05));
    }

    [Fact]
    public void Unrelated_members_lie_on_the_noise_floor_and_have_no_reach()
    {
        var noise = new Random(2);

        var (horizontal, _) = Curves(members: 17, (_, _, _) => noise.NextGaussian());

        Near.Equal(0.25, horizontal.NoiseFloor, 1e-12);
        Assert.All(horizontal.Bins.Where(bin => bin.Pairs > 200), bin => Assert.Equal(0.25, bin.Correlation, 0.03));
        Assert.Null(horizontal.Reach);
    }

    // Profiles of four levels. Each member has six normal draws of its own.
    private static (CorrelationCurve Horizontal, CorrelationCurve Vertical) Curves(
        int members, Func<Position, double, double[], double> field)
    {
        var places = new Random(1);
        var samples = Enumerable.Range(0, 6).Select(cycle =>
        {
            var source = SyntheticBlocks.Random(places, "sonde", 400, members);
            for (var i = 0; i < source.Count; i++)
            {
                source.Latitude[i] = source.Latitude[i - i % 4];
                source.Longitude[i] = source.Longitude[i - i % 4];
                source.Vertical[i] = 9e4 * Math.Exp(-0.4 * (i % 4));
            }
            for (var m = 0; m < members; m++)
            {
                var draws = Enumerable.Range(0, 6).Select(_ => places.NextGaussian()).ToArray();
                var member = source.Prior.Members!.Doubles(m);
                for (var i = 0; i < source.Count; i++)
                    member[i] = field(Position.OnSphere(source.Latitude[i], source.Longitude[i]), 0.4 * (i % 4), draws);
            }
            using var block = new CentredBlock(source);
            var sampler = new TuningSampler(seed: 1, DateTime.UnixEpoch.AddDays(cycle));
            sampler.Add(block);
            return (Run: cycle, Sample: sampler.Report([])!);
        }).ToList();
        return (
            CorrelationCurve.Of(samples.Select(cycle => (cycle.Run, cycle.Sample.Horizontal)))!,
            CorrelationCurve.Of(samples.Select(cycle => (cycle.Run, cycle.Sample.Vertical)))!);
    }
}
