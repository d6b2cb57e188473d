using EnsMon.Diagnostics.Grouping;
using EnsMon.Persistence.Model;

namespace EnsMon.Persistence.Queries.Detail;

/// <summary>
/// Reads a window's cycles from the last backwards, a few at a time, so that memory stays bounded. Unless the selection has a limit
/// of its own, it stops once it has read as much as a quick answer allows.
/// </summary>
internal sealed class DetailScan(Window window, List<ScannedCycle> latestFirst)
{
    /// <summary>100 days, at four cycles a day.</summary>
    public const int UsualCycles = 400;

    private const int MostCells = 120_000;
    private const int CellsPerRead = 30_000;

    // A row costs as much to fetch as this many cells.
    private const int CellsPerRow = 60;

    // The times of the cycles that gave anything.
    private readonly HashSet<DateTime> found = [];

    /// <summary>The cycles that were read, latest first.</summary>
    public List<ScannedCycle> Cycles { get; } = [];

    public Window Window => window;

    public Selection Selection => window.Selection;

    /// <summary>The span of the cycles that may be read.</summary>
    public Window Reachable => Span(latestFirst);

    /// <summary>The span of the cycles that were read.</summary>
    public Window Covered => Span(Cycles);

    /// <summary>Null if the whole window was read.</summary>
    public Absence? Limitation => Cycles.Count < window.Cycles ? Absence.Limited(Cycles.Count, window.Cycles) : null;

    public static async Task<DetailScan> BeginAsync(Window window, int usualCycles)
    {
        var cycles = window.Rows<CycleRow>().OrderByDescending(cycle => cycle.Time).Take(window.Selection.Limit ?? usualCycles);
        return new DetailScan(window, await window.ListAsync(cycles.Select(cycle => new ScannedCycle(cycle.Time, cycle.Detail))));
    }

    /// <summary>The tables of one kind. Each batch is in time order, and earlier than the batch before.</summary>
    /// <param name="subject">Null for all.</param>
    public IAsyncEnumerable<List<DetailRow>> TablesAsync(DetailKind kind, string? subject, string region = Region.GlobalName) =>
        BatchesAsync(
            part => part.ListAsync(part.Rows<DetailRow>()
                .Where(row => row.Kind == kind && (subject == null || row.Subject == subject) && row.Region == region)),
            row => row.Time,
            CellsOf);

    public static int CellsOf(DetailRow row) => CellsPerRow + row.Length;

    /// <param name="cells">What reading an item costs, in cells of a table.</param>
    public async IAsyncEnumerable<List<T>> BatchesAsync<T>(Func<Window, Task<List<T>>> read, Func<T, DateTime> time, Func<T, int> cells)
    {
        var left = Selection.Limit is null ? MostCells : long.MaxValue;
        var count = 1;
        while (count > 0 && Cycles.Count < latestFirst.Count)
        {
            var part = latestFirst.GetRange(Cycles.Count, Math.Min(count, latestFirst.Count - Cycles.Count));
            var batch = await read(Span(part));
            Cycles.AddRange(part);
            found.UnionWith(batch.Select(time));
            yield return [.. batch.OrderBy(time)];
            var cost = batch.Sum(item => (long)cells(item));
            left -= cost;
            // Cycles that held nothing tell nothing of the size of the next, so the count grows by steps.
            var perCycle = Math.Max(1, cost / Math.Max(1, batch.DistinctBy(time).Count()));
            var most = cost == 0 ? Math.Min(2 * count, 16) : Math.Max(1, CellsPerRead / perCycle);
            count = (int)Math.Min(most, left / perCycle);
        }
    }

    /// <summary>The span from the first to the last cycle that gave anything. Reasons explain the others.</summary>
    public DetailAnswer<T> Answer<T>(IReadOnlyList<T> rows, IEnumerable<Absence> reasons, Resolution? resolution = null)
    {
        Absence[] all = Limitation is { } limited ? [.. reasons, limited] : [.. reasons];
        return rows.Count == 0 ? DetailAnswer<T>.Empty(all)
            : new DetailAnswer<T>(found.Min(), found.Max(), found.Count, resolution, rows) { Reasons = all };
    }

    private Window Span(List<ScannedCycle> cycles) =>
        cycles.Count == 0 ? window : window with { From = cycles[^1].Time, To = cycles[0].Time, Cycles = cycles.Count };
}

internal sealed record ScannedCycle(DateTime Time, DetailState? Detail);
