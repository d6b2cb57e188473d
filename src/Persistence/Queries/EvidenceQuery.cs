using EnsMon.Diagnostics.Reports;
using EnsMon.Persistence.Model;
using Microsoft.EntityFrameworkCore;

namespace EnsMon.Persistence.Queries;

/// <summary>A stored cycle, with what tells why it lacks a figure.</summary>
/// <param name="Report">Without its channels, local points and matrices.</param>
internal sealed record CycleEvidence(
    CycleReport Report, string SettingsJson, bool IsPruned, IReadOnlySet<string> TypesWithChannels, bool HasMap, bool HasProbes);

internal static class EvidenceQuery
{
    /// <summary>Null where the cycle has just been deleted.</summary>
    public static async Task<CycleEvidence?> ReadAsync(Window range, DateTime time)
    {
        var cycle = range with { From = time, To = time, Cycles = 1 };
        if (await cycle.LastReportAsync() is not { } report || await SettingsQueries.UsesAsync(cycle) is not [var settings])
            return null;
        var withChannels = await range.ListAsync(cycle.Rows<DetailRow>().Where(row => row.Kind == DetailKind.Channels)
            .Select(row => row.Subject).Union(cycle.Rows<ChannelSumsRow>().Select(row => row.Type)));
        return new CycleEvidence(
            report,
            settings.Json,
            IsPruned: await AnyAsync(cycle.Rows<CycleRow>().Where(row => row.Detail == DetailState.Pruned)),
            withChannels.ToHashSet(),
            HasMap: await AnyAsync(cycle.Rows<LocalPointRow>().Where(row => !row.IsProbe)),
            HasProbes: await AnyAsync(cycle.Rows<LocalPointRow>().Where(row => row.IsProbe)));

        Task<bool> AnyAsync<T>(IQueryable<T> rows) => rows.AnyAsync(range.Cancellation);
    }

    /// <summary>The last cycle, in the range or before it, that used the selected type in the selected region.</summary>
    public static async Task<DateTime?> LastUseAsync(Window range)
    {
        var (stream, type, region, end) = (range.Selection.Stream, range.Selection.Type, range.Selection.Region, range.To);
        // The months spare a scan of the whole history. The last one's uses may all lie after the range's end.
        var months = await range.ListAsync(range.Context.Set<TypeMonthRow>()
            .Where(row => row.Stream == stream && row.Month <= end && row.Region == region && row.Used > 0)
            .Where(row => type == null || row.Type == type)
            .Select(row => row.Month).Distinct().OrderByDescending(month => month).Take(2));
        foreach (var month in months)
        {
            var next = month.AddMonths(1);
            var uses = (range with { From = month }).Sums<TypeSumsRow>()
                .Where(row => row.Time < next && row.Sums.Used > 0 && (type == null || row.Type == type));
            if (await range.ListAsync(uses.OrderByDescending(row => row.Time).Select(row => row.Time).Take(1)) is [var time])
                return time;
        }
        return null;
    }
}
