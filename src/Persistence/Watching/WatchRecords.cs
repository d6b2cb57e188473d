using EnsMon.Diagnostics.Health.Verdicts;
using EnsMon.Persistence.Model;
using EnsMon.Persistence.Storage;
using Microsoft.EntityFrameworkCore;

namespace EnsMon.Persistence.Watching;

/// <summary>How a stream was last watched, and what the watcher saw.</summary>
/// <param name="Host">Null, like the account, where the settings are only those of a stored cycle.</param>
internal sealed record WatchRecord(string SettingsJson, string? Host, string? Account, IReadOnlyList<UnknownReason> Reasons);

/// <summary>Lets a watcher tell other processes of its stream.</summary>
internal sealed class WatchRecords(Database database, string stream)
{
    public Task<WatchRecord?> ReadAsync(CancellationToken cancellation) =>
        database.RunAsync(context => ReadAsync(context, stream, cancellation));

    /// <summary>Where no watcher has left a record, the settings of the cycle that was stored last stand in.</summary>
    public static async Task<WatchRecord?> ReadAsync(MonitorContext context, string stream, CancellationToken cancellation)
    {
        if (await context.Set<StreamRow>().FirstOrDefaultAsync(known => known.Stream == stream, cancellation) is { } row)
            return new WatchRecord(row.Settings, row.Host, row.Account, StoredJson.Read<List<UnknownReason>>(row.Reasons));
        var hash = await context.Set<CycleRow>().Where(cycle => cycle.Stream == stream).OrderByDescending(cycle => cycle.StoredAt)
            .Select(cycle => cycle.SettingsDocument).FirstOrDefaultAsync(cancellation);
        var settings = await context.Set<DocumentRow>().FirstOrDefaultAsync(document => document.Hash == hash, cancellation);
        return settings is null ? null : new WatchRecord(settings.Json, null, null, []);
    }

    public Task<List<UnknownReason>> ReadReasonsAsync(CancellationToken cancellation) => database.RunAsync(async context =>
        StoredJson.Read<List<UnknownReason>>(await Rows(context).Select(row => row.Reasons).FirstOrDefaultAsync(cancellation) ?? "[]"));

    /// <summary>Writes nothing where the record stands as it is.</summary>
    /// <param name="host">Where the folder was watched, if not here.</param>
    public async Task WriteAsync(
        string settingsJson, IReadOnlyList<UnknownReason> reasons, CancellationToken cancellation, string? host = null)
    {
        host ??= Environment.MachineName;
        var row = new StreamRow(stream, settingsJson, host, WriteAccess.AccountOf(database), StoredJson.Write(reasons));
        if (await database.RunAsync(context => Rows(context).FirstOrDefaultAsync(cancellation)) == row)
            return;
        await database.WriteAsync(stream, async context =>
        {
            await Rows(context).ExecuteDeleteAsync(cancellation);
            await context.InsertAsync([row], cancellation);
            return true;
        }, cancellation);
    }

    private IQueryable<StreamRow> Rows(MonitorContext context) => context.Set<StreamRow>().Where(row => row.Stream == stream);
}
