using EnsMon.Diagnostics.Detail;
using EnsMon.Diagnostics.Observations;
using EnsMon.Diagnostics.Reports;
using EnsMon.Persistence.Queries;
using EnsMon.Persistence.Queries.Detail;
using static EnsMon.Persistence.Tests.Detail.ObservedCycles;
using static EnsMon.Persistence.Tests.Queries.StoredHistory;

namespace EnsMon.Persistence.Tests.Detail;

public sealed class DetailReasonTests
{
    private static readonly List<CycleReport> Reports = new ObservedCycles().Reports;
    private static readonly Selection OfSondes = Whole with { Type = Sondes };
    private static readonly Selection OfSounder = Whole with { Type = Sounder };

    [Fact]
    public async Task An_empty_answer_tells_what_is_lacking()
    {
        using var stored = await OfAsync(Provider.Sqlite, Reports);
        var history = stored.History;

        AssertEmpty(AbsenceKind.NoCycles, "no stored cycle", await history.SectionAsync(OfSondes with { From = Day(9) }));
        AssertEmpty(AbsenceKind.NotObserved, "of buoys", await history.ObservationMapAsync(Whole with { Type = "buoys" }));
        AssertEmpty(AbsenceKind.NotObserved, "region moon", await history.ProfileAsync(OfSondes with { Region = "moon" }));
        AssertEmpty(AbsenceKind.NotObserved, "of buoys", await history.RejectionsAsync(Whole with { Type = "buoys" }));
        AssertEmpty(AbsenceKind.NotObserved, "variable q", await history.StateMapAsync(Whole with { Variable = "q" }));
        AssertEmpty(AbsenceKind.NotInFiles, "pressure, height or depth", await history.ProfileAsync(OfSounder));
        AssertEmpty(AbsenceKind.NotInFiles, "no channel of sondes", await history.ChannelHistoryAsync(OfSondes));
        AssertEmpty(AbsenceKind.NotInFiles, "no channel 99", await history.ChannelSeriesAsync(OfSounder with { Channel = 99 }));
        AssertEmpty(AbsenceKind.NotInFiles, "name no station", await history.StationsAsync(OfSounder));
        AssertEmpty(AbsenceKind.NotInFiles, "was monitored", await history.MonitoredAsync(OfSondes));
    }

    [Fact]
    public async Task Cycles_without_detail_are_left_out_and_counted_by_their_reason()
    {
        using var stored = await OfAsync(Provider.Sqlite, [Reports[0], Reports[1] with { Detail = null }, Reports[2]]);
        await stored.Store.PruneDetailAsync(Whole.Stream, Day(1));
        var history = stored.History;

        var profile = await history.ProfileAsync(OfSondes);
        Assert.Equal((Day(2), 1), (profile.From, profile.Cycles));
        Assert.Equal([AbsenceKind.TurnedOff, AbsenceKind.Pruned], profile.Reasons.Select(reason => reason.Kind));
        Assert.Equal(profile.Reasons.Reverse(), await history.MissingDetailAsync(Whole));
        var channels = await history.ChannelFitAsync(OfSounder);
        Assert.Equal((2, AbsenceKind.Pruned), (channels.Cycles, Assert.Single(channels.Reasons).Kind));
        AssertEmpty(AbsenceKind.Pruned, "keep_detail", await history.MembersAsync(Whole with { To = Day(0) }));
        var rejections = await history.RejectionsAsync(Whole);
        Assert.Equal((3, 0), (rejections.Cycles, rejections.Reasons.Count));
    }

    [Fact]
    public async Task A_type_that_is_missing_from_a_cycle_leaves_a_gap()
    {
        var without = Cycle(Day(1)) with { Detail = new CycleDetail() };
        using var stored = await OfAsync(Provider.Sqlite, [Reports[0], without, Reports[2], without with { Time = Day(3) }]);

        var history = await stored.History.ChannelHistoryAsync(OfSounder with { Statistic = "used" });

        Assert.Equal([30, null, 70, null], history.Rows[0].Values);
        Assert.Equal((2, 0), (history.Cycles, history.Reasons.Count));
    }

    [Fact]
    public async Task A_long_range_is_cut_with_a_reason_and_a_limit_reads_all_of_it_by_day()
    {
        const int Count = 420;
        CycleReport Numbered(int cycle)
        {
            var sums = new DetailSums { Used = cycle, OmbCount = cycle, Omb = cycle * cycle };
            var detail = new TypeDetail(Sondes) { Levels = [new("global", VerticalCoordinate.Height, 0, sums)] };
            return Cycle(Day(0).AddHours(6 * cycle), Type(Sondes, 1, 1)) with { Detail = new CycleDetail { Types = [detail] } };
        }
        using var stored = await OfAsync(Provider.Sqlite, Enumerable.Range(0, Count).Select(Numbered));

        var cut = await stored.History.ProfileAsync(OfSondes);
        Assert.Equal((400, Day(5), Enumerable.Range(20, 400).Sum()), (cut.Cycles, cut.From, cut.Rows[0].Used));
        Assert.Equal(Absence.Limited(400, Count), Assert.Single(cut.Reasons));

        var bias = await stored.History.SectionAsync(OfSondes with { Limit = Count });
        Assert.Equal((Count, Resolution.Day, 105, 0), (bias.Cycles, bias.Resolution, bias.Times.Count, bias.Reasons.Count));
        // (0 + 1 + 4 + 9)/(0 + 1 + 2 + 3), where the mean of the cycles' biases is 2.
        Assert.Equal(2.333, bias.Rows[0].Values[0]);
        var used = await stored.History.SectionAsync(OfSondes with { Limit = Count, Statistic = "used" });
        Assert.Equal(Enumerable.Range(0, 105).Select(day => (double?)4 * day + 1.5), used.Rows[0].Values);
    }

    private static void AssertEmpty<T>(AbsenceKind kind, string words, DetailAnswer<T> answer)
    {
        Assert.Empty(answer.Rows);
        Assert.Equal(kind, Assert.Single(answer.Reasons).Kind);
        Assert.Contains(words, answer.Reasons[0].Message);
    }
}
