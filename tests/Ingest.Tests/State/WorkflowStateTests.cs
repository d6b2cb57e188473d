namespace EnsMon.Ingest.Tests.State;

/// <summary>The members and times in the names that the big workflows give.</summary>
public sealed class WorkflowStateTests : IDisposable
{
    private readonly StateFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("case.clm2_000#.r.2024-03-18-43200.nc")]
    [InlineData("f.e21.f09_025.011.cam_000#.i.2024-03-18-43200.nc")]
    [InlineData("prior_inf_test.cam_000#.e.preassim.2024-03-18-43200.nc")]
    [InlineData("case.blom_000#.r.2024-03-18-43200.nc")]
    [InlineData("prior_ens#/wrfout_d01")]
    [InlineData("wrffcst_d01_2024-03-18_12:00:00_#")]
    [InlineData("wrfinput_d01.e00#")]
    [InlineData("jules.dump.20240318.43200_0#.nc")]
    [InlineData("bkg/restart_00#.nc")]
    [InlineData("gues/000#/init.nc")]
    [InlineData("filter_restart.000#")]
    [InlineData("filter_restart_d01.000#")]
    [InlineData("prior_d01.000#")]
    [InlineData("wrfinput_d01.000#")]
    [InlineData("advance_temp#/wrfinput_d01")]
    [InlineData("jules_00#.dump.20240318.43200.nc")]
    [InlineData("ens#.dump.20240318.43200.nc")]
    [InlineData("swell.bkg.20240318T120000Z_0#.nc4")]
    [InlineData("mem00#/cubed_sphere_grid_bkg.nc")]
    public void These_numbers_count_members(string name)
    {
        folder.WriteMembers(name, 2);

        var cycle = folder.Read();

        Assert.Equal((3, 2, 12), (cycle.Row().Members, cycle.Row().PriorSpread ?? cycle.Row().AnalysisSpread, cycle.Input.Plan.Time.Hour));
    }

    [Theory]
    [InlineData("wrfinput_d01_000#")]
    [InlineData("ORCA1_00000720_restart_000#.nc")]
    [InlineData("fv_core.res.tile#.nc")]
    [InlineData("MOM.res.nc.000#")]
    [InlineData("bkg/restart_000#.nc")]
    [InlineData("bkg/restart_tile_#.nc")]
    [InlineData("bkg.20240318T120000Z_000#.nc4")]
    public void These_count_ranks_or_tiles(string name)
    {
        folder.WriteMembers(name, 2);

        Assert.Empty(StateCycle.ReadAll(folder.Path));
    }

    [Theory]
    [InlineData("enkfgdas.t12z.analysis.atm.a006.nc", "enkfgdas.t12z.analysis.atm.a003.nc")]
    [InlineData("enkfgdas.t12z.atmanl.nc", "enkfgdas.t12z.atma009.nc")]
    [InlineData("enkfgdas.t12z.ratmanl.nc", "enkfgdas.t12z.atmanl.nc")]
    public void Of_a_cycles_analyses_its_own_is_read(string own, string other)
    {
        folder.WriteMembers($"mem00#/analysis/{own}", 2);
        folder.WriteMembers($"mem00#/analysis/{other}", 5);

        var cycle = folder.Read();

        Assert.Equal(2, cycle.Row().AnalysisSpread);
        Assert.Empty(cycle.Input.Notes);
    }

    [Fact]
    public void The_time_coordinate_tells_which_file_of_a_window_is_the_cycles()
    {
        foreach (var (slot, hour) in new[] { ("a", 9), ("b", 12), ("c", 15) })
            folder.WriteMembers($"mem00#/analysis_{slot}.nc", At(hour), hour);

        var cycle = folder.Read();

        Assert.Equal(12, cycle.Row().AnalysisSpread);
        Assert.Empty(cycle.Input.Notes);
    }

    [Fact]
    public void A_forecast_belongs_to_the_time_at_which_it_is_valid()
    {
        folder.WriteMembers("mem00#/forecast.nc", At(18), 2);

        Assert.Equal(18, folder.Read().Input.Plan.Time.Hour);
    }

    [Fact]
    public void The_shortest_forecast_is_the_prior()
    {
        folder.WriteMembers("2024031810/mem00#/dynf002.nc", 5);
        folder.WriteMembers("2024031811/mem00#/dynf001.nc", 2);

        var cycle = folder.Read();

        Assert.Equal(2, cycle.Row().PriorSpread);
        Assert.Empty(cycle.Input.Notes);
    }

    [Fact]
    public void The_control_the_mean_and_the_deterministic_run_are_kept_apart()
    {
        folder.WriteMembers("enkfgdas.20240318/06/mem00#/enkfgdas.t06z.atmf006.nc", 2);
        foreach (var run in new[] { "enkfgdas.20240318/06/mem000", "enkfgdas.20240318/06/ensstat", "gdas.20240318/06" })
            folder.WriteLine($"{run}/enkfgdas.t06z.atmf006.nc", "240, 240");

        Assert.Equal((3, 2), (folder.Read().Row().Members, folder.Read().Row().PriorSpread));
    }

    private static string At(int hour) =>
        $"dimensions: time = 1; variables: double time(time), t(time); time:units = \"hours since 2024-03-18\"; data: time = {hour};";
}
