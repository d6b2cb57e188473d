using System.Text.Json;
using EnsMon.Ingest.Cycles;
using EnsMon.Ingest.State;

namespace EnsMon.Ingest.Tests.State;

public sealed class GridFileTests : IDisposable
{
    private const string Restart = "dimensions: yaxis_1 = 2; xaxis_1 = 2; variables: double t(yaxis_1, xaxis_1); data:";

    // Each grid has its first row at 50° S and its second at 50° N, with areas of 1, 3, 2 and 2.
    private const string GridSpec = """
        dimensions: grid_yt = 2; grid_xt = 2;
        variables: float grid_yt(grid_yt), grid_xt(grid_xt);
          float grid_latt(grid_yt, grid_xt), grid_lont(grid_yt, grid_xt), area(grid_yt, grid_xt);
          grid_yt:units = "degrees_N"; grid_xt:units = "degrees_E";
        data: grid_yt = 1, 2; grid_xt = 1, 2; grid_latt = -50, -50, 50, 50; grid_lont = 0, 10, 0, 10; area = 1, 3, 2, 2;
        """;

    private const string SuperGrid = """
        dimensions: nyp = 5; nxp = 5; ny = 4; nx = 4; variables: double x(nyp, nxp), y(nyp, nxp), area(ny, nx);
        data: x = 0,1,2,3,4, 0,1,2,3,4, 0,1,2,3,4, 0,1,2,3,4, 0,1,2,3,4;
          y = 0,0,0,0,0, 0,-50,0,-50,0, 0,0,0,0,0, 0,50,0,50,0, 0,0,0,0,0; area = 1,1,6,2, 1,1,2,2, 2,2,5,1, 2,2,1,1;
        """;

    private const string Geometry = """
        dimensions: lath = 2; lonh = 2; variables: double geolat(lath, lonh), geolon(lath, lonh), Ah(lath, lonh), wet(lath, lonh);
        data: geolat = -50, -50, 50, 50; geolon = 0, 10, 0, 10; Ah = 1, 3, 2, 2; wet = 1, 1, 1, 0;
        """;

    private readonly StateFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("grid_spec.nc", GridSpec, 12.5)]
    [InlineData("ocean_hgrid.nc", SuperGrid, 12.5)]
    [InlineData("ocean_geometry.nc", Geometry, 9)]
    public void A_grid_in_the_tree_gives_regions_and_weights_and_is_no_file_of_the_cycle(string name, string cdl, double northern)
    {
        folder.WriteMembers("mem00#/bkg.nc", Restart, 1, 2, 3, 4);
        folder.Write(name, cdl, cycle: "fix");

        var cycle = folder.Read();

        Near.Equal(Math.Sqrt((1 + 3 * 4) / 4.0), cycle.Row(region: "sh").PriorSpread, 1e-12);
        Near.Equal(Math.Sqrt(northern), cycle.Row(region: "nh").PriorSpread, 1e-12);
        Assert.Equal("state_grid_file", Assert.Single(cycle.Input.Notes).Kind);
        Assert.Equal(3, cycle.Input.Plan.Files.Count);
        Assert.Equal(cycle.Input.Plan.Grids, JsonSerializer.Deserialize<CyclePlan>(JsonSerializer.Serialize(cycle.Input.Plan))!.Grids);
    }

    [Fact]
    public void Each_tile_takes_its_own_grid()
    {
        folder.WriteMembers("mem00#/bkg.tile1.nc", Restart, 1, 1, 1, 1);
        folder.WriteMembers("mem00#/bkg.tile2.nc", Restart, 2, 2, 2, 2);
        folder.Write("grid_spec.tile1.nc", GridSpec.Replace("-50, -50, 50, 50", "0, 0, 5, 5"), cycle: "fix");
        folder.Write("grid_spec.tile2.nc", GridSpec, cycle: "fix");

        Assert.Equal((1, 2), (folder.Read().Row(region: "tropics").PriorSpread, folder.Read().Row(region: "nh").PriorSpread));
    }

    [Fact]
    public void Winds_on_the_edges_lie_between_the_centres()
    {
        folder.WriteMembers("mem00#/bkg.nc", Restart.Replace("yaxis_1 = 2", "yaxis_1 = 3"), 1, 1, 2, 2, 3, 3);
        folder.Write("grid_spec.nc", GridSpec, cycle: "fix");

        Assert.Equal(2, folder.Read().Row(region: "tropics").PriorSpread);
    }

    [Fact]
    public void The_setting_may_name_an_MPAS_mesh_outside_the_tree()
    {
        using var elsewhere = new StateFolder();
        elsewhere.Write("x1.2.invariant.nc", """
            dimensions: nCells = 2; variables: double latCell(nCells), lonCell(nCells), areaCell(nCells);
            data: latCell = 1, -1; lonCell = 0.1, 3; areaCell = 3, 1;
            """, cycle: "fix");
        folder.WriteMembers("mem00#/bkg.nc", "dimensions: nCells = 2; nVertLevels = 2; variables: double t(nCells, nVertLevels); data:",
            1, 2, 3, 4);

        var cycle = folder.Read(new StateSettings { Grid = [$"{elsewhere.Path}/fix/*.invariant.nc"] });
        var misspelt = folder.Read(new StateSettings { Grid = [$"{elsewhere.Path}/fix/mesh.nc"] });

        Near.Equal(Math.Sqrt((3 * 1 + 9) / 4.0), cycle.Row(level: 1).PriorSpread, 1e-12);
        Near.Equal(4, cycle.Row(level: 2, region: "sh").PriorSpread, 1e-12);
        Assert.Equal("state_grid_unusable", Assert.Single(misspelt.Input.Notes, note => note.IsWarning).Kind);
    }

    [Fact]
    public void A_grid_of_another_shape_is_not_used()
    {
        folder.WriteMembers("mem00#/bkg.nc", Restart.Replace("xaxis_1 = 2", "xaxis_1 = 4"), 1, 1, 1, 1, 1, 1, 1, 1);
        folder.Write("grid_spec.nc", GridSpec, cycle: "fix");

        Assert.Equal("global", Assert.Single(folder.Read().Rows).Region);
    }

    [Fact]
    public void Unset_settings_leave_the_stamps_of_stored_files_as_they_were() => Assert.Equal(
        """{"Enabled":true,"Prior":[],"Analysis":[],"Variables":[],"Members":null,"MemberPattern":null,"MemberZero":0,"""
        + "\"MemberDimension\":null,\"AreaVariable\":null,\"MaskVariable\":null}",
        JsonSerializer.Serialize(new StateSettings()));
}
