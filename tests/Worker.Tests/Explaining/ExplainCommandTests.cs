using EnsMon.Simulation.Twin;
using EnsMon.Worker.Cli.Simulate;

namespace EnsMon.Worker.Tests.Explaining;

public sealed class ExplainCommandTests
{
    [Fact]
    public void A_changed_cut_off_comes_first_from_the_files_and_from_the_database()
    {
        using var folder = new TempFolder();
        var run = Directory.CreateDirectory(folder.PathOf("run")).FullName;
        var settings = new TwinSettings { Members = 10 };
        var config = SimulatedStream.Prepare(run, settings);
        var twin = new TwinExperiment(settings);
        for (var cycle = 0; cycle < 10; cycle++)
            TwinFiles.Write(twin.Step(settings.Filter with { CutoffKm = cycle < 8 ? 5000 : 2500 }), run, StateLayout.None);
        string[] stored = ["--config", config, "--database", folder.PathOf("ensmon.db")];
        Programs.Ensmon(["watch", "--once", .. stored]);

        var causes = Programs.Ensmon("explain", run, "--config", config, "--json").Succeeded().Json["causes"]!;

        Assert.Equal(("cutoffKm", "2026-01-03T00:00:00Z"), ((string?)causes[0]!["statistic"], (string?)causes[0]!["onset"]));
        Assert.Equal(5000, (double)causes[0]!["before"]!, 250.0);
        Assert.Equal(2500, (double)causes[0]!["after"]!, 125.0);
        Assert.Contains($" 1. {causes[0]!["message"]}", Programs.Ensmon(["explain", .. stored]).Succeeded().Output);
        Assert.Empty(Programs.Ensmon(["explain", "--cycle", "2026010218", "--json", .. stored]).Succeeded().Json["causes"]!.AsArray());
    }

    [Theory]
    [InlineData("There is no cycle at 2100-01-01", "--cycle", "2100010100")]
    [InlineData("not both", "--database", "ensmon.db")]
    public void A_mistake_gets_its_reason(string reason, params string[] arguments)
    {
        var result = Programs.Ensmon(["explain", RealData.PathOf("dart/real/obs_seq.final.1000"), .. arguments]);

        Assert.Equal((2, ""), (result.ExitCode, result.Output));
        Assert.Contains(reason, result.Errors);
    }
}
