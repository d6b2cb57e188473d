using EnsMon.Analysis.Comparing;
using EnsMon.Analysis.Settings;
using EnsMon.Diagnostics.Comparing.Results;
using EnsMon.Diagnostics.Comparing.Sums;
using EnsMon.Diagnostics.Reports;
using EnsMon.Simulation.Twin;
using EnsMon.Worker.Cli.Simulate;
using EnsMon.Worker.Configuration;

namespace EnsMon.Worker.Tests.Comparing;

public sealed class FileComparisonTests(TwoRuns runs) : IClassFixture<TwoRuns>
{
    private static readonly StreamSettings WithoutReplay = new() { Replay = new() { Enabled = false } };

    [Theory]
    [InlineData("plain", 10_000)]
    [InlineData("jedi", 10_000)]
    [InlineData("plain", 500)]
    public void The_figures_are_NumPys_on_the_common_sample(string format, int rowsInMemory)
    {
        var experiment = new RunFiles(runs.Folder.PathOf(format), WithoutReplay);
        var comparison = new FileComparison(new(runs.Control, WithoutReplay), experiment) { MostRowsInMemory = rowsInMemory };

        var report = comparison.Run(new ComparedRange(), _ => { });

        var rows = report.Rows.ToDictionary(row => (row.Type, row.Region, row.Statistic, row.Level, row.Channel));
        Assert.Equal(runs.Expected.Count, rows.Count);
        foreach (var expected in runs.Expected.Select(row => row!))
        {
            var row = rows[((string)expected["type"]!, (string)expected["region"]!, (string)expected["statistic"]!,
                (double?)expected["level"], (int?)expected["channel"])];
            Assert.Equal((long)expected["count"]!, row.Count);
            Near.Equal((double)expected["control"]!, row.Control, 1e-6);
            Near.Equal((double)expected["experiment"]!, row.Experiment, 1e-6);
            Near.Equal((double)expected["experiment"]! / (double)expected["control"]!, 1 + row.ChangePercent / 100, 1e-6);
        }
        Assert.Contains("sounder", report.Notes.Single(note => note.Kind == NoteKinds.ValuesDiffer).Message);
        Assert.Equal(format == "jedi", report.Notes.Any(note => note.Kind == NoteKinds.TypesRenamed));
    }

    [Fact]
    public void Cycles_that_only_one_run_has_are_listed_and_the_spin_up_is_skipped()
    {
        using var folder = new TempFolder();
        foreach (var (from, to) in new[] { ("2025030106", "2025030106"), ("2025030112", "2025030112"), ("2025030112", "2025030118") })
            File.Copy(Path.Combine(runs.Control, $"obs_{from}.nc"), folder.PathOf($"obs_{to}.nc"));

        var report = Compare(runs.Control, folder.Path, new ComparedRange(Skip: 1));

        Assert.Equal((1, 1, 12), (report.Cycles, report.SkippedCycles, report.From.Hour));
        Assert.Equal(0, report.CyclesOnlyInControl.Single().Hour);
        Assert.Equal(18, report.CyclesOnlyInExperiment.Single().Hour);
        Assert.Equal(ComparisonVerdict.Identical, report.Verdict);
    }

    [Theory]
    [InlineData("2025030100", "2025040100", "no cycle in common. The control has 3, from 2025-03-01T00:00:00Z")]
    [InlineData("2025030106", "2025030100", "no observation in common")]
    public void Runs_with_nothing_in_common_are_an_error(string copied, string time, string cause)
    {
        using var folder = new TempFolder();
        File.Copy(Path.Combine(runs.Control, $"obs_{copied}.nc"), folder.PathOf($"obs_{time}.nc"));

        var result = Programs.Ensmon("compare", runs.Control, folder.Path, "--json", "--set", "replay.enabled=false");

        Assert.Equal((1, ""), (result.ExitCode, result.Output));
        Assert.Contains(cause, result.Errors);
    }

    [Fact]
    public void One_cycle_has_the_fields_of_the_contract_but_no_interval()
    {
        var report = Programs.Ensmon("compare", runs.Control, runs.Plain, "--json", "--from", "2025030112").Succeeded().Json;

        Assert.Equal("too_few_cycles", (string?)report["verdict"]);
        Assert.Equal(
            ["type", "region", "statistic", "count", "control", "experiment", "changePercent", "change", "cycles", "outcome", "firm"],
            report["rows"]![0]!.AsObject().Select(field => field.Key));
    }

    [Fact]
    public void The_terminal_opens_with_the_verdict_and_gives_the_scorecard_profiles_and_series()
    {
        var text = Programs.Ensmon("compare", runs.Control, runs.Plain, "--detail").Succeeded().Output;

        var paired = runs.Expected.Where(row => row!.AsObject() is { Count: 6 } && (string?)row["region"] == "global")
            .Where(row => (string?)row!["statistic"] == "ombRms").Sum(row => (long)row!["count"]!);
        Assert.StartsWith("There are too few cycles to tell", text);
        Assert.Contains($"{paired:N0} observations that both used", text);
        Assert.Matches(@"sonde +500 hPa +\d+ +\+\d.*●", text);
        Assert.Matches(@"2025-03-01 06:00Z +1 +\+\d", text);
    }

    [Theory]
    [InlineData("dart/twins/obs_seq.final.1000.binary")]
    [InlineData("dart/twins/obs_seq.final.1000.obs_epoch_001.nc")]
    public void A_real_file_is_identical_to_its_twin_in_another_format(string twin)
    {
        var report = Compare(RealData.PathOf("dart/real/obs_seq.final.1000"), RealData.PathOf(twin), new ComparedRange());

        Assert.Equal(ComparisonVerdict.Identical, report.Verdict);
        Assert.All(report.Observations, type => Assert.Equal((0, 0), (type.OnlyControl, type.OnlyExperiment)));
    }

    [Theory]
    [InlineData("deflated")]
    [InlineData("unlocalized")]
    public void A_DART_run_that_goes_wrong_in_its_last_third_is_never_called_as_good(string run)
    {
        var report = Compare(RealData.PathOf("dart/runs/healthy"), RealData.PathOf($"dart/runs/{run}"), new ComparedRange());

        Assert.Contains(report.Verdict, new[] { ComparisonVerdict.Worse, ComparisonVerdict.TooFewCycles });
    }

    /// <summary>Simulating its 80 cycles is slow.</summary>
    [Fact(Explicit = true)]
    public void The_simulator_with_a_wide_cut_off_and_little_inflation_is_worse_in_40_cycles()
    {
        using var folder = new TempFolder();
        RunFiles Simulate(string name, FilterSettings filter)
        {
            var path = folder.PathOf(name);
            var settings = new TwinSettings { Filter = filter };
            var twin = new TwinExperiment(settings);
            for (var cycle = 0; cycle < 40; cycle++)
                TwinFiles.Write(twin.Step(), path, StateLayout.None);
            return new RunFiles(path, SettingsLoader.Load(SimulatedStream.Prepare(path, settings), [], _ => { }).Streams.Single());
        }

        var comparison = new FileComparison(Simulate("usual", new()), Simulate("wide", new() { CutoffKm = 9000, PriorInflation = 1.02 }));
        var report = comparison.Run(new ComparedRange(), _ => { });

        Assert.Equal(ComparisonVerdict.Worse, report.Verdict);
        var changed = Assert.Single(report.Settings, setting => setting.Differs);
        Near.Equal(5000, changed.Control, 0.05);
        Near.Equal(9000, changed.Experiment, 0.05);
    }

    private static ComparisonReport Compare(string control, string experiment, ComparedRange range) =>
        new FileComparison(new(control, WithoutReplay), new(experiment, WithoutReplay)).Run(range, _ => { });
}
