using EnsMon.Diagnostics.Observations;
using EnsMon.Diagnostics.Reports;
using EnsMon.Ingest.Cycles;
using EnsMon.Ingest.Ioda;
using EnsMon.Ingest.Tests.NetCdf;
using EnsMon.Ingest.Tests.NetCdfObservations;
using static EnsMon.Diagnostics.Observations.ObservationStatus;

namespace EnsMon.Ingest.Tests.Ioda;

public sealed class IodaTests(Fixtures fixtures)
{
    [Theory]
    [InlineData("one_step")]
    [InlineData("channels")]
    [InlineData("version_2")]
    [InlineData("version_1")]
    [InlineData("version_1_channels")]
    [InlineData("time_from_observations")]
    [InlineData("observer_only")]
    [InlineData("linear_observer", "posterior_errors")]
    [InlineData("converter_fill", "posterior_errors")]
    [InlineData("small_fill", "posterior_errors")]
    [InlineData("undeclared_fill", "posterior_errors")]
    [InlineData("modulated")]
    [InlineData("derived_values")]
    [InlineData("member_gap", "missing_members")]
    [InlineData("missing_in_one_member")]
    [InlineData("members_and_oman")]
    [InlineData("departures_only")]
    [InlineData("outer_loops")]
    [InlineData("hofx_application")]
    [InlineData("observer_and_solver")]
    [InlineData("linear_observer_and_solver")]
    [InlineData("later_posterior")]
    [InlineData("renamed_ombg")]
    [InlineData("posterior_by_folder")]
    [InlineData("ranks")]
    [InlineData("halo")]
    [InlineData("ranks_and_merged", "duplicate_observations")]
    [InlineData("rank_missing", "missing_rank_files")]
    [InlineData("file_per_member")]
    [InlineData("members_and_ranks")]
    [InlineData("twins_and_temporaries", "duplicate_file")]
    [InlineData("converted_twin", "duplicate_file")]
    [InlineData("observer_of_another_name", "duplicate_observations")]
    [InlineData("one_input_two_spaces")]
    [InlineData("profile")]
    [InlineData("archive")]
    [InlineData("solver_with_halo")]
    [InlineData("whole_observer")]
    [InlineData("joined_halos")]
    [InlineData("three_steps")]
    [InlineData("column_on_ranks")]
    [InlineData("one_level_a_rank")]
    [InlineData("numbered_last")]
    [InlineData("numbered_like_ranks")]
    [InlineData("numbered_folders")]
    [InlineData("numbered_within")]
    [InlineData("numbered_types")]
    [InlineData("hours", "mixed_experiments")]
    [InlineData("named_for_inflation", "mixed_experiments")]
    public void Each_layout_gives_the_figures_of_the_analysis_in_it(string layout, string? warnings = null) =>
        Analyzed.AssertAsExpected(Case(layout), warnings);

    [Fact]
    public void A_setting_makes_a_second_observer_run_the_posterior() =>
        Analyzed.AssertAsExpected(Case("posterior_by_setting"), null, new() { Posterior = ["**/second/*.nc"] });

    [Fact]
    public void A_setting_overrules_a_name_that_suggests_the_posterior()
    {
        var cycle = Analyzed.Only(Case("posterior_by_folder"), new() { Prior = ["getkf_post/**"] });

        Assert.Equal((72, 0), (cycle.Report.Totals.Total, cycle.Report.Totals.PosteriorSpreadCount));
    }

    [Theory]
    [InlineData("input_only", ".nc", "no H\\(x\\).*obsdataout")]
    [InlineData("no_errors", ".nc", "no observation errors")]
    [InlineData("no_values", ".nc", "ObsValue is missing")]
    [InlineData("other_values", "late/diag_sondes_2024031812.nc", "do not align.*first at row 7$")]
    [InlineData("fewer_rows", "late/diag_sondes_2024031812.nc", "71 rows, against 72")]
    [InlineData("member_without_variable", ".nc", "hofx0_5/airTemperature is missing")]
    [InlineData("member_of_other_shape", ".nc", @"hofx0_5/airTemperature has the shape \(3\)")]
    [InlineData("other_members", "diag_winds_2024031812.nc", "lacks member 5, and has member 3")]
    [InlineData("damaged_entry", "/atmensstat", "^entry diag_winds_2024031812.nc: .*damaged")]
    [InlineData("too_many_observations", ".nc", "3,000,000,000, outside the limit")]
    public void A_file_that_cannot_serve_is_refused_with_its_cause(string layout, string file, string cause) =>
        Analyzed.AssertRefused(Case(layout), file, cause);

    [Fact]
    public void Only_a_file_with_flags_has_an_outlier_share()
    {
        Assert.True(Analyzed.Only(Case("one_step")).OutlierShare > 0);
        Assert.Null(Analyzed.Only(Case("linear_observer")).OutlierShare);
    }

    [Fact]
    public void Flags_keep_their_reasons_and_an_outlier_gets_its_error_back()
    {
        var unused = Analyzed.Only(Case("one_step")).Observations.FindAll(seen => seen.Status != Used);

        Assert.Equal([ForwardOperatorFailed, NotSelected, QualityControl, MissingValue, Monitored, NotSelected, Outlier],
            unused.Take(7).Select(seen => seen.Status));
        Assert.All(unused, seen => Assert.Equal(seen.Status == Outlier, seen.Error > 0));
    }

    [Theory]
    [InlineData("channels", "sondes/brightnessTemperature")]
    [InlineData("version_1_channels", "sondes/brightness_temperature")]
    public void Channels_have_the_instruments_numbers_and_share_a_site(string layout, string type) => Assert.Equal(
        [(type, 7, 0), (type, 9, 0), (type, 15, 0), (type, 7, 1)],
        Analyzed.Only(Case(layout)).Observations.Take(4).Select(seen => (seen.Type, seen.Channel, seen.Site)));

    [Fact]
    public void Pressure_comes_in_pascals() => Assert.All(Analyzed.Only(Case("version_2")).Observations, seen =>
        Assert.True(seen is { Coordinate: VerticalCoordinate.Pressure, Vertical: >= 1e4 and <= 1e5 }));

    [Fact]
    public void A_gap_in_the_members_is_a_fault() => Assert.Contains(Analyzed.Only(Case("member_gap")).Input.MemberFaults,
        fault => fault is { Kind: MemberFaultKind.Missing, Members: [3], Where: "sondes" });

    [Theory]
    [InlineData("diag_iasi_metop-b_2013071006.nc", "iasi_metop-b", "")]
    [InlineData("diag_lobs_amsua_n19_2024031812.nc.gz", "amsua_n19", "")]
    [InlineData("diag_solv_amsua_n19_2024031812_0012.nc", "amsua_n19", "_0012")]
    [InlineData("jdiag_aircar_airTemperature_133.nc", "aircar_airTemperature_133", "")]
    [InlineData("obsout_da_abi_g16_0003_0001.h5", "abi_g16", "_0003_0001")]
    [InlineData("amsua_n19.20211211T210000Z.nc4", "amsua_n19", "")]
    [InlineData("gdas.t06z.sondes.2021-12-11_21.00.00.mem012.nc", "sondes", "")]
    [InlineData("sst_viirs_2021-12-11T21:00:00Z_out.nc4", "sst_viirs_out", "")]
    [InlineData("2021121121_member7_diag_sfc.nc", "sfc", "")]
    [InlineData("diag_2021121121.nc", "obs", "")]
    public void The_obs_space_is_the_name_without_what_changes_between_cycles(string file, string space, string rank) =>
        Assert.Equal(new IodaName(space, rank, SaysPosterior: false), IodaName.Of("/data/" + file));

    [Theory]
    [InlineData("sondes_q_hofx_2020121500_m.nc4", "2020-12-15T00:00:00", 102)]
    [InlineData("uocn_surface.nc", "2018-04-15T12:00:00", 201)]
    [InlineData("satwind.20211211T210000Z.nc4", "2021-12-11T21:00:00", 0)]
    public void Real_files_without_members_are_read(string name, string time, long used)
    {
        using var folder = new TempFolder();
        File.Copy(RealData.PathOf("ioda/" + name), folder.PathOf(name));

        var report = Analyzed.Only(folder.Path).Report;

        Assert.Equal((time, used), ($"{report.Time:s}", report.Totals.Used));
    }

    [Fact]
    public void A_real_input_file_is_unusable() =>
        Assert.Equal(InputKind.Unusable, InputCatalog.Describe(RealData.PathOf("ioda/amsua_n19.20211211T210000Z.nc4"), new()).Kind);

    private string Case(string name) => fixtures.PathOf("Ioda/jedi", name);
}
