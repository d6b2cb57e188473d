using EnsMon.Diagnostics.Grouping;
using EnsMon.Diagnostics.Localization;
using EnsMon.Diagnostics.Reports;
using EnsMon.Diagnostics.Tuning;
using EnsMon.Diagnostics.Tuning.Figures;
using EnsMon.Persistence.Model;
using EnsMon.Persistence.Storage;
using Microsoft.EntityFrameworkCore;

namespace EnsMon.Persistence.Queries;

/// <summary>Tunes from stored cycles. Rows are pooled as they are read, so a long window needs little memory.</summary>
internal static class TuningQuery
{
    /// <summary>Thirty days, at four cycles a day. It serves where a selection has neither a start nor a count.</summary>
    public const int UsualCycles = 120;

    public const int MostCycles = 2000;

    /// <summary>One report, or none where no cycle has observations.</summary>
    public static async Task<List<TuningReport>> ReadAsync(Window range, double? inflation)
    {
        var cycles = await ReadCyclesAsync(range);
        if (cycles.Count == 0 || await (range with { To = cycles[^1].Time }).LastReportAsync() is not { } last)
            return [];
        var window = TuningWindow.Of(cycles);
        var series = new TuningSeries(window.Times, last.Filter?.PriorInflation?.Value);
        await VisitAsync(range, range.Rows<CycleDetailRow>().OrderBy(row => row.Time).Select(row => new { row.Time, row.Report }), row =>
        {
            var stored = StoredJson.Read<SampleAndFit>(row.Report);
            series.Add(row.Time, stored.Tuning, stored.Filter);
        });
        var global = range with { Selection = range.Selection with { Region = Region.GlobalName } };
        var types = range.Rows<TypeSumsRow>().Select(row => new { row.Time, row.Type, row.Region, row.Sums });
        await VisitAsync(range, types.OrderBy(row => row.Time),
            row => series.Add(row.Time, new TuningGroup(row.Type, row.Region), row.Sums));
        await VisitAsync(range, global.Sums<LayerSumsRow>().OrderBy(row => row.Time).ThenBy(row => row.Position),
            row => series.Add(row.Time, new TuningGroup(row.Type, Layer: row.Layer), row.Sums));
        // Channels that an earlier release stored as rows have no products of departures, and are not read.
        var channels = range.Rows<DetailRow>().Where(row => row.Kind == DetailKind.Channels && row.Region == Region.GlobalName);
        await VisitAsync(range, channels.OrderBy(row => row.Time), row =>
        {
            foreach (var (channel, sums) in ChannelTables.Channels(row.Table()))
                series.Add(row.Time, new TuningGroup(row.Subject, Channel: channel), sums);
        });
        return [Tuner.Tune(window, series, last, Localization(last, range.Selection.Local ?? new LocalSettings()), inflation)];
    }

    private static async Task<List<FoundFaults>> ReadCyclesAsync(Window range)
    {
        var observed = range.Rows<RegionSumsRow>().Where(row => row.Region == Region.GlobalName && row.Sums.Total > 0)
            .Select(row => row.Time);
        var times = await range.ListAsync(
            range.Rows<CycleRow>().Where(cycle => !cycle.Misdated && observed.Contains(cycle.Time)).Select(cycle => cycle.Time));
        var findings = await range.ListAsync(range.Rows<FindingRow>().Select(row => new { row.Time, row.Kind, row.Severity }));
        var byTime = findings.ToLookup(row => row.Time, row => (row.Kind, row.Severity));
        return [.. times.Order().Select(time => FoundFaults.Of(time, byTime[time]))];
    }

    // The stored map serves only if it was solved with the cut-off that is in use.
    private static LocalizationFigures Localization(CycleReport last, LocalSettings configured)
    {
        const double SameCutoff = 0.1;
        var stored = last.Local?.Cutoff;
        var wasSet = last.Local is { IsInferred: false };
        var inUse = CutoffInUse.Of(last, wasSet ? configured with { CutoffKm = stored, RingCutoff = stored } : configured);
        var map = last.Local?.Regions.FirstOrDefault(region => region.Region == Region.GlobalName)?.Saturation;
        return map is not null && !last.Partial && stored / inUse.Cutoff is > 1 - SameCutoff and < 1 + SameCutoff
            ? inUse with { Saturation = SaturationFigures.Extrapolate(inUse.Cutoff!.Value, map.P90, configured.SaturationTarget) }
            : inUse;
    }

    private static async Task VisitAsync<T>(Window range, IQueryable<T> rows, Action<T> visit)
    {
        await foreach (var row in rows.AsAsyncEnumerable().WithCancellation(range.Cancellation))
            visit(row);
    }

    // Spares building the rest of each stored report.
    private sealed record SampleAndFit(TuningSample? Tuning, FilterFit? Filter);
}
