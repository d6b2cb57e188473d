using EnsMon.Ingest.Cycles;
using EnsMon.Worker.Watching.Planning;
using EnsMon.Worker.Watching.Scanning;
using EnsMon.Worker.Watching.Streams;
using static EnsMon.Worker.Tests.Watching.SmallFile;

namespace EnsMon.Worker.Tests.Watching;

public sealed class RefusalTests
{
    [Fact]
    public async Task A_file_that_is_listed_but_out_of_reach_is_refused_and_holds_up_no_cycle()
    {
        using var experiment = new Experiment(Provider.Postgres);
        experiment.Folder.Write("obs_seq.final", Text(TimeOf(0), 1));
        void OnLatin1Name(string command) =>
            Programs.Run("sh", ["-c", $"{command} \"$0/$(printf 'm\\351t\\351o.nc')\"", experiment.Folder.Path]).Succeeded();

        OnLatin1Name("touch");
        var isClean = await experiment.PassAsync();
        OnLatin1Name("rm");

        Assert.False(isClean);
        await experiment.AssertStoredAsync(0, 1, isPartial: true);
    }

    [Fact]
    public async Task A_cause_that_quotes_binary_bytes_stops_neither_its_cycle_nor_the_stream()
    {
        using var experiment = new Experiment(Provider.Postgres);
        experiment.Write(0, 1);

        await RefuseAsync(experiment, experiment.WriteCutShort(0, Aircraft), "'1.\0\0' is no number");
        await experiment.PassAsync();

        Assert.Equal("'1.\uFFFD\uFFFD' is no number", Assert.Single(await experiment.RefusalsAsync()).Cause);
        await experiment.AssertStoredAsync(0, 1, isPartial: true);
    }

    [Fact]
    public async Task Faults_of_the_system_pass_and_give_way_to_those_of_the_file()
    {
        using var experiment = new Experiment();
        await RefuseAsync(experiment, experiment.Write(0, 1), $"{PassingFault.NotStored}: the table is locked");
        await RefuseAsync(experiment, experiment.WriteCutShort(1), "it cannot be read: permission denied");

        await experiment.PassAsync();

        await experiment.AssertStoredAsync(0, 1);
        Assert.Contains("cut short", Assert.Single(await experiment.RefusalsAsync()).Cause);
    }

    [Fact]
    public async Task A_file_is_tried_again_as_soon_as_it_can_be_reached()
    {
        using var experiment = new Experiment();
        await experiment.Database.MigrateAsync();
        var stream = experiment.NewStream();
        var keeper = new RefusalKeeper(stream, new FolderTracker(stream, trustFileTimes: false));
        InputFile[] away = [new(experiment.Folder.PathOf(PathOf(0)), 1, DateTime.UtcNow, InputKind.Refused) { Problem = "it vanished" }];
        await keeper.UpdateAsync(away, away, default);

        experiment.Write(0, 1);

        Assert.True(await keeper.RetryPassingAsync(now: false, default));
    }

    [Fact]
    public void Plain_files_need_no_scratch_folder()
    {
        using var experiment = new Experiment();
        File.SetLastWriteTimeUtc(experiment.Write(0, 1), DateTime.UtcNow.AddHours(-1));
        var environment = new Dictionary<string, string> { ["TMPDIR"] = experiment.Folder.PathOf("absent") };

        Programs.Run(Programs.EnsmonPath, ["watch", .. experiment.Arguments, "--once"], environment: environment).Succeeded();

        Assert.Equal(1, experiment.Sql.Number("SELECT count(*) FROM cycle"));
    }

    private static async Task RefuseAsync(Experiment experiment, string path, string problem)
    {
        await experiment.Database.MigrateAsync();
        var (stream, found) = (experiment.NewStream(), FoundFile.At(path));
        var file = new InputFile(path, found.Size, found.Modified, InputKind.Refused)
        {
            Problem = problem,
            Times = [stream.TimeInPath(path)!.Value],
        };
        await stream.Descriptions.AddAsync([Describer.ToStored(stream.StampOf(file), file)], default);
    }
}
