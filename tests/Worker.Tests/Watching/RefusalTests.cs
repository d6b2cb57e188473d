using EnsMon.Diagnostics.Reports;
using EnsMon.Ingest.Cycles;
using EnsMon.Ingest.Files;
using EnsMon.Worker.Watching.Intake;
using EnsMon.Worker.Watching.Planning;
using EnsMon.Worker.Watching.Scanning;
using Microsoft.Extensions.Time.Testing;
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

        await RefuseAsync(experiment, experiment.WriteCutShort(0, Aircraft), "'1.\0\0' is no number", FaultKind.Content);
        await experiment.PassAsync();

        Assert.Equal("'1.\uFFFD\uFFFD' is no number", Assert.Single(await experiment.RefusalsAsync()).Cause);
        await experiment.AssertStoredAsync(0, 1, isPartial: true);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task Faults_of_the_system_pass_and_give_way_to_those_of_the_file(bool storedWithoutKinds)
    {
        using var experiment = new Experiment();
        if (storedWithoutKinds)
        {
            await RefuseAsync(experiment, experiment.Write(0, 1), "its cycle could not be stored: the table is locked", null);
            await RefuseAsync(experiment, experiment.WriteCutShort(1), "it cannot be read: permission denied", null);
        }
        else
        {
            await RefuseAsync(experiment, experiment.Write(0, 1), "la table est verrouillée", FaultKind.NotStored);
            await RefuseAsync(experiment, experiment.WriteCutShort(1), "Zugriff verweigert", FaultKind.Denied);
        }

        await experiment.PassAsync();

        await experiment.AssertStoredAsync(0, 1);
        Assert.Contains("cut short", Assert.Single(await experiment.RefusalsAsync()).Cause);
    }

    [Fact]
    public async Task A_fault_of_the_file_is_not_tried_again_whatever_words_its_cause_holds()
    {
        using var experiment = new Experiment();
        const string Cause = "the variable 'denied' cannot be read as numbers";
        await RefuseAsync(experiment, experiment.Write(0, 1), Cause, FaultKind.Content);

        await experiment.PassAsync();

        Assert.Null(await experiment.ReadAsync(0));
        Assert.Equal(Cause, Assert.Single(await experiment.RefusalsAsync()).Cause);
    }

    [Fact]
    public async Task A_fault_of_the_system_is_tried_again_at_doubling_intervals_of_at_most_half_an_hour()
    {
        var clock = new FakeTimeProvider(DateTimeOffset.UtcNow);
        using var experiment = new Experiment { Clock = clock };
        await experiment.Database.MigrateAsync();
        var stream = experiment.NewStream();
        var keeper = new RefusalKeeper(stream, new FolderTracker(stream, trustFileTimes: false));
        InputFile[] full = [new(experiment.Write(0, 1), 1, DateTime.UtcNow, InputKind.Refused) { Fault = FaultKind.NoSpace }];

        foreach (var seconds in (int[])[10, 20, 40, 80, 160, 320, 640, 1280, 1800, 1800])
        {
            await keeper.UpdateAsync(full, full, default);
            clock.Advance(TimeSpan.FromSeconds(seconds - 1));
            Assert.False(await keeper.RetryPassingAsync(now: false, default));
            clock.Advance(TimeSpan.FromSeconds(1));
            Assert.True(await keeper.RetryPassingAsync(now: false, default));
        }
    }

    [Fact]
    public async Task The_note_of_a_refused_file_keeps_its_path_in_the_store_whatever_the_name_holds()
    {
        using var experiment = new Experiment();
        experiment.Write(0, 1);
        var odd = experiment.Folder.Write("rerun: second/" + PathOf(0, Aircraft), Text(TimeOf(0), 1, Aircraft)[..1000]);

        await experiment.PassAsync();

        var report = (await experiment.ReadAsync(0))!;
        Assert.Equal(odd, Assert.Single(report.Notes, note => note.Kind == "refused_file").Path);
        Assert.True(Replacement.RefusedFilesRemain(report));
        File.Delete(odd);
        Assert.False(Replacement.RefusedFilesRemain(report));
    }

    [Fact]
    public void A_note_that_was_stored_without_its_path_still_names_its_file()
    {
        using var experiment = new Experiment();
        var path = experiment.WriteCutShort(0);
        var note = Note.Warning("refused_file", $"This cycle is partial. {path}: line 9: it is cut short");
        var report = new CycleReport { Time = TimeOf(0), Notes = [note] };

        Assert.True(Replacement.RefusedFilesRemain(report));
        File.Delete(path);
        Assert.False(Replacement.RefusedFilesRemain(report));
    }

    [Fact]
    public async Task A_file_is_tried_again_as_soon_as_it_can_be_reached()
    {
        using var experiment = new Experiment();
        await experiment.Database.MigrateAsync();
        var stream = experiment.NewStream();
        var keeper = new RefusalKeeper(stream, new FolderTracker(stream, trustFileTimes: false));
        InputFile[] away = [new(experiment.Folder.PathOf(PathOf(0)), 1, DateTime.UtcNow, InputKind.Refused) { Fault = FaultKind.Vanished }];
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

    private static async Task RefuseAsync(Experiment experiment, string path, string problem, FaultKind? fault)
    {
        await experiment.Database.MigrateAsync();
        var (stream, found) = (experiment.NewStream(), FoundFile.At(path));
        var file = new InputFile(path, found.Size, found.Modified, InputKind.Refused)
        {
            Problem = problem,
            Fault = fault,
            Times = [stream.TimeInPath(path)!.Value],
        };
        await stream.Descriptions.AddAsync([Describer.ToStored(stream.StampOf(file), file)], default);
    }
}
