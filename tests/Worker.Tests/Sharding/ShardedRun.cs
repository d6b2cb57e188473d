using EnsMon.Persistence;
using EnsMon.Persistence.Merging;
using EnsMon.Worker.Cli.Databases;
using EnsMon.Worker.Configuration;
using EnsMon.Worker.Tests.Watching;
using EnsMon.Worker.Watching.Shards;
using EnsMon.Worker.Watching.Streams;

namespace EnsMon.Worker.Tests.Sharding;

/// <summary>A folder, with passes and merges run in this process.</summary>
internal sealed class ShardedRun : IDisposable
{
    private readonly List<TestDatabase> databases = [];

    public Experiment Experiment { get; } = new();

    public TestDatabase NewDatabase(Provider provider = Provider.Sqlite)
    {
        databases.Add(new TestDatabase(provider));
        return databases[^1];
    }

    /// <param name="shard">Null for a single run.</param>
    /// <param name="into">Null for a new SQLite file.</param>
    public async Task<TestDatabase> PassAsync(Shard? shard, TestDatabase? into = null)
    {
        into ??= NewDatabase();
        var settings = Experiment.Settings with { Path = Experiment.Folder.Path };
        var stream = new WatchedStream(settings, Experiment.Daemon, await Database.OpenAsync(into.Address), Experiment, Experiment.Clock);
        await SinglePass.RunAsync(stream, shard, CancellationToken.None);
        return into;
    }

    /// <returns>The problems that the command would print.</returns>
    public static async Task<List<string>> MergeAsync(TestDatabase[] from, TestDatabase into, bool replace = false)
    {
        var (sources, records) = (new List<Database>(), new List<ShardRecord>());
        foreach (var database in from)
        {
            sources.Add((await MergeSource.OpenAsync(DatabaseAddress.Parse(database.Address), CancellationToken.None))!);
            records.AddRange(await ShardRecord.ReadAllAsync(sources[^1], CancellationToken.None));
        }
        var target = await Database.OpenAsync(into.Address);
        var merge = new StreamMerge(sources, target, "default", new Settings(), replace, TimeProvider.System, CancellationToken.None);
        return [.. MergeText.Problems(await merge.RunAsync(records), replace)];
    }

    public void Dispose()
    {
        databases.ForEach(database => database.Dispose());
        Experiment.Dispose();
    }
}
