using EnsMon.Diagnostics.Grouping;
using EnsMon.Diagnostics.Localization;
using EnsMon.Diagnostics.Localization.WhatIf;
using EnsMon.Diagnostics.Observations;
using MathNet.Numerics.LinearAlgebra;

namespace EnsMon.Diagnostics.Tests.Localization;

public sealed class WhatIfTests
{
    private static readonly LocalSettings Filter = new() { CutoffKm = 9000 };

    // Few enough sites for every one to be a point.
    private readonly DenseLocal cycle = DenseLocal.Mixed(1, sites: 5, members: 6);

    [Fact]
    public void Each_trial_agrees_with_dense_analyses_under_its_setting()
    {
        var trials = Study(cycle, Filter).Regions[0];

        Assert.Equal(15, trials.Points);
        Near.Equal(MeanDfs(Filter), trials.Current.Dfs, 1e-10);
        Assert.All(trials.Cutoffs, trial => Near.Equal(MeanDfs(Filter with { CutoffKm = trial.Value }), trial.Dfs, 1e-10));
        Assert.All(
            trials.ObservationCaps, trial => Near.Equal(MeanDfs(Filter with { MaxObservations = (int?)trial.Value }), trial.Dfs, 1e-10));
        Assert.All(trials.Inflations, trial => Near.Equal(MeanDfs(Filter, _ => trial.Value!.Value), trial.Dfs, 1e-10));
        Assert.All(trials.Omissions, trial => Near.Equal(MeanDfs(Filter, type => type == trial.Without ? 0 : 1), trial.Dfs, 1e-10));
        Assert.Equal(["sonde", "sounder"], trials.Omissions.Select(trial => trial.Without));
        Near.Equal(MeanDfs(Filter), trials.Methods.R, 1e-10);
        Near.Equal(MeanDfs(Filter with { Method = LocalizationMethod.Domain }), trials.Methods.Domain, 1e-10);
    }

    [Theory]
    [InlineData(TaperShape.EnkfC)]
    [InlineData(TaperShape.Gaussian)]
    public void The_trials_use_the_filters_taper_and_the_report_names_it(TaperShape taper)
    {
        var filter = Filter with { Taper = taper };

        var report = Study(cycle, filter);

        Assert.Equal(taper, report.Taper);
        Assert.All(report.Regions[0].Cutoffs, trial => Near.Equal(MeanDfs(filter with { CutoffKm = trial.Value }), trial.Dfs, 1e-10));
        Near.Equal(MeanDfs(filter), report.Regions[0].Methods.R, 1e-10);
    }

    [Fact]
    public void B_localization_equals_an_ensemble_modulated_by_every_mode_of_the_taper()
    {
        var expected = Places.Average(place =>
        {
            var near = cycle.Around(Filter, place.Lat, place.Lon).ConvertAll(entry => entry.Observation);
            var taper = Matrix<double>.Build.Dense(near.Count, near.Count, (i, j) =>
                DenseLocal.Taper(DenseLocal.Haversine(near[i].Lat, near[i].Lon, near[j].Lat, near[j].Lon) / 9000))
                    .Evd(Symmetricity.Symmetric);
            var modulated = Matrix<double>.Build.Dense(near.Count, 6 * near.Count, (i, column) =>
                near[i].Row[column % 6] * taper.EigenVectors[i, column / 6] * Math.Sqrt(Math.Max(0, taper.EigenValues[column / 6].Real)));
            return DenseLocal.Influence(modulated).Trace();
        });

        Near.Equal(expected, Study(cycle, Filter).Regions[0].Methods.B, 1e-9);
        Assert.Null(Study(cycle, Filter with { CutoffKm = 25000 }).Regions[0].Methods.B);
    }

    [Fact]
    public void A_smaller_ensemble_is_some_of_the_members_about_their_own_mean()
    {
        var site = new DenseLocal(SyntheticBlocks.Random(new Random(2), "sounder", 12, 6, channels: 12));

        var sizes = Study(site, Filter).Regions[0].EnsembleSizes;

        Assert.Equal([3, 4, 6], sizes.Select(trial => trial.Value));
        Assert.All(sizes, trial => Assert.Contains(Enumerable.Range(0, 64).Where(subset => int.PopCount(subset) == trial.Value), subset =>
        {
            var few = site.Observations.Select(
                all => (all with { Members = [.. all.Members.Where((_, m) => (subset >> m & 1) == 1)] }, 1.0));
            var dfs = DenseLocal.Influence(DenseLocal.WeightedRows(few)).Trace();
            return Math.Abs(dfs - trial.Dfs) + Math.Abs(dfs / (trial.Value!.Value - 1) - trial.Saturation) < 1e-10;
        }));
    }

    [Fact]
    public void The_advice_is_the_widest_cutoff_under_the_target()
    {
        var report = Study(DenseLocal.Mixed(3), Filter);

        Assert.Equal(["global", "nh", "tropics", "sh"], report.Regions.Select(region => region.Region));
        Assert.All(report.Regions, region =>
        {
            var advice = region.Advice!;
            Assert.False(advice.MeetsTarget);
            Assert.All(region.Cutoffs, trial => Assert.Equal(trial.Value <= advice.WidestCutoff, trial.SaturationP90 <= 0.25));
            Assert.Contains($"It takes {advice.WidestCutoff:N0} km", advice.Text);
        });
    }

    [Fact]
    public void Where_no_cutoff_meets_the_target_none_is_advised()
    {
        var advice = Study(cycle, Filter with { SaturationTarget = 0.001 }).Regions[0].Advice!;

        Assert.Null(advice.WidestCutoff);
        Assert.Contains("add members", advice.Text);
    }

    [Fact]
    public void Advice_names_the_cutoffs_of_types_that_its_figure_rests_on()
    {
        static LocalSettings With(double common, double sonde) => new()
        {
            CutoffKm = common,
            Types = [new() { Type = "absent", CutoffKm = 1 }, new() { Type = "sonde", CutoffKm = sonde }],
        };
        var target = Study(cycle, With(9000, 18000)).Regions[0].Cutoffs.Single(trial => trial.Value == 4500).SaturationP90;

        var trials = Study(cycle, With(9000, 18000) with { SaturationTarget = target }).Regions[0];

        Assert.Matches(@"It takes 4,500 km \(.*\) or less to meet it\. .* scaled alike: sonde to 9,000 km\.", trials.Advice!.Text);
        Near.Equal(MeanDfs(With(4500, 9000)), trials.Cutoffs.Single(trial => trial.Value == 4500).Dfs, 1e-10);
    }

    [Theory]
    [InlineData(0.3, 0.2, 0.2, 0.3, 400, "Do not widen it.")]
    [InlineData(0.3, 0.2, 0.3, 0.2, 200, "It takes 200 km")]
    [InlineData(0.1, 0.1, 0.2, 0.2, 800, "no reason to widen")]
    public void Advice_starts_from_the_filters_cutoff_where_saturation_does_not_grow_with_it(
        double at100, double at200, double at400, double at800, double widest, string words)
    {
        Trial[] cutoffs = [.. ((double[])[at100, at200, at400, at800]).Select((p90, i) => new Trial(1, 1, p90, p90) { Value = 100 << i })];

        var advice = Advise(cutoffs[2], cutoffs, []);

        Assert.Equal(widest, advice.WidestCutoff);
        Assert.Contains(words, advice.Text);
    }

    [Theory]
    [InlineData(0.4, true)]
    [InlineData(0.5, false)]
    public void The_heaviest_type_is_the_one_that_saturates_the_worst_sites(double withoutRadar, bool isNamed)
    {
        var current = new Trial(1, 3, 0.3, 0.5) { Value = 400 };

        var text = Advise(
            current, [current], [new(1, 1, 0.1, 0.5) { Without = "sonde" }, new(1, 2, 0.2, withoutRadar) { Without = "radar" }]).Text;

        Assert.Equal((isNamed, false), (text.Contains("radar weighs most"), text.Contains("sonde")));
    }

    [Fact]
    public void The_filters_own_cap_is_among_those_tried()
    {
        var capped = Filter with { MaxObservations = 4 };

        var caps = Study(cycle, capped).Regions[0].ObservationCaps;

        Assert.Equal([4, 6, 12, 30, 60, 120, 300], caps.Select(trial => trial.Value));
        Near.Equal(MeanDfs(capped), caps[0].Dfs, 1e-10);
    }

    [Fact]
    public void A_member_that_has_blown_up_gets_the_right_DFS_or_none()
    {
        static WhatIfReport WithMemberAt(double value)
        {
            // Three observations in independent directions, far above their errors: DFS is 3.
            var block = SyntheticBlocks.Random(new Random(4), "sounder", 3, 6, spread: 1000, channels: 3);
            block.Prior.Members!.Doubles(0)[0] = value;
            return Study(new DenseLocal(block), Filter);
        }

        Near.Equal(3, WithMemberAt(1e5).Regions[0].Current.Dfs, 1e-4);
        Assert.Contains("blown up", Assert.Throws<InvalidDataException>(() => WithMemberAt(1e15)).Message);
    }

    [Fact]
    public void An_assumed_cutoff_is_called_one()
    {
        var report = Study(cycle, new LocalSettings());

        Assert.True(report is { CutoffIsAssumed: true, Cutoff: 1250, Notes: [{ Kind: "assumed_cutoff" }] });
    }

    private IEnumerable<(double Lat, double Lon)> Places =>
        cycle.Observations.Select(observation => (observation.Lat, observation.Lon)).Distinct();

    private static Advice Advise(Trial current, Trial[] cutoffs, Trial[] omissions) => Adviser.Advise(
        new RegionTrials("global", 1, current, [], cutoffs, [], [], omissions, new MethodComparison(1, 1, 1, 1, 1)),
        new WhatIfReport(11, Domain.Sphere, current.Value!.Value, false, LocalizationMethod.R, 0.25, [], []));

    private static WhatIfReport Study(DenseLocal cycle, LocalSettings settings) =>
        new WhatIfStudy(settings, Groups.Default, 30, cycle.Read).Run();

    private double MeanDfs(LocalSettings settings, Func<string, double>? factorOfType = null) => Places.Average(place =>
        DenseLocal.Influence(DenseLocal.WeightedRows(cycle.Around(settings, place.Lat, place.Lon)
            .Select(near => (near.Observation, near.Weight * (factorOfType?.Invoke(near.Observation.Type) ?? 1))))).Trace());
}
