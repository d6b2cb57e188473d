using EnsMon.Diagnostics.Health.History;
using EnsMon.Diagnostics.Observations;
using EnsMon.Diagnostics.Reports;
using EnsMon.Diagnostics.Statistics;
using static EnsMon.Diagnostics.Observations.ObservationStatus;

namespace EnsMon.Diagnostics.Tests.Accumulation;

/// <summary>Spread and error are 1, so an observation adds half of its squared departure to the innovation ratio.</summary>
public sealed class PassiveTests
{
    private static readonly (ObservationStatus, double, int)[] Active = [(Used, 1, 1), (Used, -1, 1), (Used, 1, 1), (Outlier, 5, 1)];
    private static readonly (ObservationStatus, double, int)[] Biased = [(Monitored, 4, 2), (Outlier, 8, 2)];

    private static readonly (double?, double?) OfActive = ((1 + 1 + 1 + 25) / 2.0 / 4, 0.25);
    private static readonly (double?, double?) OfBiased = ((16 + 64) / 2.0 / 2, 0.5);

    [Fact]
    public void A_passive_type_has_figures_of_its_own_that_enter_no_total_and_no_verdict()
    {
        var report = SyntheticBlocks.Report(default, [Block("new", Biased), Block("old", Active)]);
        var passive = report.Types.First(type => type.Type == "new");

        Assert.Equal(OfBiased, Figures(passive.Sums));
        Assert.Equal(OfBiased, Figures(ReportSums.Of([passive]).Sums));
        Assert.Equal(1, passive.Dropped[Outlier]);
        Assert.Equal(OfActive, Figures(report.Totals));
        Assert.Equal(OfActive, Figures(ReportSums.Global(report).Sums));
        Assert.Equal(OfActive, Figures(ReportSums.Of(report.Types).Sums));
        Assert.All(VitalsReader.Read(report).Groups.Where(group => group.Name == "new"),
            group => Assert.Equal((null, null), (group.InnovationRatio, group.Outliers)));
    }

    [Fact]
    public void A_passive_channel_has_figures_of_its_own_that_do_not_enter_its_instruments()
    {
        var report = SyntheticBlocks.Report(default, [Block("sounder", [.. Active, .. Biased])]);

        Assert.Equal([OfActive, OfBiased], report.Types[0].Channels.Select(channel => Figures(channel.Sums)));
        Assert.Equal(OfActive, Figures(report.Types[0].Sums));
        Assert.Equal(OfActive, Figures(report.Totals));
    }

    [Fact]
    public void Monitored_observations_among_used_ones_do_not_count() =>
        Assert.Equal(OfActive, Figures(SyntheticBlocks.Report(default, [Block("old", [.. Active, (Monitored, 9, 1)])]).Types[0].Sums));

    [Fact]
    public void With_nothing_assimilated_there_is_no_figure_for_all_types()
    {
        var report = SyntheticBlocks.Report(default, [Block("new", Biased)]);

        Assert.Equal((null, null), Figures(report.Totals));
        Assert.Equal((null, null), Figures(ReportSums.Global(report).Sums));
    }

    [Fact]
    public void The_outliers_of_a_passive_type_make_no_rank_histogram()
    {
        var block = SyntheticBlocks.Random(new Random(1), "new", 20, 5);
        block.Status.Fill(Monitored);
        block.Status[0] = Outlier;

        Assert.All(SyntheticBlocks.Report(default, [block]).Types, type => Assert.Null(type.RankHistogram));
    }

    private static (double?, double?) Figures(ObservationSums sums) =>
        (new ObservationStatistics(sums).InnovationRatio, new ObservationStatistics(sums).OutlierShare);

    private static ObservationBlock Block(string type, (ObservationStatus Status, double Departure, int Channel)[] rows)
    {
        var block = new ObservationBlock(type, rows.Length)
        {
            Prior = new EnsembleValues { Mean = new double[rows.Length], Variance = Array.ConvertAll(rows, _ => 1.0) },
        };
        block.Error.Fill(1);
        for (var i = 0; i < rows.Length; i++)
            (block.Status[i], block.Value[i], block.Channel[i]) = rows[i];
        return block;
    }
}
