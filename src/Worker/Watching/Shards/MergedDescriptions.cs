using EnsMon.Ingest.Cycles;
using EnsMon.Persistence;
using EnsMon.Persistence.Watching;
using EnsMon.Worker.Watching.Scanning;
using EnsMon.Worker.Watching.Streams;

namespace EnsMon.Worker.Watching.Shards;

/// <summary>Joins what the sources know of a stream's files, so that a watcher of the target need not open them again.</summary>
internal static class MergedDescriptions
{
    /// <param name="replace">Lets what the sources know of a file stand in for what the target does.</param>
    /// <returns>All that the target then knows, by stamp. A file of no use has null.</returns>
    public static async Task<Dictionary<long, InputFile?>> CopyAsync(
        IEnumerable<Database> sources, Database target, string stream, bool replace, CancellationToken cancellation)
    {
        var store = new DescriptionStore(target, stream);
        var held = await ReadAsync(store, cancellation);
        var news = new Dictionary<long, InputFile?>();
        foreach (var source in sources)
        {
            foreach (var (stamp, file) in await ReadAsync(new DescriptionStore(source, stream), cancellation))
            {
                if (!news.TryGetValue(stamp, out var earlier) || Weight(file) > Weight(earlier))
                    news[stamp] = file;
            }
        }
        bool IsSettled(long stamp, InputFile? file) =>
            held.TryGetValue(stamp, out var own) && (replace ? Weight(own) == Weight(file) : Weight(own) >= Weight(file));
        var changes = news.Where(entry => !IsSettled(entry.Key, entry.Value)).ToList();
        await store.ForgetAsync(changes.Select(change => change.Key).Where(held.ContainsKey), cancellation);
        await store.AddAsync(changes.ConvertAll(change => ToStored(change.Key, change.Value)), cancellation);
        foreach (var (stamp, file) in changes)
            held[stamp] = file;
        return held;
    }

    private static async Task<Dictionary<long, InputFile?>> ReadAsync(DescriptionStore store, CancellationToken cancellation)
    {
        var files = (await store.ReadStampsAsync(cancellation)).ToDictionary(entry => entry.Key, _ => (InputFile?)null);
        await store.VisitAsync((stamp, json) => files[stamp] = Describer.Parse(json), cancellation);
        return files;
    }

    // Damage may show only to the shard that reads the whole file. A fault of one machine says least.
    private static int Weight(InputFile? file) => file switch
    {
        not null when SystemFaults.Affect(file) => 0,
        { Kind: InputKind.Refused } => 2,
        _ => 1,
    };

    private static StoredDescription ToStored(long stamp, InputFile? file) =>
        file is null ? new StoredDescription(stamp, Refused: false, Json: null) : Describer.ToStored(stamp, file);
}
