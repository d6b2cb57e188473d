using EnsMon.Persistence.Model;
using EnsMon.Persistence.Watching;

namespace EnsMon.Persistence.Queries;

/// <summary>The cycles of a range that were computed with the same settings. Others may lie between them.</summary>
internal sealed record SettingsUse(string Json, DateTime First, DateTime Last, int Cycles);

internal static class SettingsQueries
{
    /// <summary>The JSON of cycles that were stored without their settings.</summary>
    public const string Unknown = "{}";

    public static async Task<string> PresentAsync(Window window) => window.Selection.SettingsJson
        ?? (await WatchRecords.ReadAsync(window.Context, window.Selection.Stream, window.Cancellation))?.SettingsJson
        ?? Unknown;

    public static async Task<List<SettingsUse>> UsesAsync(Window window)
    {
        var uses = await window.ListAsync(window.Rows<CycleRow>().Where(cycle => !cycle.Misdated || window.Cycles == 1)
            .GroupBy(cycle => cycle.SettingsDocument)
            .Select(cycles => new { cycles.Key, First = cycles.Min(c => c.Time), Last = cycles.Max(c => c.Time), Count = cycles.Count() }));
        var hashes = uses.ConvertAll(use => use.Key);
        var documents = await window.ListAsync(window.Context.Set<DocumentRow>().Where(document => hashes.Contains(document.Hash)));
        return
        [
            .. from use in uses
               join document in documents on use.Key equals document.Hash
               select new SettingsUse(document.Json, use.First, use.Last, use.Count),
        ];
    }
}
