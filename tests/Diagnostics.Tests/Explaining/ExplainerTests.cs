using EnsMon.Diagnostics.Explaining;
using EnsMon.Diagnostics.Explaining.Causes;
using EnsMon.Diagnostics.Explaining.Sums;
using EnsMon.Diagnostics.Health;
using EnsMon.Diagnostics.Observations;
using static EnsMon.Diagnostics.Tests.Explaining.ObservedRun;

namespace EnsMon.Diagnostics.Tests.Explaining;

public sealed class ExplainerTests
{
    private static readonly ObservedRun BiasedChannel = Biased((block, i) => block.Channel[i] == 8);

    [Theory]
    [InlineData(1, 11)]
    [InlineData(2, 20)]
    [InlineData(4, 64)]
    public void A_healthy_run_has_no_cause(int seed, int cycles) =>
        Assert.Empty(new ObservedRun { Seed = seed, Before = cycles, After = 0 }.Explain().Causes);

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void Background_errors_that_drift_everywhere_are_no_cause(int seed) =>
        Assert.Empty(new ObservedRun { Seed = seed, Before = 50, After = 0, SlowError = 0.6 }.Explain().Causes);

    [Fact]
    public void A_biased_area_stands_out_of_background_errors_that_drift()
    {
        var cause = Only(BiasedBox(2) with { SlowError = 0.6 });

        Assert.Equal(("ombBias", 15, 105), (cause.Statistic, cause.Lat, cause.Lon));
    }

    [Fact]
    public void An_area_that_moved_no_further_than_in_a_bad_spell_is_only_a_note()
    {
        var explanation = (BiasedBox(0.6) with { After = 10 }).Explain();

        Assert.Empty(explanation.Causes);
        Assert.Contains("ship in the box", explanation.Limits.Single(limit => limit.Kind == "within_weather").Message);
    }

    [Fact]
    public void A_spin_up_is_no_cause() =>
        Assert.Empty(new ObservedRun { SpreadFactor = cycle => 1 + 4 * Math.Exp(-cycle / 4.0) }.Explain().Causes);

    [Theory]
    [InlineData(20, 6)]
    [InlineData(10, 1)]
    public void A_biased_channel_is_one_cause_with_its_onset_and_size(int before, int after)
    {
        var run = BiasedChannel with { Before = before, After = after };

        var cause = Assert.Single(run.Explain().Causes);

        Assert.Equal(("ombBias", Sounder, 8, run.Onset, after), (cause.Statistic, cause.Type, cause.Channel, cause.Onset, cause.Cycles));
        Assert.Equal(1, cause.After!.Value - cause.Before!.Value, 0.3);
        Assert.Matches(@"^sounder channel 8: O−B bias went from -?0\.\d\d to [01]\.\d\d\.$", cause.Message);
    }

    [Fact]
    public void One_channel_is_found_among_a_thousand() =>
        Assert.Equal(
            8, Assert.Single((BiasedChannel with { Channels = 1000, Footprints = 30, Before = 10, After = 4 }).Explain().Causes).Channel);

    [Fact]
    public void A_band_of_channels_is_one_cause() =>
        Assert.Equal([3, 4, 5, 6], Only(Biased((block, i) => block.Channel[i] is >= 3 and <= 6)).Channels);

    [Fact]
    public void A_bias_of_a_whole_type_is_not_told_by_channel()
    {
        var cause = Only(Biased((block, _) => block.Type == Sounder));

        Assert.Equal(("ombBias", Sounder, null, null, null), (cause.Statistic, cause.Type, cause.Channel, cause.Lat, cause.Region));
    }

    [Fact]
    public void A_biased_level_is_named() => Assert.Equal(50000, Only(Biased((block, i) => block.Vertical[i] == 50000)).Level);

    [Theory]
    [InlineData(12, -3)]
    [InlineData(25, 178)]
    public void A_biased_area_is_found_across_the_edges_of_boxes(double lat, double lon)
    {
        bool IsInside(double north, double east) => Math.Abs(north - lat) < 16 && Math.Abs(Math.IEEERemainder(east - lon, 360)) < 16;

        var cause = Only(Biased((block, i) => block.Type == Ship && IsInside(block.Latitude[i], block.Longitude[i])));

        Assert.Equal(Ship, cause.Type);
        Assert.True(IsInside(cause.Lat!.Value, cause.Lon!.Value), cause.Message);
    }

    [Theory]
    [InlineData(2, 1, "ombBias")]
    [InlineData(40, 1, "ombBias")]
    [InlineData(0, 4, "ombRms")]
    public void A_bad_station_is_named_and_not_its_box(double bias, double noise, string statistic)
    {
        void Spoil(ObservationBlock block, int i) =>
            block.Value[i] = block.Stations?[i] == "S17" ? noise * block.Value[i] + bias : block.Value[i];

        var cause = Only(new ObservedRun { Fault = Spoil });

        Assert.Equal((statistic, "S17"), (cause.Statistic, cause.Station));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(30)]
    public void A_shifted_member_takes_in_the_spread_and_bias_that_it_causes(double shift)
    {
        var cause = Only(new ObservedRun { Fault = (block, i) => block.Prior.Members!.Doubles(6)[i] += shift });

        // The mean of the eight follows it by an eighth.
        Assert.Equal(7, cause.Member);
        Assert.Equal(shift * 7 / 8, cause.After!.Value, 0.05);
    }

    [Theory]
    [InlineData(null, 2)]
    [InlineData(3, 10)]
    public void A_changed_assumed_error_is_told_where_it_was_changed(int? channel, double error)
    {
        bool IsChanged(ObservationBlock block, int i) => channel is null ? block.Type == Sonde : block.Channel[i] == channel;

        var cause = Only(new ObservedRun { Fault = (block, i) => block.Error[i] = IsChanged(block, i) ? error : 1 });

        Assert.Equal(("observationError", channel, 1, error), (cause.Statistic, cause.Channel, cause.Before, cause.After));
    }

    [Fact]
    public void A_spread_that_decays_and_levels_off_is_dated_from_its_start()
    {
        var run = new ObservedRun { After = 20, SpreadFactor = cycle => cycle < 20 ? 1 : 0.3 + 0.7 * Math.Exp((19 - cycle) / 4.0) };

        var cause = run.Explain().Causes[0];

        Assert.Equal(("priorSpread", run.Onset), (cause.Statistic, cause.Onset));
    }

    [Fact]
    public void Two_causes_at_once_are_both_told()
    {
        var causes = Biased((block, i) => block.Channel[i] == 8 || block.Vertical[i] == 30000).Explain().Causes;

        Assert.Equal([(8, null), (null, 30000)], causes.Select(cause => (cause.Channel, cause.Level)));
    }

    [Fact]
    public void A_channel_that_is_no_longer_used_is_told_once()
    {
        var cause = Only(new ObservedRun
        {
            Fault = (block, i) => block.Status[i] = block.Channel[i] == 5 ? ObservationStatus.QualityControl : ObservationStatus.Used,
        });

        Assert.Equal(("used", 5, 100, 0), (cause.Statistic, cause.Channel, cause.Before, cause.After));
    }

    [Fact]
    public void A_fault_that_is_over_is_no_cause()
    {
        var later = new ObservedRun { Seed = 2, Before = 40, After = 0 }.Reports().Skip(26);

        Assert.Empty(Explain(BiasedChannel.Reports().Concat(later)).Causes);
    }

    [Fact]
    public void Too_few_cycles_are_said_to_be() =>
        Assert.Equal("too_few_cycles", Assert.Single((BiasedChannel with { Before = 3, After = 1 }).Explain().Limits).Kind);

    [Fact]
    public void Cycles_without_detail_give_the_type_and_say_what_they_lack()
    {
        var reports = Biased((block, _) => block.Type == Sounder).Reports().Select((report, cycle) => cycle >= 22
            ? report
            : report with { Detail = null, Types = [.. report.Types.Select(type => type with { Channels = [] })] });

        var explanation = Explain(reports);

        Assert.Equal(Sounder, Assert.Single(explanation.Causes).Type);
        Assert.Contains(
            explanation.Limits, limit => limit.Kind == "no_detail" && limit.Message.StartsWith("22 of", StringComparison.Ordinal));
    }

    [Fact]
    public void Cycles_that_were_stored_with_channels_alone_still_give_the_channel() =>
        Assert.Equal(8, Assert.Single(Explain(BiasedChannel.Reports().Select(report => report with { Detail = null })).Causes).Channel);

    [Fact]
    public void A_long_run_is_held_as_its_latest_cycles_and_those_about_the_onset()
    {
        var report = new ObservedRun().Reports().First();
        var held = new List<DateTime>();
        for (var cycle = 0; cycle < 1000; cycle++)
        {
            Alarm[] alarms = cycle < 300 ? [] : [new("", Severity.Warning, TimeOf(300))];
            held = ComparedCycles.ToHold([.. held, TimeOf(cycle)], new CycleDigest(report, alarms));
        }

        Assert.Equal(Enumerable.Range(250, 100).Concat(Enumerable.Range(900, 100)).Select(TimeOf), held);
    }

    private static ObservedRun Biased(Func<ObservationBlock, int, bool> where, double size = 1) =>
        new() { Fault = (block, i) => block.Value[i] += where(block, i) ? size : 0 };

    private static ObservedRun BiasedBox(double size) =>
        Biased((block, i) => block.Type == Ship && block.Latitude[i] is > 0 and < 30 && block.Longitude[i] is > 90 and < 120, size);

    private static Cause Only(ObservedRun run)
    {
        var causes = run.Explain().Causes;
        Assert.True(causes.Count == 1, string.Join('\n', causes.Select(cause => cause.Message)));
        return causes[0];
    }
}
