using System.Text.Json;
using System.Text.Json.Serialization;
using EnsMon.Ingest.Cycles;
using EnsMon.Ingest.State;
using EnsMon.Persistence.Watching;
using EnsMon.Worker.Isolation;
using EnsMon.Worker.Watching.Streams;

namespace EnsMon.Worker.Watching.Scanning;

/// <summary>Has each quiet file looked at once, and keeps the result in the database.</summary>
internal sealed class Describer(WatchedStream stream, FolderTracker tracker, ReaderPool readers)
{
    private static readonly JsonSerializerOptions Format = new()
    {
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        Converters = { new JsonStringEnumConverter() },
    };

    private readonly NewestFirst order = new();
    private readonly HashSet<long> unreadable = [];
    private Queue<PendingFile> queue = [];

    public bool HasWork => queue.Count > 0;

    public static InputFile Parse(string json) => JsonSerializer.Deserialize<InputFile>(json, Format)!;

    public static StoredDescription ToStored(long stamp, InputFile file) => new(
        stamp,
        file.Kind == InputKind.Refused || SystemFaults.Affect(file),
        IsUseful(file) ? JsonSerializer.Serialize(file, Format) : null);

    public static bool IsUseful(InputFile file) =>
        file.Kind is not (InputKind.Unrelated or InputKind.Unusable) || SystemFaults.Affect(file);

    /// <summary>Lines up the quiet files. Those whose path tells no time come after the newest cycles, the last written first.</summary>
    public void Refill()
    {
        var quiet = tracker.Pending.Where(file => file.IsQuiet).ToList();
        order.See(quiet.Select(file => file.TimeInPath).OfType<DateTime>());
        // A grid goes first, since a cycle that was stored without it is not read again.
        long Rank(PendingFile file) =>
            file.TimeInPath is { } time ? order.Rank(time) : GridFile.IsNamed(file.File.Path) ? long.MinValue : 0;
        queue = new(quiet.OrderBy(Rank).ThenByDescending(file => file.File.Modified));
    }

    /// <returns>True where a file was of use.</returns>
    public async Task<bool> DescribeSomeAsync(TimeSpan budget, CancellationToken cancellation)
    {
        var started = stream.Clock.GetTimestamp();
        var described = new List<(long Stamp, InputFile File)>();
        while (stream.Clock.GetElapsedTime(started) < budget && queue.TryDequeue(out var next))
        {
            var file = next.Preview is { Kind: InputKind.Observations or InputKind.State } seen && next.IsPreviewCurrent
                ? seen
                : await readers.Free.DescribeAsync(next.File, next.TimeInPath, cancellation);
            if (FolderTracker.IsUnchanged(file))
                described.Add((next.Stamp, file));
        }
        await stream.Descriptions.AddAsync([.. described.Select(entry => ToStored(entry.Stamp, entry.File))], cancellation);
        foreach (var (stamp, file) in described)
        {
            tracker.MarkDescribed(file.Path, stamp, IsUseful(file));
            if (file.Kind == InputKind.Unusable && (!SystemFaults.Affect(file) || unreadable.Add(stamp)))
                stream.Logger.PassedOver(stream.Name, file.Path, file.Problem);
        }
        return described.Exists(entry => IsUseful(entry.File));
    }
}
