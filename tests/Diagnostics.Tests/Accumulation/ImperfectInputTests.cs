using EnsMon.Diagnostics.Observations;
using EnsMon.Diagnostics.Reports;
using EnsMon.Diagnostics.Statistics;

namespace EnsMon.Diagnostics.Tests.Accumulation;

public sealed class ImperfectInputTests
{
    private readonly ObservationBlock block = SyntheticBlocks.Random(new Random(2), "t", 50, 8);

    [Theory]
    [InlineData(double.NaN)]
    [InlineData(double.PositiveInfinity)]
    [InlineData(-3.3687953e38)]
    [InlineData(9.96921e36)]
    public void An_observation_with_a_missing_part_is_dropped_and_spoils_nothing(double missing)
    {
        (block.Value[0], block.Error[1], block.Error[2], block.Error[3]) = (missing, missing, 0, -1);
        block.Prior.Members!.Doubles(2)[4] = missing;
        var report = Report();

        Assert.Equal(new Dictionary<ObservationStatus, long> { [ObservationStatus.MissingValue] = 2, [ObservationStatus.InvalidError] = 3 },
            report.Types[0].Dropped);
        Near.Equal(new DenseAnalysis(block).Dfs((_, _) => true), report.Totals.PriorDfs, 1e-10);
        Assert.Equal([3], Assert.Single(report.MemberFaults).Members);
    }

    [Fact]
    public void A_missing_posterior_leaves_the_observation_used_and_is_said()
    {
        block.Posterior.Members!.Doubles(1)[7] = double.NaN;
        var report = Report();

        Assert.Equal((50, 50, 49), (report.Totals.Used, report.Totals.PriorDfsCount, report.Totals.PosteriorDfsCount));
        Assert.Contains(report.Notes, note => note.Message.Contains("posterior DFS leaves out 1 of 50"));
        Assert.Empty(report.MemberFaults);
    }

    [Fact]
    public void A_posterior_member_that_is_all_nan_is_named()
    {
        block.Posterior.Members!.Doubles(5).Fill(double.NaN);

        var fault = Assert.Single(Report().MemberFaults);
        Assert.Equal((MemberFaultKind.NonFinite, 6), (fault.Kind, Assert.Single(fault.Members)));
    }

    [Fact]
    public void Equal_members_are_named()
    {
        block.Prior.Members!.Doubles(1).CopyTo(block.Prior.Members.Doubles(6));

        var fault = Assert.Single(Report().MemberFaults);
        Assert.Equal(MemberFaultKind.Duplicate, fault.Kind);
        Assert.Equal([2, 7], fault.Members);
    }

    [Fact]
    public void Prior_only_gives_no_posterior_figure_rather_than_zero()
    {
        block.Posterior = EnsembleValues.Absent;
        var report = Report();

        Assert.Equal((null, null, DfsEstimator.Prior),
            (DfsEstimates.Of(report.Totals).Posterior, DfsEstimates.Of(report.Totals).Departures, report.Headline));
        Assert.Equal(["no_posterior_dfs", "no_departures_dfs"], report.Notes.Select(note => note.Kind));
    }

    [Fact]
    public void Some_of_the_members_give_no_transform_and_the_files_own_spread()
    {
        block.Prior = block.Prior with { MembersAreSubset = true, Variance = [.. Enumerable.Repeat(9.0, 50)] };
        var report = Report();

        Assert.Null(report.Transform);
        Assert.Null(DfsEstimates.Of(report.Totals).Prior);
        Assert.Equal(3, new ObservationStatistics(report.Totals).PriorSpread);
    }

    [Fact]
    public void A_type_that_lacks_a_member_is_left_out_of_the_transform_and_gives_a_fault()
    {
        var report = SyntheticBlocks.Report(default, [block, SyntheticBlocks.Random(new Random(3), "u", 10, 7)]);

        Near.Equal(new DenseAnalysis(block).Dfs((_, _) => true), report.Transform?.Dfs, 1e-10);
        Assert.Contains(report.Notes, note => note.Message.Contains("leave out u (7 members)"));
        Assert.Equal((MemberFaultKind.Missing, "u"), (report.MemberFaults.Single().Kind, report.MemberFaults.Single().Where));
    }

    [Fact]
    public void A_type_that_is_only_monitored_may_have_another_ensemble_size()
    {
        var monitored = SyntheticBlocks.Random(new Random(3), "u", 30, 12);
        monitored.Status.Fill(ObservationStatus.Monitored);
        var report = SyntheticBlocks.Report(default, [block, monitored]);

        Assert.Equal(8, report.Members);
        Near.Equal(new DenseAnalysis(block).Dfs((_, _) => true), report.Transform?.Dfs, 1e-10);
    }

    [Fact]
    public void A_single_member_gives_departures_and_no_spread()
    {
        var single = SyntheticBlocks.Random(new Random(3), "u", 1, 1);
        var statistics = new ObservationStatistics(SyntheticBlocks.Report(default, [single]).Totals);

        Assert.Equal((single.Value[0] - single.Prior.Members!.Doubles(0)[0], null), (statistics.OmbBias, statistics.PriorSpread));
    }

    [Fact]
    public void Identical_members_have_exactly_no_spread_and_no_effect()
    {
        var report = SyntheticBlocks.Report(default, [SyntheticBlocks.Random(new Random(1), "t", 20, 7, spread: 0, level: 0.1)]);

        Assert.Equal((0, 20, null), (report.Totals.PriorVariance, report.Totals.NoEffect, report.Transform!.DppRatio));
    }

    [Fact]
    public void With_nothing_used_no_dfs_exists()
    {
        block.Status.Fill(ObservationStatus.Outlier);
        var report = Report();

        Assert.Equal(new DfsEstimates(null, null, null), DfsEstimates.Of(report.Totals));
        Assert.Equal((50, 1), (report.Totals.InnovationCount, new ObservationStatistics(report.Totals).OutlierShare));
        Assert.Equal("nothing_used", Assert.Single(report.Notes).Kind);
    }

    private CycleReport Report() => SyntheticBlocks.Report(default, [block]);
}
