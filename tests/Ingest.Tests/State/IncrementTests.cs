using EnsMon.Ingest.State;

namespace EnsMon.Ingest.Tests.State;

public sealed class IncrementTests : IDisposable
{
    private const int Points = 24;
    private const string History = """
        dimensions: pfull = 2; grid_yt = 3; grid_xt = 4;
        variables: float pfull(pfull); double grid_yt(grid_yt), grid_xt(grid_xt), tmp(pfull, grid_yt, grid_xt);
          grid_yt:units = "degrees_N"; grid_xt:units = "degrees_E";
        data: pfull = 200, 800; grid_yt = 60, 0, -60; grid_xt = 0, 90, 180, 270;
        """;

    private static readonly double[][] Prior = Ensembles.Draw(1, Points, 280, 1);
    private static readonly double[][] Increments = Prior.Map((value, _) => 0.4 * (280 - value)).Plus(Ensembles.Draw(2, Points, 0, 0.1));

    private readonly StateFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("mem00#/bkg.nc", "mem00#/analysis/ocean/enkfgdas.t12z.ocninc.nc")]
    [InlineData("mem00#_temp.nc", "mem00#_temp.nc.increment")]
    [InlineData("bkg/mem00#.nc", "incr/mem00#.nc")]
    [InlineData("mem00#/bkg.nc", "mem00#/analysis.nc")]
    [InlineData("mem00#/state.nc", "mem00#/delta.nc")]
    public void Increments_are_told_by_name_or_by_value_and_added(string prior, string increments)
    {
        folder.Write(prior, Prior);
        folder.Write(increments, Increments);

        var cycle = folder.Read();

        Near.Equal(Prior.Spread(), cycle.Row().PriorSpread, 1e-12);
        Near.Equal(Prior.Plus(Increments).Spread(), cycle.Row().AnalysisSpread, 1e-12);
        Assert.DoesNotContain(cycle.Input.Notes, note => note.IsWarning);
        Assert.Empty(cycle.Faults);
    }

    [Theory]
    [InlineData(0.6, 0.6)]
    [InlineData(-0.4, 0.6)]
    public void A_field_near_zero_is_told_by_its_correlation_with_the_prior(double factor, double ratio)
    {
        var wind = Ensembles.Draw(3, Points, 0, 1);
        folder.Write("mem00#/bkg.nc", wind);
        folder.Write("mem00#/analysis.nc", wind.Map((value, _) => factor * value));

        Near.Equal(ratio, folder.Read().Row().Ratio, 1e-12);
    }

    [Fact]
    public void An_unnamed_ensemble_beside_a_named_prior_is_an_increment_or_gets_a_note()
    {
        var wind = Ensembles.Draw(3, Points, 0, 1);
        folder.Write("mem00#/bkg.nc", wind);
        folder.Write("mem00#/a.nc", wind.Map((value, _) => -0.4 * value));
        folder.Write("mem00#/b.nc", wind.Map((value, _) => 0.9 * value));

        var cycle = folder.Read();

        Near.Equal(0.6, cycle.Row().Ratio, 1e-12);
        Assert.Contains("/b.nc", Assert.Single(cycle.Input.Notes, note => note.Kind == "state_stage_unknown").Message);
    }

    [Fact]
    public void Doubtful_values_name_the_settings_that_decide()
    {
        var (wind, small) = (Ensembles.Draw(3, Points, 0, 1), Ensembles.Draw(4, Points, 0, 0.05));
        folder.Write("mem00#/bkg.nc", wind);
        folder.Write("mem00#/analysis.nc", small);

        var (asIncrement, asAnalysis) = (folder.Read(new() { Increment = ["analysis.nc"] }), folder.Read(new() { Analysis = ["an*"] }));

        Assert.Contains("input.state.increment", Assert.Single(folder.Read().Input.Notes, note => note.IsWarning).Message);
        Near.Equal(wind.Plus(small).Spread(), asIncrement.Row().AnalysisSpread, 1e-12);
        Near.Equal(small.Spread(), asAnalysis.Row().AnalysisSpread, 1e-12);
        Assert.Empty(asAnalysis.Input.Notes);
    }

    [Theory]
    [InlineData("1, 2", "-60, 0, 60", false, true)]
    [InlineData("800, 200", "60, 0, -60", true, false)]
    public void GSIs_increments_are_turned_to_the_order_of_the_history_files(string levels, string latitudes, bool upward, bool northward)
    {
        int Source(int point) =>
            (upward ? 1 - point / 12 : point / 12) * 12 + (northward ? 2 - point / 4 % 3 : point / 4 % 3) * 4 + point % 4;
        folder.Write("mem00#/bkg.nc", History, ("tmp", Prior));
        WriteGsi(levels, latitudes, [.. Increments.Select(member => member.Select((_, point) => member[Source(point)]).ToArray())]);

        var row = folder.Read(new StateSettings { Variables = ["tmp"] }).Row("tmp", level: 1, region: "nh");

        Near.Equal(Prior.Plus(Increments).Spread(point => point < 4 ? 1 : 0), row.AnalysisSpread, 1e-12);
    }

    [Fact]
    public void Increments_on_another_grid_give_no_analysis_and_a_note()
    {
        folder.Write("mem00#/bkg.nc", History, ("tmp", Prior));
        WriteGsi("1, 2", "-45, 0, 45", Increments);

        var cycle = folder.Read();

        Assert.Null(cycle.Row("tmp").AnalysisSpread);
        Assert.Equal(("state_increments_unused", false), (Assert.Single(cycle.Input.Notes).Kind, cycle.Input.Notes[0].IsWarning));
    }

    [Fact]
    public void The_layer_thickness_beside_MOM6s_increments_is_not_added()
    {
        const string Ocean = "dimensions: x = 24; variables: double Temp(x), h(x); data:";
        var thickness = Ensembles.Draw(5, Points, 10, 0.1);
        folder.Write("mem00#/bkg.nc", Ocean, ("Temp", Prior), ("h", thickness));
        folder.Write("mem00#/mom6_increment.i006.nc", Ocean, ("Temp", Increments), ("h", thickness));

        var cycle = folder.Read();

        Near.Equal(Prior.Plus(Increments).Spread(), cycle.Row("Temp").AnalysisSpread, 1e-12);
        Assert.Null(cycle.Row("h").AnalysisSpread);
    }

    [Fact]
    public void Increments_in_a_file_for_each_tile_meet_the_prior_that_holds_all_tiles()
    {
        folder.Write("mem00#/bkg.nc", History, ("tmp", Prior.Map((value, _) => 2 * value)));
        folder.Write("mem00#/cubed_sphere_grid_bkg.nc", "dimensions: tile = 2; y = 3; x = 4; variables: double tmp(tile, y, x); data:",
            ("tmp", Prior));
        foreach (var tile in new[] { 1, 2 })
        {
            folder.Write($"mem00#/cubed_sphere_grid_atminc.tile{tile}.nc", "dimensions: y = 3; x = 4; variables: double T_inc(y, x); data:",
                ("T_inc", [.. Increments.Select(member => member.Chunk(12).ElementAt(tile - 1))]));
        }

        var cycle = folder.Read();

        Near.Equal(Prior.Plus(Increments).Spread() / Prior.Spread(), cycle.Row("tmp").Ratio, 1e-12);
        Assert.DoesNotContain(cycle.Input.Notes, note => note.IsWarning);
    }

    [Fact]
    public void A_member_without_its_increment_is_missing_and_an_analysis_outranks_increments()
    {
        folder.Write("mem00#/bkg.nc", Prior);
        folder.Write("mem00#/inc.nc", Increments);
        File.Delete($"{folder.Path}/2024031812/mem002/inc.nc");
        Assert.Equal(["Missing 2 in analysis state"], folder.Read().Faults);

        folder.Write("mem00#/analysis.nc", Prior.Map((value, _) => 140 + value / 2));
        Near.Equal(0.5, folder.Read().Row().Ratio, 1e-12);
        Assert.Empty(folder.Read().Faults);
    }

    private void WriteGsi(string levels, string latitudes, double[][] increments) => folder.Write("mem00#/enkfgdas.t12z.ratminc.nc", $"""
        dimensions: lev = 2; lat = 3; lon = 4; variables: float lev(lev), pfull(lev), lat(lat), lon(lon); double T_inc(lev, lat, lon);
        data: lev = {levels}; pfull = {levels}; lat = {latitudes}; lon = 0, 90, 180, 270;
        """, ("T_inc", increments));
}
