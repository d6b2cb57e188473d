using EnsMon.Diagnostics.Observations;
using EnsMon.Persistence.Queries;
using EnsMon.Persistence.Queries.Detail;
using static EnsMon.Worker.Web.Api.ApiParameter;

namespace EnsMon.Worker.Web.Api;

/// <summary>The routes that say where the departures lie.</summary>
internal static class DetailRoutes
{
    public static ApiRoute Profile { get; } =
        Pooled("profile", "A type's counts, departures and spread by standard level.", DetailHistory.ProfileAsync, Region, OneType);

    public static ApiRoute Section { get; } = Grid(
        "section", "One figure of a type by standard level and time.", DetailHistory.SectionAsync,
        (time, row, place) => new SectionCell(time, row.Coordinate, row.Level, row.Values[place]));

    public static ApiRoute ObservationMap { get; } =
        Pooled("observation-map", "A type's counts, departures and spread by box.", DetailHistory.ObservationMapAsync, OneType);

    public static ApiRoute StateMap { get; } =
        Pooled("state-map", "The spread of a state variable by box.", DetailHistory.StateMapAsync, Variable);

    public static ApiRoute ChannelFit { get; } =
        Pooled("channel-fit", "Every figure of each channel of a type.", DetailHistory.ChannelFitAsync, Region, OneType);

    public static ApiRoute ChannelSeries { get; } =
        Pooled("channel-series", "Over time: every figure of one channel.", DetailHistory.ChannelSeriesAsync, Region, OneType, Channel);

    public static ApiRoute ChannelHistory { get; } = Grid(
        "channel-history", "One figure of a type by channel and time.", DetailHistory.ChannelHistoryAsync,
        (time, row, place) => new ChannelCell(time, row.Channel, row.Values[place]));

    public static ApiRoute Rejections { get; } = Pooled(
        "rejections", "Over time: the observations used, monitored, and rejected for each reason.", DetailHistory.RejectionsAsync,
        Region, ApiParameter.Type);

    public static ApiRoute Monitored { get; } = Pooled(
        "monitored", "O−B and O−A of monitored observations, by type, and by channel of one type.", DetailHistory.MonitoredAsync,
        Region, ApiParameter.Type);

    public static ApiRoute Stations { get; } =
        Pooled("stations", "The worst stations and platforms, worst first.", DetailHistory.StationsAsync, ApiParameter.Type);

    public static ApiRoute Members { get; } =
        Pooled("members", "Each prior member's bias and distance from the mean.", DetailHistory.MembersAsync, ApiParameter.Type);

    public static IReadOnlyList<ApiRoute> All { get; } =
        [Profile, Section, ObservationMap, StateMap, ChannelFit, ChannelSeries, ChannelHistory, Rejections, Monitored, Stations, Members];

    private static ApiRoute Pooled<T>(
        string name, string summary, Func<History, Selection, Task<DetailAnswer<T>>> ask, params ApiParameter[] parameters) =>
        new(name, summary, [.. ApiParameter.Range, .. parameters, Limit], typeof(DetailAnswer<T>), typeof(T), async (history, selection) =>
        {
            var answer = await ask(history, selection);
            return (answer, answer.Rows);
        });

    /// <param name="cell">Makes a line of CSV from a time, a row and the time's place in it.</param>
    private static ApiRoute Grid<T, TCell>(
        string name, string summary, Func<History, Selection, Task<GridAnswer<T>>> ask, Func<DateTime, T, int, TCell> cell)
    {
        ApiParameter[] parameters = [.. ApiParameter.Range, Region, OneType, Statistic, Limit];
        return new(name, summary, parameters, typeof(GridAnswer<T>), typeof(TCell), async (history, selection) =>
        {
            var answer = await ask(history, selection);
            return (answer, answer.Times.SelectMany((time, place) => answer.Rows.Select(row => cell(time, row, place))));
        });
    }

    private sealed record SectionCell(DateTime Time, VerticalCoordinate Coordinate, double Level, double? Value);

    private sealed record ChannelCell(DateTime Time, int Channel, double? Value);
}
