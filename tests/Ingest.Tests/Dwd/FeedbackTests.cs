using EnsMon.Diagnostics.Observations;
using EnsMon.Diagnostics.Reports;
using EnsMon.Diagnostics.Statistics;
using EnsMon.Ingest.Tests.NetCdf;
using EnsMon.Ingest.Tests.NetCdfObservations;
using static EnsMon.Diagnostics.Observations.ObservationStatus;
using static EnsMon.Diagnostics.Observations.VerticalCoordinate;

namespace EnsMon.Ingest.Tests.Dwd;

public sealed class FeedbackTests(Fixtures fixtures)
{
    [Theory]
    [InlineData("one_file")]
    [InlineData("spare_room")]
    [InlineData("minimal")]
    [InlineData("reports_shuffled")]
    [InlineData("runs_shuffled")]
    [InlineData("analysed_states")]
    [InlineData("both_analyses")]
    [InlineData("by_type")]
    [InlineData("whole_suite")]
    [InlineData("two_experiments", "mixed_experiments")]
    [InlineData("copy", "duplicate_file")]
    [InlineData("mean_and_spread")]
    [InlineData("deterministic_beside_guesses")]
    [InlineData("deterministic")]
    [InlineData("rejected_report")]
    [InlineData("fill_values")]
    [InlineData("members")]
    [InlineData("members_unnumbered")]
    [InlineData("members_in_other_orders")]
    [InlineData("two_radars")]
    [InlineData("one_member_rejects")]
    [InlineData("member_of_other_rows", "missing_members")]
    public void Each_layout_gives_the_figures_of_the_analysis_in_it(string layout, string? warnings = null) =>
        Analyzed.AssertAsExpected(Folder(layout), warnings);

    [Theory]
    [InlineData("one_file")]
    [InlineData("reports_shuffled")]
    public void Each_observation_has_its_reports_type_and_its_own_level(string layout)
    {
        var seen = Analyzed.Only(Folder(layout)).Observations;

        Assert.Equal(
            [
                ("RADAR/RADVEL", -1, Height, 18), ("RAD_3_203/RAWBT", 3, Pressure, 6), ("RAD_3_570/RAWBT", 7, Pressure, 6),
                ("RAD_3_570/RAWBT", 9, Pressure, 6), ("SYNOP/T2M", -1, Surface, 18), ("TEMP/T", -1, Pressure, 6),
                ("TEMP/U", -1, Pressure, 6), ("TEMP/V", -1, Pressure, 6),
            ],
            seen.CountBy(one => (one.Type, one.Channel, one.Coordinate))
                .Select(kind => (kind.Key.Type, kind.Key.Channel, kind.Key.Coordinate, kind.Value))
                .OrderBy(kind => kind.Type, StringComparer.Ordinal).ThenBy(kind => kind.Channel));
        Assert.Equal([120, 2500, 30000], seen.Where(one => !one.Type.StartsWith('T')).Select(one => one.Vertical).Distinct().Order());
        Assert.Equal(6, seen.Where(one => one.Type == "RAD_3_570/RAWBT").DistinctBy(one => one.Site).Count());
        Assert.Equal(18, seen.Where(one => one.Type == "SYNOP/T2M").DistinctBy(one => one.Site).Count());
    }

    [Theory]
    [InlineData("spare_room")]
    [InlineData("reports_shuffled")]
    public void Each_observation_has_its_reports_station(string layout)
    {
        using var block = Analyzed.Only(Folder(layout)).Input.ReadBlocks().Single(block => block.Type == "TEMP/T");

        Assert.Equal(["10000", "10001", "10008", "10009", "10016", "10017"], block.Stations!.Order());
    }

    [Fact]
    public void A_radar_observation_lies_where_the_beam_is_and_not_at_the_station()
    {
        using var block = Analyzed.Only(Folder("one_file")).Input.ReadBlocks().Single(block => block.Type == "RADAR/RADVEL");

        Assert.Equal([(50.0, 10.0)], block.Latitude.ToArray().Zip(block.Longitude.ToArray()).Distinct());
    }

    [Fact]
    public void Each_state_and_check_has_its_reason() => Assert.Equal(
        [(Used, 60), (Monitored, 2), (Outlier, 2), (QualityControl, 4), (NotSelected, 4)],
        Analyzed.Only(Folder("one_file")).Observations.CountBy(seen => seen.Status).Select(count => (count.Key, count.Value)).Order());

    [Fact]
    public void The_time_of_day_is_read_without_its_leading_zeros() =>
        Assert.Equal([0, 30, 360], Analyzed.All(Folder("early_hours")).Select(cycle => cycle.Report.Time.TimeOfDay.TotalMinutes));

    [Fact]
    public void Relative_errors_give_no_figures()
    {
        var cycle = Analyzed.Only(Folder("relative_errors"));

        Assert.Equal((72, 0), (cycle.Report.Totals.Total, cycle.Report.Totals.Used));
        Assert.Contains(cycle.Input.Notes, note => note is { Kind: NoteKinds.RelativeErrors, IsWarning: true });
    }

    [Fact]
    public void A_file_that_repeats_another_over_several_blocks_gives_that_multiple_of_its_sums()
    {
        var (once, repeated) = (Analyzed.Only(Folder("one_file")), Analyzed.Only(Folder("long")));

        Assert.True(repeated.Observations.Count > ObservationBlock.PreferredCount);
        Assert.Equal(
            once.Observations.CountBy(seen => (seen.Type, seen.Status)).ToDictionary(count => count.Key, count => 500 * count.Value),
            repeated.Observations.CountBy(seen => (seen.Type, seen.Status)).ToDictionary());
        Near.Equal(500 * DfsEstimates.Of(once.Report.Totals).Posterior!.Value, DfsEstimates.Of(repeated.Report.Totals).Posterior, 1e-10);
    }

    [Theory]
    [InlineData("no_time", "are no time: '20240318' and '2500'")]
    [InlineData("too_many_reports", "n_hdr is 25, but variable i_body has 24 rows")]
    [InlineData("unwritten_reports", "report 25 has no i_body or l_body")]
    [InlineData("rows_without_report", "reports have 69 observations, but n_body is 72")]
    [InlineData("overlapping_reports", "i_body of report 5 is 12, where 13 is due")]
    [InlineData("no_errors", "lacks the variable e_o")]
    [InlineData("half_an_analysis", "12 first-guess members, but 8 of the analysis")]
    [InlineData("cut_short", "cut short|truncated")]
    public void A_damaged_file_is_refused_with_its_cause(string layout, string cause) =>
        Analyzed.AssertRefused(Folder(layout), "ekf.nc", cause);

    private string Folder(string layout) => fixtures.PathOf("Dwd/feedback", layout);
}
