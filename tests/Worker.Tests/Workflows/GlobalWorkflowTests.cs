using System.Net;
using System.Text.Json.Nodes;
using EnsMon.Worker.Tests.Watching;
using EnsMon.Worker.Watching;

namespace EnsMon.Worker.Tests.Workflows;

public sealed class GlobalWorkflowTests
{
    private const int ThreeDays = 12;

    [Fact]
    public Task Three_days_land_job_by_job_and_the_metrics_hold_the_latest_analysis() =>
        FeedAsync(quietPeriod: "0.1s", scanInterval: "0.1s");

    [Fact(Explicit = true)]
    public Task Three_days_land_with_the_default_waits_too() => FeedAsync(quietPeriod: "", scanInterval: "");

    [Fact]
    public void Inspect_and_init_name_the_workflow_and_what_is_set_aside()
    {
        using var folder = new TempFolder();
        Write(folder, cycles: 1);

        var inventory = Programs.Ensmon("inspect", folder.Path, "--json").Succeeded().Json;
        var draft = Programs.Ensmon("init", folder.Path, "--out", "-").Succeeded().Output;

        string? ProblemOf(string name) => (string?)inventory["files"]!.AsArray()
            .First(file => ((string)file!["path"]!).EndsWith(name, StringComparison.Ordinal))!["problem"];
        Assert.Equal("global_workflow", (string?)inventory["workflow"]!["name"]);
        Assert.Equal("2024-03-01T00:00:00Z", (string?)Assert.Single(inventory["cycles"]!.AsArray())!["time"]);
        Assert.Contains("no observations yet", ProblemOf("t00z.atmf006.nc"));
        Assert.Contains("kept apart", ProblemOf("gdas.t00z.atmstat"));
        Assert.Null(ProblemOf("t18z.atmf006.nc"));
        Assert.Contains("NOAA's global workflow", draft);
    }

    [Fact]
    public void With_GSI_the_advice_says_that_the_spread_files_must_be_copied_out()
    {
        using var folder = new TempFolder();
        var home = Directory.CreateDirectory(folder.PathOf("enkfgdas.20240318/12/ensstat/analysis/atmos")).FullName;
        var real = Directory.GetFiles(RealData.PathOf("gsi/2024031812"), "*_ges*").Order().First();
        File.Copy(real, Path.Combine(home, Path.GetFileName(real)));

        var advice = Programs.Ensmon("init", folder.Path, "--out", "-").Succeeded().Output;

        Assert.Contains("config.eupd", advice);
        Assert.Contains("not copied out", advice);
    }

    [Fact]
    public async Task A_suite_that_goes_on_without_observations_is_not_called_healthy()
    {
        using var experiment = new Experiment();
        Write(experiment.Folder, cycles: 4);
        foreach (var archive in Directory.GetFiles(experiment.Folder.Path, "*.atmensstat", SearchOption.AllDirectories).Order().Skip(2))
            File.Delete(archive);
        await experiment.PassAsync();

        string[][] commands = [["check", experiment.Folder.Path], ["check", "--database", experiment.Sql.Address]];
        foreach (var verdict in commands.Select(command => Programs.Ensmon([.. command, "--json"]).Json))
        {
            Assert.Equal("2024-03-01T06:00:00Z", (string?)verdict["time"]);
            Assert.Contains("observations_overdue", verdict["reasons"]!.AsArray().Select(reason => (string?)reason!["kind"]));
        }
    }

    [Fact]
    public async Task States_that_passed_for_cycles_are_withdrawn_and_stay_out_once_the_observations_are_archived()
    {
        using var source = new TempFolder();
        using var experiment = new Experiment();
        Write(source, cycles: 1);
        var forecasts = Directory.GetFiles(source.Path, "*t18z.atmf006.nc", SearchOption.AllDirectories);
        void WriteStates(string time)
        {
            foreach (var member in new[] { 1, 2 })
                File.Copy(forecasts[member], experiment.Folder.PathOf($"prior.mem00{member}.{time}.nc"));
        }

        foreach (var time in new[] { "2024022912", "2024022921", "2024030100", "2024030103" })
            WriteStates(time);
        await experiment.PassAsync();
        Assert.Equal(4, experiment.Sql.Number("SELECT count(*) FROM cycle"));

        var observations = experiment.Write(0, dfs: 1);
        await experiment.PassAsync();
        File.Delete(observations);
        WriteStates("2024030106");
        await experiment.PassAsync();

        await experiment.AssertStoredAsync(0, dfs: 1);
        Assert.NotNull(await experiment.ReadAsync(-2));
        Assert.Equal(2, experiment.Sql.Number("SELECT count(*) FROM cycle"));
    }

    [Fact]
    public async Task A_snow_analysis_that_is_seen_before_any_of_the_atmosphere_does_not_stay_the_latest_cycle()
    {
        using var source = new TempFolder();
        using var experiment = new Experiment();
        var analyses = Write(source, cycles: 2).OfType<JsonNode>().Where(job => job["dfs"] is not null).ToList();
        await using var watcher = new StreamWatcher(experiment.NewStream(), trustFileTimes: true);
        async Task WatchUntilAsync(int cycle)
        {
            await experiment.DescribeAllAsync(watcher);
            await watcher.PlanAsync(default);
            await watcher.StepAsync(default);
            while (watcher.IsRunningBatches)
            {
                await Task.Delay(50);
                await watcher.CollectBatchesAsync();
            }

            Assert.NotNull(await experiment.ReadAsync(cycle));
        }

        var snow = "enkfgdas.20240301/06/ensstat/analysis/snow/enkfgdas.t06z.snowstat";
        Land(new JsonObject { ["files"] = new JsonArray(snow) }, source, experiment.Folder);
        await WatchUntilAsync(1);
        Land(analyses[0], source, experiment.Folder);
        await WatchUntilAsync(0);

        Assert.Null(await experiment.ReadAsync(1));
    }

    private static JsonArray Write(TempFolder folder, int cycles) =>
        Programs.Python("tests/Worker.Tests/Workflows/global_workflow.py", folder.Path, $"{cycles}").Json.AsArray();

    private static async Task FeedAsync(string quietPeriod, string scanInterval)
    {
        using var source = new TempFolder();
        using var experiment = new Experiment();
        var jobs = Write(source, ThreeDays);
        using var daemon = new RunningDaemon(experiment.Arguments, new Dictionary<string, string>
        {
            ["ENSMON_COMPLETION__QUIET_PERIOD"] = quietPeriod,
            ["ENSMON_DAEMON__SCAN_INTERVAL"] = scanInterval,
        });
        await daemon.WaitForStatusAsync("/readyz", HttpStatusCode.OK);

        JsonNode? latest = null;
        var landed = 0;
        foreach (var job in jobs.OfType<JsonNode>())
        {
            landed += Land(job, source, experiment.Folder);
            await daemon.WaitAsync("a look at every file", () => experiment.Sql.Number("SELECT count(*) FROM description") == landed);
            if (job["dfs"] is not null)
            {
                await daemon.WaitAsync("the new analysis", async () => Holds(await daemon.ScrapeAsync(), job));
                latest = job;
            }

            var scrape = await daemon.WaitForMetricAsync("ensmon_cycles_pending", 0);
            Assert.True(latest is null || Holds(scrape, latest), $"After {job["files"]![0]}:\n{scrape.Text}");
            Assert.DoesNotContain(scrape.Series("ensmon_finding_cycles"), finding => finding.Value > 0);
        }

        var end = await daemon.WaitForMetricAsync("ensmon_verdict", 1, ("verdict", "healthy"));
        Assert.True(Holds(end, latest!));
        Assert.Equal(0, experiment.Sql.Number("SELECT count(*) FROM finding"));
        Assert.Equal(ThreeDays, experiment.Sql.Number("SELECT count(*) FROM cycle"));
        for (var cycle = 0; cycle < ThreeDays; cycle++)
        {
            var report = await experiment.ReadAsync(cycle);
            Assert.NotNull(report!.Transform);
            Assert.NotNull(report.State[0].AnalysisSpread);
            Assert.DoesNotContain(report.Notes, note => note.IsWarning);
        }
    }

    private static int Land(JsonNode job, TempFolder source, TempFolder target)
    {
        var files = job["files"]!.AsArray();
        foreach (var name in files.Select(file => (string)file!))
        {
            Directory.CreateDirectory(Path.GetDirectoryName(target.PathOf(name))!);
            File.Move(source.PathOf(name), target.PathOf(name));
        }

        return files.Count;
    }

    private static bool Holds(Scrape scrape, JsonNode analysis)
    {
        var dfs = scrape.Value("ensmon_dfs", ("region", "global"), ("type", "aircraft/airTemperature")) ?? 0;
        return scrape.Value("ensmon_cycle_timestamp_seconds") == (double)analysis["analysed"]!
            && Math.Abs(dfs / (double)analysis["dfs"]! - 1) < 1e-6
            && scrape.Series("ensmon_spread_ratio").Any();
    }
}
