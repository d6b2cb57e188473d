namespace EnsMon.Worker.Tests.Watching;

public sealed class ReloadTests
{
    [Fact]
    public async Task A_hang_up_brings_in_a_sound_configuration_and_leaves_out_a_wrong_one()
    {
        using var experiment = new Experiment();
        using var home = new TempFolder();
        experiment.Write(0, 1);
        string Configure(string stream, string? database = null) => home.Write(
            "ensmon.yaml", $"database: {database ?? experiment.Sql.Address}\nstreams:\n- {{ {stream}, path: {experiment.Folder.Path} }}\n");
        using var daemon = new RunningDaemon(["--config", Configure("name: a")]);
        async Task HangUpAsync(string said)
        {
            Programs.Run("sh", ["-c", $"kill -HUP {daemon.ProcessId}"]).Succeeded();
            await daemon.WaitAsync(said, () => daemon.Log.Contains(said));
        }
        await daemon.WaitForMetricAsync("ensmon_cycles_stored", 1, ("stream", "a"));

        Configure("nmae: b");
        await HangUpAsync("nmae");
        Configure("name: b", home.Write("text.db", "This is no database."));
        await HangUpAsync("text.db");
        experiment.Write(1, 1);
        await daemon.WaitForMetricAsync("ensmon_cycles_stored", 2, ("stream", "a"));
        Configure("name: b");
        await HangUpAsync("b: watching");

        await daemon.WaitForMetricAsync("ensmon_cycles_stored", 2, ("stream", "b"));
        Assert.Equal(2, daemon.Log.Split('\n').Count(line => line.Contains("Kept the old configuration")));
        Assert.Equal(0, await daemon.StopAsync());
    }
}
