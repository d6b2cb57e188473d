using System.Text.Json;
using EnsMon.Diagnostics;
using EnsMon.Diagnostics.State;
using EnsMon.Ingest.Cycles;
using EnsMon.Ingest.NetCdf.Opening;

namespace EnsMon.Ingest.Tests.State;

public sealed class RealStateTests
{
    [Theory]
    [InlineData("ps", "TmpJ")]
    [InlineData("t", "TmpJ")]
    [InlineData("u", "VelJ")]
    [InlineData("v", "VelJ")]
    public void The_spread_of_the_bgrid_members_is_that_of_DARTs_own_sd_files(string variable, string latitudes)
    {
        var cycle = Assert.Single(StateCycle.ReadAll(RealData.PathOf("state/bgrid")));
        var lat = Values("state/bgrid/preassim_sd.nc", latitudes);
        double Expected(double[] sd, StateSpread row)
        {
            var points = sd.Select((value, i) => (value, Lat: lat[i / 60 % lat.Length], Level: i / 60 / lat.Length + 1))
                .Where(point => (row.Level ?? point.Level) == point.Level)
                .Where(point => row.Region == "global" || row.Region == (point.Lat > 30 ? "nh" : point.Lat < -30 ? "sh" : "tropics"))
                .ToList();
            var area = points.Sum(point => double.CosPi(point.Lat / 180));
            return Math.Sqrt(points.Sum(point => double.CosPi(point.Lat / 180) * point.value * point.value) / area);
        }

        var rows = cycle.Rows.Where(row => row.Variable == variable).ToList();
        Assert.Equal(variable == "ps" ? 4 : 24, rows.Count);
        Assert.Contains(cycle.Input.Plan.Files, file => file.Kind == InputKind.Observations);
        Assert.Empty(cycle.Faults);
        foreach (var row in rows)
        {
            // DART takes its sd before it rounds the members to single precision.
            Assert.Equal(10, row.Members);
            Near.Equal(Expected(Values("state/bgrid/preassim_sd.nc", variable), row), row.PriorSpread, 2e-5);
            Near.Equal(Expected(Values("state/bgrid/analysis_sd.nc", variable), row), row.AnalysisSpread, 2e-5);
        }
    }

    [Theory]
    [InlineData("exact", 10)]
    [InlineData("collapsed", 300)]
    public void Each_time_of_DARTs_single_files_joins_its_observations_and_has_the_spread_of_state_sd(string run, int times)
    {
        var cycles = StateCycle.ReadAll(RealData.PathOf($"dart/runs/{run}"));
        double[] Expected(string file) =>
            [.. Values($"dart/runs/{run}/{file}", "state_sd").Chunk(40).Select(sd => Math.Sqrt(sd.Average(value => value * value)))];

        Assert.Equal(times, cycles.Count);
        foreach (var (cycle, prior, analysis) in cycles.Zip(Expected("preassim.nc"), Expected("analysis.nc")))
        {
            Assert.Contains(cycle.Input.Plan.Files, file => file.Kind == InputKind.Observations);
            Assert.Empty(cycle.Faults);
            Near.Equal(prior, Assert.Single(cycle.Rows).PriorSpread, 1e-9);
            Near.Equal(analysis / prior, cycle.Rows[0].Ratio, 1e-9);
        }
    }

    [Fact]
    public void Of_the_FV3_members_only_the_snow_depth_has_spread()
    {
        var cycle = Assert.Single(StateCycle.ReadAll(RealData.PathOf("state/fv3")));

        Assert.Equal(new DateTime(2019, 12, 15, 12, 0, 0), cycle.Input.Plan.Time);
        Assert.Equal(["snwdph"], cycle.Rows.Where(row => row.PriorSpread != 0).Select(row => row.Variable).Distinct());
        Assert.Equal(0, cycle.Row("stc", level: 4).PriorSpread);
        Assert.DoesNotContain("geolat", cycle.Variables);
        Assert.Empty(cycle.Faults);
    }

    [Theory]
    [InlineData("netcdf4")]
    [InlineData("classic")]
    [InlineData("chunked")]
    [InlineData("deflated")]
    public void Fields_of_many_slabs_give_NumPys_spread_in_each_storage_and_on_any_number_of_threads(string format)
    {
        using var folder = new TempFolder();
        Programs.Python(
            "benchmarks/baseline/make_state.py", folder.Path, "--members", "3", "--megabytes", "20", "--levels", "7", "--format", format);
        var expected =
            JsonSerializer.Deserialize<StateSpread[]>(File.ReadAllText(folder.PathOf("expected.json")), JsonSerializerOptions.Web)!;

        var cycle = Assert.Single(StateCycle.ReadAll(folder.Path));

        Assert.Equal(expected.Length, cycle.Rows.Count);
        Assert.All(expected, row => Near.Equal(row.PriorSpread!.Value, cycle.Row(row.Variable, row.Level, row.Region).PriorSpread, 1e-11));
        var threads = Workers.Count;
        Workers.Count = threads == 1 ? 2 : 1;
        var again = StateCycle.ReadAll(folder.Path)[0].Rows;
        Workers.Count = threads;
        Assert.Equal(cycle.Rows, again);
    }

    private static double[] Values(string path, string variable)
    {
        using var file = NetCdfFile.Open(RealData.PathOf(path));
        return file.Variables[variable].ReadAll<double>();
    }
}
