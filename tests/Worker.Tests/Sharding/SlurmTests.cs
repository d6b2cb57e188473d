using System.Text.RegularExpressions;
using EnsMon.Worker.Tests.Watching;

namespace EnsMon.Worker.Tests.Sharding;

public sealed partial class SlurmTests
{
    [Fact]
    public void An_array_with_a_task_killed_and_run_again_stores_what_a_single_run_does()
    {
        using var slurm = new PrivateSlurm();
        using var folder = new TempFolder();
        using TestDatabase single = new(Provider.Sqlite), merged = new(Provider.Sqlite);
        var (run, work) = (folder.PathOf("a run"), folder.PathOf("work"));
        Directory.CreateDirectory(run);
        // Two days of a filter whose cut-off doubles at the second midnight. Neither shard can see that alone.
        Programs.Python("tests/Worker.Tests/Local/regional_letkf.py",
            [run, .. Enumerable.Repeat("900:0.8", 4), .. Enumerable.Repeat("1800:0.8", 4)]);
        var files = Directory.GetFiles(run);
        foreach (var file in files)
            File.SetLastWriteTimeUtc(file, DateTime.UtcNow.AddMinutes(-1));
        (string Array, string Merge) Submit(string tasks)
        {
            var said = slurm.Run("env", $"TASKS={tasks}", $"ENSMON_DATABASE={merged.Address}",
                Repository.PathOf("deploy/slurm/submit"), "2", run, work);
            return (JobNumber().Matches(said)[0].Value, JobNumber().Matches(said)[1].Value);
        }

        // 1 March 2024 is shard 1's, and no other opens its noon. Its task hangs there until it is killed.
        using (new FileTrap(files.First(file => file.Contains("2024030112")), "hang"))
        {
            var first = Submit("");
            slurm.WaitUntil(() => slurm.StateOf($"{first.Array}_1") == "RUNNING" && HasBegun($"{work}/shard-1-of-2.db"), "shard 1 begins");
            slurm.Run("scancel", "--signal=KILL", "--full", $"{first.Array}_1");
            Assert.Equal("FAILED", slurm.WaitForEnd(first.Merge));
            Assert.Equal("COMPLETED", slurm.StateOf($"{first.Array}_0"));
        }
        Assert.Contains("shards did not finish: 1/2", File.ReadAllText($"{work}/merge.log"));
        Assert.Equal(4, merged.Number("SELECT count(*) FROM cycle"));

        var second = Submit("1");
        Programs.Ensmon("watch", run, "--once", "--database", single.Address).Succeeded();
        Assert.Equal("COMPLETED", slurm.WaitForEnd(second.Merge));

        StoreContents.AssertEqual(single, merged);
        Assert.Equal(8, merged.Number("SELECT count(*) FROM filter_fit WHERE outcome = 'recovered'"));
        Assert.Equal("2024-03-02 00:00:00", merged.Query("SELECT min(time) FROM finding WHERE kind = 'filter_changed'")[0][0]);
    }

    // Its record is in the file, and no transaction is open.
    private static bool HasBegun(string database) =>
        File.Exists(database) && File.ReadAllBytes(database).AsSpan().IndexOf("shard 1/2"u8) >= 0 && !File.Exists(database + "-journal");

    [GeneratedRegex(@"\d+")]
    private static partial Regex JobNumber();
}
