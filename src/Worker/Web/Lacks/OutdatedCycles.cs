using EnsMon.Persistence.Queries;

namespace EnsMon.Worker.Web.Lacks;

/// <summary>The cycles that differ from the present settings in the same keys. Others may lie between the first and the last.</summary>
/// <param name="Command">Has them computed again.</param>
internal sealed record OutdatedCycles(DateTime First, DateTime Last, int Cycles, IReadOnlyList<string> Settings, string Command)
{
    public static Task<Answer<OutdatedCycles>> AskAsync(History history, Selection selection) => history.AskAsync(selection, ReadAsync);

    private static async Task<List<OutdatedCycles>> ReadAsync(Window window)
    {
        var present = await SettingsQueries.PresentAsync(window);
        if (present == SettingsQueries.Unknown)
            return [];
        return
        [
            .. from use in await SettingsQueries.UsesAsync(window)
               let keys = SettingsHistory.Of(use.Json, present).ChangedKeys().ToList()
               where keys.Count > 0
               group (use, keys) by string.Join(' ', keys) into alike
               let first = alike.Min(part => part.use.First)
               let last = alike.Max(part => part.use.Last)
               orderby first
               select new OutdatedCycles(
                   first, last, alike.Sum(part => part.use.Cycles), alike.First().keys,
                   RetryLine.For(window.Selection.Stream, first, last)),
        ];
    }
}
