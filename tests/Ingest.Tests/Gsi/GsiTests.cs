using EnsMon.Diagnostics.Observations;
using EnsMon.Diagnostics.Statistics;
using EnsMon.Ingest.Tests.NetCdf;
using EnsMon.Ingest.Tests.NetCdfObservations;
using static EnsMon.Diagnostics.Observations.ObservationStatus;

namespace EnsMon.Ingest.Tests.Gsi;

public sealed class GsiTests(Fixtures fixtures)
{
    [Fact]
    public void Real_winds_of_two_members_give_their_count_and_spread()
    {
        var cycle = Analyzed.Only(RealData.PathOf("gsi/2022121619"));

        Assert.Equal((2, 53212), (cycle.Report.Members, cycle.Report.Totals.Used));
        Near.Equal(0.731546, new ObservationStatistics(cycle.Report.Totals).SpreadRatio, 0, 5e-7);
        Assert.Superset(new HashSet<string> { "conv_u/220", "conv_v/220" }, cycle.Types.ToHashSet());
    }

    [Fact]
    public void A_real_guess_and_analysis_give_the_departures_estimate()
    {
        var totals = Analyzed.Only(RealData.PathOf("gsi/2024031812")).Report.Totals;

        Assert.Equal(46385, totals.Used);
        Near.Equal(22116.74, DfsEstimates.Of(totals).Departures, 0, 5e-3);
    }

    [Fact]
    public void A_renamed_real_file_takes_its_types_and_time_from_its_content()
    {
        using var folder = new TempFolder();
        File.Copy(RealData.PathOf("gsi/2024031812/diag_conv_t_ges.2024031812.nc4"), folder.PathOf("temperatures"));

        var cycle = Analyzed.Only(folder.Path);

        Assert.Equal((Analyzed.FixtureTime, "conv_t/120"), (cycle.Report.Time, cycle.Types.First()));
    }

    [Theory]
    [InlineData("members")]
    [InlineData("with_mean")]
    [InlineData("with_control")]
    [InlineData("member_gap", "missing_members")]
    [InlineData("unmerged")]
    [InlineData("pair")]
    [InlineData("renamed_copy", "duplicate_observations")]
    [InlineData("numbered_like_loops")]
    [InlineData("renamed_humidity")]
    [InlineData("radiances")]
    [InlineData("ozone")]
    [InlineData("humidity")]
    [InlineData("bending_angle")]
    [InlineData("refractivity")]
    [InlineData("spread")]
    [InlineData("spread_of_letkf")]
    [InlineData("spread_of_humidity")]
    [InlineData("archives")]
    [InlineData("scaled_spread")]
    [InlineData("unscaled_spread")]
    [InlineData("mixed_spread")]
    [InlineData("unscaled_spread_of_correlated")]
    [InlineData("aerosol")]
    [InlineData("by_content")]
    [InlineData("beside_deterministic")]
    [InlineData("two_experiments", "mixed_experiments")]
    public void Each_layout_gives_the_figures_of_the_analysis_in_it(string layout, string? warnings = null) =>
        Analyzed.AssertAsExpected(Case(layout), warnings);

    [Theory]
    [InlineData("other_order", "anl.2024031812.nc4", "do not align.*first at row 3$")]
    [InlineData("other_order_in_archive", "/cnvstat", "^entry diag_conv_t_anl.2024031812.nc4: its rows do not align")]
    [InlineData("spread_of_other_rows", "spread.nc4", "do not align.*EnKF_fit_ges")]
    [InlineData("spread_alone", "spread.nc4", "needs the ensemble mean's diag_amsua_n19_ges")]
    [InlineData("no_flags", ".nc4", "Analysis_Use_Flag is missing")]
    [InlineData("bad_channel", ".nc4", "Channel_Index holds 0, outside 1 to 3")]
    [InlineData("binary_conventional", "2024031812", "binary.*netcdf_diag")]
    [InlineData("binary_radiance", "2024031812", "binary.*netcdf_diag")]
    [InlineData("binary_in_archive", "/radstat", "binary.*netcdf_diag")]
    public void A_file_that_cannot_serve_is_refused_with_its_cause(string layout, string file, string cause) =>
        Analyzed.AssertRefused(Case(layout), file, cause);

    [Fact]
    public void Radiances_have_channels_sites_and_reasons()
    {
        var seen = Analyzed.Only(Case("radiances")).Observations;

        Assert.Equal([(7, 0, Used), (9, 0, Used), (15, 0, Monitored), (7, 3, Used), (9, 3, Outlier)],
            seen.Take(5).Select(row => (row.Channel, row.Site, row.Status)));
        Assert.Equal(("amsua_n19/brightnessTemperature", 1.5), (seen[4].Type, seen[4].Error));
    }

    [Theory]
    [InlineData("scaled_spread", "")]
    [InlineData("mixed_spread", "scaled_spread correlated_errors")]
    [InlineData("unscaled_spread_of_correlated", "correlated_errors")]
    public void Only_values_that_mix_channels_show_a_correlated_R(string layout, string notes) =>
        Assert.Equal(notes, string.Join(' ', Analyzed.Only(Case(layout)).Input.Notes.Select(note => note.Kind)));

    [Fact]
    public void Aerosol_has_a_type_of_its_own_and_the_listed_channels() => Assert.Equal(
        [("viirs_aod_npp/aerosolOpticalDepth", 7), ("viirs_aod_npp/aerosolOpticalDepth", 9)],
        Analyzed.Only(Case("aerosol")).Observations.Take(2).Select(seen => (seen.Type, seen.Channel)));

    [Fact]
    public void Two_instruments_with_equal_spreads_keep_both_spread_files() =>
        Assert.Equal(4, Analyzed.Only(Case("equal_spreads")).Input.Plan.Files.Count);

    [Fact]
    public void Only_radiances_have_an_outlier_share()
    {
        var radiances = Analyzed.Only(Case("radiances"));

        Assert.Equal(radiances.Observations.Where(seen => seen.Status is Used or Outlier).Average(seen => seen.Status == Outlier ? 1 : 0),
            radiances.OutlierShare);
        Assert.Null(Analyzed.Only(Case("pair")).OutlierShare);
        Assert.Null(Analyzed.Only(Case("ozone")).OutlierShare);
    }

    [Fact]
    public void Conventional_data_are_split_by_report_type_with_pressure_in_pascals()
    {
        var cycle = Analyzed.Only(Case("pair"));

        Assert.Equal(["conv_t/120", "conv_t/130"], cycle.Types);
        Assert.All(cycle.Observations,
            seen => Assert.True(seen is { Coordinate: VerticalCoordinate.Pressure, Vertical: >= 1e4 and <= 1.01e5 }));
    }

    [Fact]
    public void An_archive_of_two_cycles_gives_each_its_own_entries() =>
        Assert.Equal([(12, 12), (18, 18)],
            Analyzed.All(Case("two_cycles")).Select(cycle => (cycle.Report.Time.Hour, cycle.Observations.Count)));

    private string Case(string name) => fixtures.PathOf("Gsi/gsi", name);
}
