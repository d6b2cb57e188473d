using System.Globalization;
using EnsMon.Analysis.Cycles;
using EnsMon.Analysis.Settings;
using EnsMon.Diagnostics.Health;
using EnsMon.Diagnostics.Reports;
using EnsMon.Diagnostics.Statistics;
using EnsMon.Persistence.Queries;
using EnsMon.Worker.Configuration;
using EnsMon.Worker.Metrics;
using EnsMon.Worker.Tests.Watching;
using EnsMon.Worker.Watching.Streams;

namespace EnsMon.Worker.Tests.Local;

/// <summary>Against a regional LETKF in NumPy, which knows its own settings and its own tr(HK).</summary>
public sealed class InferredCutoffTests : IDisposable
{
    private const string Usual = "900:0.8", Unrelated = "0:0";

    private readonly Experiment experiment = new();

    public void Dispose() => experiment.Dispose();

    [Fact]
    public async Task The_daemon_needs_no_cutoff_for_a_regional_map_and_stores_what_it_recovers()
    {
        var traces = Write(Usual, Usual, Unrelated, Usual, Usual);

        await experiment.PassAsync();

        var reports = await Task.WhenAll(Enumerable.Range(0, 5).Select(async cycle => (await experiment.ReadAsync(cycle))!));
        Assert.All(reports, report => Assert.Equal(DfsEstimator.Posterior, report.Headline));
        var grid = reports[0].Local!.Map.Select(point => (point.Lat, point.Lon)).ToList();
        Assert.All(grid, point => Assert.True(point is ( > 12 and < 48, > 160 and < 204), $"{point}"));
        Assert.InRange(reports[0].Local!.Map.Count(point => point.Used > 0), 0.9 * grid.Count, grid.Count);
        Assert.All([0, 1, 3, 4], cycle =>
        {
            Assert.Equal(grid, reports[cycle].Local!.Map.Select(point => (point.Lat, point.Lon)));
            Near.Equal(traces[cycle], ReportSums.Global(reports[cycle]).LocalDfs!.Value, 0.01);
        });
        Assert.Null(reports[2].Local);
        Assert.Contains("explains only", Assert.Single(reports[2].Notes, note => note.Kind == "no_inferred_cutoff").Message);

        var history = new History(experiment.Database);
        var fits = (await history.FilterAsync(new Selection("default"))).Rows;
        Assert.Equal([900, 900, null, 900, 900], fits.Select(fit => Rounded(fit.CutoffKm, 10)));
        Assert.Equal([8, 8, null, 8, 8], fits.Select(fit => Rounded(10 * fit.Relaxation, 1)));
        Assert.All((await history.MapAsync(new Selection("default"))).Rows, point => Assert.True(point.Inferred));
        Assert.Equal(900e3, Rounded(Metric("ensmon_filter_cutoff_meters", reports[4]), 10e3));
        Assert.Null(Metric("ensmon_filter_cutoff_meters", reports[2]));
        Assert.InRange(Metric("ensmon_filter_explained_ratio", reports[2])!.Value, 0, 0.9);
    }

    [Fact]
    public async Task A_restarted_daemon_starts_from_the_stored_fit_and_names_a_change_in_its_first_cycle()
    {
        experiment.Settings = experiment.Settings with { Local = new() { InferCutoff = false } };
        Write(Usual, Usual, Usual, Usual, "1800:0.4");
        var files = Directory.GetFiles(experiment.Folder.Path).Order().ToList();
        var later = files[3..].ToDictionary(path => path, File.ReadAllBytes);
        files[3..].ForEach(File.Delete);
        await experiment.PassAsync();
        foreach (var (path, bytes) in later)
            await File.WriteAllBytesAsync(path, bytes);

        await experiment.PassAsync();

        var (before, next) = ((await experiment.ReadAsync(2))!, (await experiment.ReadAsync(3))!);
        Assert.Equal(before.Filter!.Start!.Age + 1, next.Filter!.Start!.Age);
        Assert.Null(next.Local);
        Assert.Equal(
            ["The cut-off went from 900 km to 1,800 km. The relaxation went from 0.80 to 0.40."],
            experiment.Sql.Query("SELECT message FROM finding WHERE kind = 'filter_changed'").Select(row => (string?)row[0]));
    }

    [Theory]
    [InlineData("900:0.5", "The relaxation went from 0.80 to 0.50.")]
    [InlineData("1e9:0.8", "Localization was switched off: the cut-off was 900 km.")]
    [InlineData(Unrelated, "The increments no longer follow from the inputs")]
    public void A_change_is_found_in_files_too(string changed, string words)
    {
        Write(Usual, Usual, Usual, changed);

        var findings = Analyze(new StreamSettings()).Select(cycle => cycle.Verdict.Findings.Where(found => found.Severity > Severity.Info));

        Assert.StartsWith(words, Assert.Single(findings.SelectMany(found => found), found => found.Kind == "filter_changed").Message);
    }

    [Fact]
    public void Cutoffs_that_differ_by_latitude_give_the_filters_own_trace()
    {
        var traces = Write("700:0:1400");

        var report = Analyze(new StreamSettings().InferringByDefault())[0].Report;

        Near.Equal(traces[0], ReportSums.Global(report).LocalDfs!.Value, 0.01);
    }

    [Fact]
    public void An_inferred_cutoff_raises_no_finding_where_a_configured_one_does()
    {
        Write(Usual);
        var strict = new StreamSettings { Health = new HealthSettings { MaxLocalSaturation = 0.01 } };

        var configured = Analyze(strict with { Local = new() { CutoffKm = 900 } })[0];
        var inferred = Analyze(strict.InferringByDefault())[0];

        Assert.Contains(configured.Verdict.Findings, finding => finding.Kind == FindingKinds.LocalSaturation);
        Assert.NotNull(inferred.Report.Local);
        Assert.Empty(inferred.Verdict.Findings);
    }

    [Fact]
    public void The_flag_takes_auto_and_the_output_says_so()
    {
        Write(Usual);
        string[] analyze = ["analyze", experiment.Folder.Path, "--cutoff-km", "auto", "--at", "30,180"];

        var cycle = Programs.Ensmon([.. analyze, "--json"]).Succeeded().Json["cycles"]![0]!;

        Assert.Equal((900, true), ((double)cycle["localMap"]!["cutoffKm"]!, (bool)cycle["localMap"]!["inferred"]!));
        Assert.NotEqual(0, (int)cycle["local"]![0]!["used"]!);
        Assert.Contains("cut-off 900 km (inferred)", Programs.Ensmon(analyze).Succeeded().Output);
    }

    [Theory]
    [InlineData("cutoff_km: auto", "seed=1", true, null)]
    [InlineData("ring_cutoff: AUTO", "seed=1", true, null)]
    [InlineData("cutoff_km: off", "seed=1", false, null)]
    [InlineData("cutoff_km: auto", "cutoff_km=700", false, 700.0)]
    [InlineData("dart_cutoff: 0.2", "cutoff_km=auto", true, null)]
    [InlineData("cutoff_km: 700", "cutoff_km=off", false, null)]
    [InlineData("seed: 1", "seed=1", true, null)]
    public void The_last_source_decides_what_the_daemon_does(string entry, string assignment, bool infers, double? km)
    {
        var path = experiment.Folder.Write("ensmon.yaml", $"streams: [{{ name: a, path: ., local: {{ {entry} }} }}]");

        var local = SettingsLoader.Load(path, [SettingOverride.Parse($"local.{assignment}")]).Streams[0].InferringByDefault().Local;

        Assert.Equal((infers, km), (local.Infers, local.CutoffKm));
    }

    [Fact]
    public void Stored_settings_without_the_key_still_parse()
    {
        var local = WatchedStream.ParseSettings("""{"local":{"cutoff_km":1250,"ring_cutoff":null}}""")!.Local;

        Assert.Equal((1250, null), (local.CutoffKm, local.InferCutoff));
    }

    private static double? Rounded(double? value, double unit) => value is { } number ? unit * Math.Round(number / unit) : null;

    private static double? Metric(string name, CycleReport report) =>
        FilterMetrics.All.Single(metric => metric.Name == name).Samples(report).Single().Value;

    private IReadOnlyList<AnalyzedCycle> Analyze(StreamSettings stream) =>
        Batch.Analyze([experiment.Folder.Path], new CycleAnalyzer(stream), _ => { }).Cycles;

    private List<double> Write(params string[] cycles) =>
    [
        .. Programs.Python("tests/Worker.Tests/Local/regional_letkf.py", [experiment.Folder.Path, .. cycles]).Output
            .Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => double.Parse(line, CultureInfo.InvariantCulture)),
    ];
}
