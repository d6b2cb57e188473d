using System.Globalization;
using System.Text.Json.Nodes;
using EnsMon.Diagnostics.Localization;
using EnsMon.Diagnostics.Reports;
using EnsMon.Persistence;
using EnsMon.Worker.Tests.Watching;

namespace EnsMon.Worker.Tests.EnkfC;

public sealed class EnkfCTests
{
    // Written by EnKF-C 2.47.3 with LOCRAD 400. The table is its own local DFS at each grid point: lat, lon, used, dfs.
    private static string RealRun => RealData.PathOf("../cases/data/enkf-c");

    [Fact]
    public void Local_DFS_equals_EnKF_Cs_own_at_every_grid_point()
    {
        var points = File.ReadLines(Path.Combine(RealRun, "expected.csv")).Skip(1).Select(line => line.Split(',')).ToList();

        var cycle = Analyze([.. points.SelectMany(point => (string[])["--at", $"{point[0]},{point[1]}"])]);

        Assert.Equal((775, 775), (points.Count, cycle["local"]!.AsArray().Count));
        Assert.Equal("enkf_c", (string?)cycle["localMap"]!["taper"]);
        Assert.All(points.Zip(cycle["local"]!.AsArray()), pair =>
        {
            Assert.Equal(int.Parse(pair.First[2], CultureInfo.InvariantCulture), (int)pair.Second!["used"]!);
            Assert.Equal(double.Parse(pair.First[3], CultureInfo.InvariantCulture), (double)pair.Second["dfs"]!, 1e-5);
        });
    }

    [Fact]
    public void A_taper_that_is_set_comes_before_the_files_own_and_the_usual_one_goes_unsaid()
    {
        var (own, usual) = (Analyze("--at", "-40,152"), Analyze("--at", "-40,152", "--taper", "gaspari-cohn"));

        Assert.Null(usual["localMap"]!["taper"]);
        Assert.True((double)usual["local"]![0]!["dfs"]! > 1.1 * (double)own["local"]![0]!["dfs"]!);
    }

    [Fact]
    public void Whatif_takes_the_files_taper_too()
    {
        var study = Programs.Ensmon("whatif", Path.Combine(RealRun, "output"), "--cutoff-km", "400", "--points", "4", "--json");

        Assert.Equal("enkf_c", (string?)study.Succeeded().Json["taper"]);
    }

    [Fact]
    public async Task The_watcher_waits_for_the_last_step_and_stores_a_run_that_died_as_partial()
    {
        using var runs = new TempFolder();
        using var experiment = new Experiment();
        experiment.Settings = experiment.Settings with { Local = new() { CutoffKm = 5000, Grid = new() { Points = 4 } } };
        Programs.Python("tests/Ingest.Tests/EnkfC/enkfc.py", runs.Path);
        async Task<CycleReport?> AfterAsync(string run, int hoursAgo = 0)
        {
            foreach (var name in (string[])["observations.nc", "HE.nc"])
            {
                File.Copy(runs.PathOf($"{run}/{name}"), experiment.Folder.PathOf(name), overwrite: true);
                File.SetLastWriteTimeUtc(experiment.Folder.PathOf(name), DateTime.UtcNow.AddHours(-hoursAgo));
            }
            await experiment.PassAsync();
            var time = new DateTime(2024, 3, 18, 12, 0, 0, DateTimeKind.Utc);
            return await new CycleStore(experiment.Database).ReadAsync(experiment.Settings.Name, time);
        }

        Assert.Null(await AfterAsync("prepared"));
        Assert.Null(await AfterAsync("moderated"));
        Assert.Empty(await experiment.RefusalsAsync());
        Assert.True((await AfterAsync("moderated", hoursAgo: 2))!.Partial);

        var whole = (await AfterAsync("whole"))!;

        Assert.Equal((false, 60, TaperShape.EnkfC), (whole.Partial, whole.Totals.PosteriorDfsCount, whole.Local!.Taper));
    }

    private static JsonNode Analyze(params string[] options) =>
        Programs.Ensmon(["analyze", Path.Combine(RealRun, "output"), "--json", "--cutoff-km", "400", .. options])
            .Succeeded().Json["cycles"]![0]!;
}
