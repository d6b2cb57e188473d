using EnsMon.Analysis.Settings;
using EnsMon.Diagnostics.Health.Verdicts;
using EnsMon.Persistence;
using EnsMon.Persistence.Health;
using EnsMon.Persistence.Watching;
using EnsMon.Worker.Configuration;
using EnsMon.Worker.Watching.Streams;
using Microsoft.Extensions.Logging.Abstractions;

namespace EnsMon.Worker.Watching.Verdicts;

/// <summary>A stream's verdicts for a process that does not watch it: from the store, and from the folder as it is now.</summary>
internal sealed class VerdictReader(Database database, string name, Settings settings, TimeProvider clock) : IDisposable
{
    private FolderLook? look;

    /// <summary>Where the folder is mounted only on the watcher's host, lets the watcher's last record stand in for a look.</summary>
    public bool TrustsOtherHosts { get; init; } = true;

    /// <summary>Whether the last read found the folder lost to the watcher too, and not merely absent from this host.</summary>
    public bool IsWatcherBlind { get; private set; }

    /// <summary>The settings that the stream was last watched with, else the configured ones; null where there are neither.</summary>
    public static StreamSettings? SettingsOf(string name, WatchRecord? record, Settings settings) =>
        record is not null && WatchedStream.ParseSettings(record.SettingsJson) is { Path: not null } stored
            ? stored with { Name = name }
            : settings.Streams.FirstOrDefault(stream => stream.Name == name);

    /// <summary>The verdict on the cycle at <paramref name="time"/>, or else on the stream.</summary>
    public async Task<StoredVerdict> ReadAsync(DateTime? time, CancellationToken cancellation)
    {
        var record = await new WatchRecords(database, name).ReadAsync(cancellation);
        var reasons = await LookAsync(record, time, cancellation);
        if (!await WriteAccess.IsGrantedToAsync(database, record?.Account, cancellation))
            reasons.Insert(0, UnknownReason.StoreUnwritable);
        return await new VerdictStore(database, name).ReadAsync(time, reasons, cancellation);
    }

    public void Dispose() => look?.Dispose();

    private async Task<List<UnknownReason>> LookAsync(WatchRecord? record, DateTime? time, CancellationToken cancellation)
    {
        if (SettingsOf(name, record, settings) is not { Path.Length: > 0 } watched)
            return [];
        var stream = new WatchedStream(watched, settings.Daemon, database, NullLogger.Instance, clock);
        if (look?.Stream.SettingsJson != stream.SettingsJson)
        {
            look?.Dispose();
            look = new FolderLook(stream);
        }
        var reasons = await look.FindAsync(time, cancellation);
        var isElsewhere = record is { Host: { } host } && host != Environment.MachineName;
        var isLost = reasons is [{ Kind: UnknownKinds.FolderLost }];
        var isLostThere = record?.Host == Environment.MachineName || record?.Reasons.Any(IsLostFolder) == true;
        IsWatcherBlind = isLost && isLostThere;
        return TrustsOtherHosts && isElsewhere && isLost ? [.. record!.Reasons] : reasons;
    }

    private static bool IsLostFolder(UnknownReason reason) => reason.Kind == UnknownKinds.FolderLost;
}
