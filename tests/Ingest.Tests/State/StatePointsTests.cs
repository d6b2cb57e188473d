namespace EnsMon.Ingest.Tests.State;

/// <summary>Which values count.</summary>
public sealed class StatePointsTests : IDisposable
{
    private readonly StateFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData(-1e34, 0, "t:_FillValue = -1e34;")]
    [InlineData(0, -999, "t:missing_value = -999.;")]
    [InlineData(0, 1e20, "")]
    [InlineData(0, double.NaN, "")]
    public void Both_stages_are_taken_over_the_points_that_they_share(double landBefore, double landAfter, string attributes)
    {
        var sea = Ensembles.Draw(1, 12, 10, 1);
        folder.Write("bkg.mem00#.nc", sea.Map((value, point) => point < 5 ? landBefore : value), attributes: attributes);
        folder.Write("ana.mem00#.nc", sea.Map((value, point) => point < 5 ? landAfter : 5 + value / 2), attributes: attributes);

        var cycle = folder.Read();

        Near.Equal(sea.Spread(point => point < 5 ? 0 : 1), cycle.Row().PriorSpread, 1e-12);
        Near.Equal(0.5, cycle.Row().Ratio, 1e-12);
        Assert.Empty(cycle.Faults);
    }

    [Fact]
    public void An_analysis_without_coordinates_is_weighted_as_its_prior()
    {
        var prior = Ensembles.Draw(1, 4, 10, 1);
        folder.Write("mem00#_t.nc", "dimensions: y = 2; x = 2; variables: double lat(y), lon(x), t(y, x); data: lat = 0, 80; lon = 0, 1;",
            ("t", prior));
        folder.Write("mem00#_t.nc.analysis", "dimensions: y = 2; x = 2; variables: double t(y, x); data:",
            ("t", prior.Map((t, _) => t / 2)));

        Assert.All(folder.Read().Rows, row => Near.Equal(0.5, row.Ratio, 1e-12));
    }

    [Theory]
    [InlineData("float", 1e20)]
    [InlineData("float", 1e37)]
    [InlineData("double", 1e100)]
    [InlineData("double", 1e300)]
    public void A_blown_up_state_has_its_real_size(string type, double size)
    {
        var unit = Ensembles.Draw(1, 6, 0, 1);
        folder.Write("bkg.mem00#.nc", $"dimensions: z = 2; x = 3; variables: {type} t(z, x); data:",
            ("t", unit.Map((value, point) => point < 3 ? value : size * value)));

        var cycle = folder.Read();

        Near.Equal(unit.Spread(point => point < 3 ? 1 : 0), cycle.Row(level: 1).PriorSpread, 1e-6);
        Near.Equal(unit.Spread(point => point < 3 ? 0 : 1), cycle.Row(level: 2).PriorSpread / size, 1e-6);
    }

    [Theory]
    [InlineData("dimensions: x = 1; variables: double t(x), time; data: time = #;")]
    [InlineData("variables: double t; data:")]
    [InlineData("dimensions: soil = 2; y = 1; x = 1; variables: double t(y, x), smcl(soil, y, x), step; data: smcl = 1, 1; step = #;")]
    public void A_state_may_have_a_single_element(string cdl)
    {
        folder.WriteMembers("bkg.mem00#.nc", cdl, 2);

        Assert.Equal(2, folder.Read().Row().PriorSpread);
        Assert.Empty(folder.Read().Variables.Except(["t", "smcl"]));
    }
}
