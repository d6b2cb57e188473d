using EnsMon.Diagnostics.Detail;
using EnsMon.Diagnostics.Reports;
using EnsMon.Persistence.Model;

namespace EnsMon.Persistence.Queries.Detail;

/// <summary>The queries that say where the departures lie. They throw as those of <see cref="History"/> do.</summary>
internal static class DetailHistory
{
    public static Task<DetailAnswer<LevelFigures>> ProfileAsync(this History history, Selection selection) =>
        history.ScanAsync(selection, ProfileQueries.ProfileAsync);

    public static Task<GridAnswer<SectionLevel>> SectionAsync(this History history, Selection selection) =>
        history.GridAsync(selection, GridStatistics.OfLevel, ProfileQueries.SectionAsync);

    public static Task<DetailAnswer<ObservationBox>> ObservationMapAsync(this History history, Selection selection) =>
        history.ScanAsync(selection, MapQueries.ObservationsAsync);

    public static Task<DetailAnswer<StateBox>> StateMapAsync(this History history, Selection selection) =>
        history.ScanAsync(selection, MapQueries.StateAsync);

    public static Task<DetailAnswer<ChannelFit>> ChannelFitAsync(this History history, Selection selection) =>
        history.ScanAsync(selection, ChannelQueries.FitAsync);

    public static Task<DetailAnswer<ChannelPoint>> ChannelSeriesAsync(this History history, Selection selection) =>
        history.ScanAsync(selection, ChannelQueries.SeriesAsync);

    public static Task<GridAnswer<ChannelTrack>> ChannelHistoryAsync(this History history, Selection selection) =>
        history.GridAsync(selection, GridStatistics.OfChannel, ChannelQueries.HistoryAsync);

    // Its rows are so small that a type's ten years are read quickly.
    public static Task<DetailAnswer<RejectionPoint>> RejectionsAsync(this History history, Selection selection) =>
        history.ScanAsync(selection, RejectionQuery.ReadAsync, usualCycles: Selection.MaxCycles);

    public static Task<DetailAnswer<MonitoredFit>> MonitoredAsync(this History history, Selection selection) =>
        history.ScanAsync(selection, MonitoredQuery.ReadAsync);

    public static Task<DetailAnswer<StationFit>> StationsAsync(this History history, Selection selection) =>
        history.ScanAsync(selection, StationQuery.ReadAsync);

    public static Task<DetailAnswer<MemberFit>> MembersAsync(this History history, Selection selection) =>
        history.ScanAsync(selection, MemberQuery.ReadAsync);

    /// <summary>Why some of the selected cycles come back with no <see cref="CycleReport.Detail"/>. Empty if all have it.</summary>
    public static Task<List<Absence>> MissingDetailAsync(this History history, Selection selection) =>
        history.WithWindowAsync<List<Absence>>(selection, async window =>
        {
            if (window is null)
                return [Absence.NoCycles];
            var states = await window.ListAsync(window.Rows<CycleRow>().OrderBy(cycle => cycle.Time).Select(cycle => cycle.Detail));
            return [.. states.GroupBy(state => state).Select(alike => Absence.Of(alike.Key, alike.Count())).OfType<Absence>()];
        });

    private static Task<DetailAnswer<T>> ScanAsync<T>(
        this History history, Selection selection, Func<DetailScan, Task<DetailAnswer<T>>> query,
        int usualCycles = DetailScan.UsualCycles) =>
        history.WithWindowAsync(selection, async window =>
            window is null ? DetailAnswer<T>.Empty(Absence.NoCycles) : await query(await DetailScan.BeginAsync(window, usualCycles)));

    private static async Task<GridAnswer<T>> GridAsync<T, TFigure>(
        this History history, Selection selection, Func<string, TFigure> figureNamed, Func<DetailScan, TFigure, Task<GridAnswer<T>>> query)
    {
        var statistic = selection.Statistic ?? GridStatistics.Usual;
        var figure = figureNamed(statistic);
        var answer = await history.ScanAsync<T>(selection, async scan => await query(scan, figure));
        return (answer as GridAnswer<T> ?? new GridAnswer<T>(answer)) with { Statistic = statistic };
    }
}
