using EnsMon.Ingest.Cycles;
using EnsMon.Ingest.State;

namespace EnsMon.Ingest.Tests.State;

public sealed class StateNamingTests : IDisposable
{
    private readonly StateFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("preassim_member_000#.nc", "analysis_member_000#.nc")]
    [InlineData("forecast_member_000#_d01.nc", "output_member_000#_d01.nc")]
    [InlineData("bg/mem00#/state.nc", "an/mem00#/state.nc")]
    [InlineData("mem00#/model/atmos/restart/fv_core.res.tile1.nc", "mem00#/analysis/atmos/fv_core.res.tile1.nc")]
    [InlineData("mem00#/prior.mem00#.nc", "mem00#/posterior.mem00#.nc")]
    [InlineData("ocn.bkg.ens.#.nc", "ocn.ana.ens.#.nc")]
    [InlineData("analysis/ens20/run/ens/mem00#.nc", "analysis/ens20/run/ana/mem00#.nc")]
    [InlineData("prior/2024031812/mem00#.nc", "analysis/2024031812/mem00#.nc")]
    [InlineData("prior/members/mem00#.nc", "analysis/members/mem00#.nc")]
    [InlineData("ens0#/prior.nc", "ens0#/analysis.nc")]
    [InlineData("m00#/prior.m00#.nc", "m00#/analysis.m00#.nc")]
    [InlineData("prior_00#.nc", "analysis_00#.nc")]
    public void Names_tell_the_members_and_the_stages(string prior, string analysis)
    {
        folder.WriteMembers(prior, 4);
        folder.WriteMembers(analysis, 3);

        var cycle = folder.Read();

        Assert.Equal((3, 4, 3, 0.75), (cycle.Row().Members, cycle.Row().PriorSpread, cycle.Row().AnalysisSpread, cycle.Row().Ratio));
        Assert.Empty(cycle.Faults);
    }

    [Fact]
    public void DARTs_attribute_tells_what_the_name_does_not()
    {
        folder.WriteMembers("restart_d01.000#",
            "dimensions: x = 2; variables: double t(x); :DART_file_information = \"output ensemble member    #\"; data:", 2, 2);

        Assert.Equal((null, 2), (folder.Read().Row().PriorSpread, folder.Read().Row().AnalysisSpread));
    }

    [Fact]
    public void Settings_tell_what_nothing_else_does()
    {
        folder.WriteMembers("before.e#", 4);
        folder.WriteMembers("after.e#", 1);

        Assert.Empty(StateCycle.ReadAll(folder.Path));
        Assert.Equal(
            0.25, folder.Read(new StateSettings { MemberPattern = @"\.e(\d)$", Prior = ["before.*"], Analysis = ["after.*"] }).Row().Ratio);
    }

    [Fact]
    public void The_stages_beside_the_update_are_preferred()
    {
        foreach (var (index, stage) in "input forecast preassim postassim analysis output".Split(' ').Index())
            folder.WriteMembers($"{stage}_member_000#.nc", index + 1);

        var cycle = folder.Read();

        Assert.Equal((3, 5), (cycle.Row().PriorSpread, cycle.Row().AnalysisSpread));
        Assert.Empty(cycle.Input.Notes);
    }

    [Fact]
    public void Means_spreads_inflation_and_grids_are_not_members()
    {
        folder.WriteMembers("mem00#/bkg.nc", 2);
        foreach (var name in new[] { "ensmean/bkg.nc", "bkg_mean.nc", "bkg_sd.nc", "bkg_priorinf_mean.nc" })
            folder.WriteLine(name, "1, 1");
        folder.WriteMembers("mem00#/grid_spec.nc", 0);

        var cycle = folder.Read();

        Assert.Equal((3, 2, null), (cycle.Row().Members, cycle.Row().PriorSpread, cycle.Row().AnalysisSpread));
        Assert.Empty(cycle.Faults);
        Assert.Empty(cycle.Input.Notes);
    }

    [Fact]
    public void Only_the_six_hour_forecast_of_the_global_workflow_is_a_prior()
    {
        foreach (var hour in new[] { 3, 6, 9 })
            folder.WriteMembers($"mem00#/enkfgdas.t12z.atmf00{hour}.nc", hour);

        var cycle = folder.Read();

        Assert.Equal((new DateTime(2024, 3, 18, 18, 0, 0), 6), (cycle.Input.Plan.Time, cycle.Row().PriorSpread));
    }

    [Fact]
    public void Tiles_are_pooled_and_nests_are_kept_apart()
    {
        folder.WriteMembers("mem00#/bkg.tile1.nc", 1);
        folder.WriteMembers("mem00#/bkg.tile2.nc", 7);
        folder.WriteMembers("mem00#/bkg_d02.nc", 3);

        Assert.Equal((5, 3), (folder.Read().Row().PriorSpread, folder.Read().Row("d02/t").PriorSpread));
    }

    [Fact]
    public void Of_two_ensembles_with_the_same_variables_one_is_read_with_a_warning()
    {
        folder.WriteMembers("a/bkg.mem00#.nc", 1);
        folder.WriteMembers("b/bkg.mem00#.nc", 2);

        var cycle = folder.Read();

        Assert.Equal(1, cycle.Row().PriorSpread);
        Assert.Equal("state_found_twice", Assert.Single(cycle.Input.Notes, note => note.IsWarning).Kind);
    }

    [Fact]
    public void A_file_that_is_no_ensemble_is_unrelated_and_a_lone_member_makes_no_cycle()
    {
        folder.WriteLine("forecast.nc", "1, 2");
        folder.Write("counts.nc", "dimensions: number = 5000; x = 2; variables: float t(number, x);");
        folder.Write("mem001/notes.nc", "dimensions: n = 2; variables: int flags(n); data: flags = 1, 2;");
        Assert.All(StateCycle.Describe(folder.Path, new InputSettings()), file => Assert.Equal(InputKind.Unrelated, file.Kind));

        folder.WriteLine("mem001/bkg.nc", "1, 2");
        folder.Write("mem001.nc", "dimensions: x = 2; variables: float t(x); data: t = 1, 2;", cycle: "undated");
        Assert.Empty(StateCycle.ReadAll(folder.Path));
    }

    [Fact]
    public void Undated_members_in_a_numbered_ensemble_folder_join_the_cycle_above()
    {
        static string Line(int value) => $"dimensions: x = 2; variables: float t(x); data: t = {250 + value}, {250 + value};";
        for (var member = 1; member <= 3; member++)
        {
            folder.Write($"bkg.2024031812.mem00{member}.nc", Line(4 * member), cycle: "run");
            folder.Write($"ensemble_6565/mem00{member}_temp.nc.analysis", Line(3 * member), cycle: "run");
        }

        Assert.Equal(0.75, folder.Read().Row().Ratio);
    }

    [Fact]
    public void Settings_choose_variables_or_switch_states_off()
    {
        folder.WriteMembers("bkg.mem00#.nc", "dimensions: x = 2; variables: double t(x); double q(x); data: q = #, 1;", 1, 1);

        Assert.Equal(["q"], folder.Read(new StateSettings { Variables = ["q*"] }).Variables);
        Assert.Empty(StateCycle.ReadAll(folder.Path, new StateSettings { Enabled = false }));
    }
}
