using EnsMon.Diagnostics.Health;
using EnsMon.Diagnostics.Observations;

namespace EnsMon.Diagnostics.Tests.Health;

/// <summary>Where the findings that need no baseline draw their lines.</summary>
public sealed class SingleCycleCheckTests
{
    private static readonly string[] Kinds =
        ["analysis_failed", "analysis_not_applied", "outlying_member", "duplicate_observations", "errors_near_zero"];

    private readonly Random random = new(8);

    [Theory]
    [InlineData(1, 5)]
    [InlineData(3, 4)]
    [InlineData(3, 20)]
    [InlineData(12, 6)]
    [InlineData(40, 10)]
    public void Few_observations_and_members_raise_nothing_by_chance(int count, int members)
    {
        for (var cycle = 0; cycle < 1000; cycle++)
            Assert.Empty(Find(Sound("t", count, members), Sound("u", count, members)));
    }

    [Fact]
    public void A_fit_that_is_worse_by_chance_is_no_failure()
    {
        var block = Sound("t", 3);
        for (var i = 0; i < 3; i++)
            block.Value[i] = Mean(block.Prior, i) + 0.1;
        SetPosterior(block, (_, prior) => prior - 0.8);

        Assert.Empty(Find(block));
    }

    [Theory]
    [InlineData(3, 100)]
    [InlineData(200, 2)]
    public void Increments_of_pure_noise_fail_the_one_type_that_has_them(int count, double size)
    {
        var bad = Sound("q", count);
        double[] noise = [.. Enumerable.Range(0, count).Select(_ => size * random.NextGaussian())];
        SetPosterior(bad, (i, prior) => prior + noise[i]);

        var finding = Assert.Single(Find(Sound("t", 5000), bad));
        Assert.Equal(("analysis_failed", "q"), (finding.Kind, Assert.Single(finding.Subjects)));
    }

    [Fact]
    public void Increments_of_the_wrong_sign_are_a_failure()
    {
        var block = Sound("t", 300);
        SetPosterior(block, (i, prior) => prior - (block.Value[i] - 280) / 5);

        Assert.Equal("analysis_failed", Assert.Single(Find(block)).Kind);
    }

    [Theory]
    [InlineData(2000, true)]
    [InlineData(100, false)]
    public void Small_increments_of_the_wrong_sign_are_a_failure_among_many_observations(int count, bool fails)
    {
        var block = Sound("t", count);
        SetPosterior(block, (i, prior) => prior - (block.Value[i] - 280) / 20);

        Assert.Equal(fails ? ["analysis_failed"] : [], Find(block).Select(finding => finding.Kind));
    }

    [Fact]
    public void One_type_may_be_pulled_the_wrong_way_by_the_others()
    {
        var pulled = Sound("q", 2000);
        SetPosterior(pulled, (i, prior) => prior - (pulled.Value[i] - 280) / 20);

        Assert.Empty(Find(Sound("t", 2000), pulled));
    }

    [Fact]
    public void A_posterior_without_spread_is_no_failure_where_it_is_a_mean_or_the_prior_had_none()
    {
        var meanOnly = Sound("t", 200);
        meanOnly.Posterior = new EnsembleValues { Mean = [.. Enumerable.Range(0, 200).Select(i => Mean(meanOnly.Posterior, i))] };
        var flat = SyntheticBlocks.Random(random, "t", 200, 20, spread: 1e-5);
        SetPosterior(flat, (_, _) => 280);

        Assert.Empty(Find(meanOnly));
        Assert.Empty(Find(flat));
    }

    [Fact]
    public void The_usual_error_is_not_near_zero_where_a_skewed_ensemble_is_wide()
    {
        var block = Sound("aod", 300);
        block.Posterior = EnsembleValues.Absent;
        block.Value[7] = 5000;
        block.Prior.Members!.Doubles(3)[7] = 3000;

        Assert.DoesNotContain(Find(block), finding => finding.Kind == "errors_near_zero");
        block.Error[7] = 0.01;
        Assert.Contains(Find(block), finding => finding.Kind == "errors_near_zero");
    }

    [Fact]
    public void One_absurd_posterior_among_many_observations_is_no_failure()
    {
        var block = Sound("t", 20_000);
        for (var m = 0; m < 20; m++)
            block.Posterior.Members!.Doubles(m)[5] += 1e4;

        Assert.Empty(Find(block));
    }

    [Fact]
    public void Members_scattered_about_a_sound_mean_are_a_failure()
    {
        var block = Sound("t", 100);
        for (var i = 0; i < block.Count; i++)
        {
            var mean = Mean(block.Posterior, i);
            for (var m = 0; m < 20; m++)
                block.Posterior.Members!.Doubles(m)[i] += 100 * (block.Posterior.Members.Doubles(m)[i] - mean);
        }

        Assert.Contains("scattered", Assert.Single(Find(block)).Message);
    }

    [Theory]
    [InlineData(3)]
    [InlineData(200)]
    public void A_prior_that_was_only_rounded_to_single_precision_was_not_updated(int count)
    {
        var block = SyntheticBlocks.Random(random, "ps", count, 20, spread: 2, level: 1e5);
        SetPosterior(block, (_, prior) => (float)prior);

        var finding = Assert.Single(Find(block));
        Assert.Equal(("analysis_not_applied", Severity.Critical), (finding.Kind, finding.Severity));
    }

    [Fact]
    public void No_increments_are_due_without_spread()
    {
        var block = SyntheticBlocks.Random(random, "t", 200, 20, spread: 1e-4);
        SetPosterior(block, (_, prior) => prior);

        Assert.Empty(Find(block));
    }

    [Fact]
    public void A_small_type_without_increments_is_a_warning_unless_it_is_ignored()
    {
        var soil = Sound("soil", 50);
        SetPosterior(soil, (_, prior) => prior);
        var report = SyntheticBlocks.Report(default, [Sound("t", 500), soil]);

        var finding = Assert.Single(new Judged([report]).Last);
        Assert.Equal(("analysis_not_applied", Severity.Warning, "soil"), (finding.Kind, finding.Severity, finding.Subjects.Single()));
        new Judged([report], new HealthSettings { Types = [new TypeThresholds { Match = "soil", Ignore = true }] }).AssertSilent();
    }

    [Fact]
    public void Two_members_that_are_far_out_in_a_fifth_of_the_domain_are_both_named()
    {
        var block = Sound("t", 50_000);
        block.Posterior = EnsembleValues.Absent;
        for (var i = 0; i < 10_000; i++)
        {
            block.Prior.Members!.Doubles(2)[i] += 60;
            block.Prior.Members.Doubles(11)[^(i + 1)] -= 40;
        }

        var finding = Assert.Single(Find(block));
        Assert.Equal(Severity.Critical, finding.Severity);
        Assert.Matches("member 3 lies .* Also far out: member 12[.]", finding.Message);
    }

    [Fact]
    public void One_member_on_its_own_in_two_directions_is_no_fault()
    {
        var block = Sound("x", 100);
        block.Posterior = EnsembleValues.Absent;
        for (var m = 0; m < 20; m++)
        {
            var along = m == 4 ? 30 : random.NextGaussian();
            var across = random.NextGaussian();
            for (var i = 0; i < block.Count; i++)
                block.Prior.Members!.Doubles(m)[i] = 280 + along * Math.Cos(i) + across * Math.Sin(i);
        }

        Assert.Empty(Find(block));
    }

    [Fact]
    public void A_storm_in_one_member_and_clear_air_are_no_fault()
    {
        var block = Sound("reflectivity", 1000);
        block.Posterior = EnsembleValues.Absent;
        block.Latitude.Fill(35);
        block.Longitude.Fill(260);
        block.Vertical.Fill(50_000);
        block.Value[..900].Clear();
        for (var m = 0; m < 20; m++)
            block.Prior.Members!.Doubles(m)[..900].Clear();
        for (var i = 0; i < 300; i++)
            block.Prior.Members!.Doubles(4)[i] = random.NextBetween(10, 50);

        Assert.Empty(Find(block));
    }

    [Fact]
    public void A_sample_finds_the_share_of_repeats_in_a_large_type_and_in_a_small_one_beside_it()
    {
        ObservationBlock Seeded(string type, int seed, int count) => SyntheticBlocks.Random(new Random(seed), type, count, 4);

        var large = Assert.Single(Find(Seeded("a", 1, 30_000), Seeded("a", 2, 60_000), Seeded("a", 1, 30_000)));
        var small = Assert.Single(Find(Seeded("b", 3, 30), Seeded("a", 2, 60_000), Seeded("b", 3, 30)));

        Assert.InRange(large.Value!.Value, 0.21, 0.29);
        Assert.Equal(("duplicate_observations", "b", 0.5), (small.Kind, small.Subjects.Single(), small.Value));
    }

    [Fact]
    public void The_same_observations_under_two_names_are_repeats()
    {
        var finding = Assert.Single(Find(
            SyntheticBlocks.Random(new Random(1), "a", 100, 4), SyntheticBlocks.Random(new Random(1), "b", 100, 4)));

        Assert.Equal(("duplicate_observations", 0.5), (finding.Kind, finding.Value));
    }

    [Fact]
    public void Repeats_that_were_rejected_or_are_few_are_no_fault()
    {
        var rejected = SyntheticBlocks.Random(new Random(1), "a", 1000, 4);
        rejected.Status[30..].Fill(ObservationStatus.QualityControl);

        Assert.Empty(Find(SyntheticBlocks.Random(new Random(1), "a", 1000, 4), rejected));
    }

    [Fact]
    public void Errors_of_zero_and_next_to_it_are_counted()
    {
        var block = Sound("t", 100);
        block.Posterior = EnsembleValues.Absent;
        block.Error[0] = 0;
        block.Error[1] = 1e-40;
        block.Error[2] = 1e-5;
        block.Error[3] = 0.05;

        var finding = Assert.Single(Find(block));
        Assert.Equal(("errors_near_zero", 3), (finding.Kind, finding.Value));
    }

    [Fact]
    public void A_spread_that_has_blown_up_is_not_blamed_on_the_errors()
    {
        var block = SyntheticBlocks.Random(random, "t", 100, 20, spread: 1e4);
        block.Posterior = EnsembleValues.Absent;
        foreach (ref var value in block.Value)
            value = 280 + 10 * random.NextGaussian();

        Assert.Empty(Find(block));
    }

    private static double Mean(EnsembleValues values, int row) =>
        Enumerable.Range(0, values.Members!.Members).Average(member => values.Members.Doubles(member)[row]);

    /// <param name="posterior">Takes the row and a member's prior value there.</param>
    private static void SetPosterior(ObservationBlock block, Func<int, double, double> posterior)
    {
        for (var m = 0; m < block.Prior.Members!.Members; m++)
        {
            for (var i = 0; i < block.Count; i++)
                block.Posterior.Members!.Doubles(m)[i] = posterior(i, block.Prior.Members.Doubles(m)[i]);
        }
    }

    private static List<Finding> Find(params ObservationBlock[] blocks) =>
        [.. new Judged([SyntheticBlocks.Report(default, blocks)]).Last.Where(finding => Kinds.Contains(finding.Kind))];

    private ObservationBlock Sound(string type, int count, int members = 20) => SyntheticBlocks.Random(random, type, count, members);
}
