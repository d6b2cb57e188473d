using EnsMon.Diagnostics.Comparing.Results;
using EnsMon.Diagnostics.Explaining;
using EnsMon.Diagnostics.Tuning;

namespace EnsMon.Persistence.Queries;

/// <summary>
/// Every query of the page and the API, on PostgreSQL or SQLite.
/// Each throws <see cref="SelectionException"/> for too long a range, and <see cref="DatabaseException"/> where the database fails.
/// </summary>
public sealed class History(Database database, CancellationToken cancellation = default)
{
    public const int MaxPoints = 1500;

    /// <summary>Fewer, as each point has a row for every category.</summary>
    public const int MaxStackedPoints = 400;

    internal LiveReasons? Live { get; init; }

    private VerdictQueries Verdicts => new(database, Live, cancellation);

    public Task<List<StreamSummary>> StreamsAsync() =>
        database.RunAsync(context => StreamQueries.StreamsAsync(context, Verdicts, cancellation));

    internal Task<List<VerdictRow>> VerdictAsync(Selection selection) => Verdicts.ReadAsync(selection);

    public Task<List<RefusedFile>> RefusedAsync(string stream) =>
        database.RunAsync(context => StreamQueries.RefusedAsync(context, stream, cancellation));

    public Task<Answer<Choice>> ChoicesAsync(Selection selection) => AskAsync(selection, ChoiceQuery.ReadAsync);

    internal Task<Answer<DateTime>> TimesAsync(Selection selection) => AskAsync(selection, CycleQueries.TimesAsync);

    public Task<Answer<CycleSummary>> CycleAsync(Selection selection) => AskAsync(selection.AtMost(1), CycleQueries.SummaryAsync);

    public Task<Answer<CyclePoint>> CyclesAsync(Selection selection) => AskAsync(selection, CycleQueries.SeriesAsync, MaxPoints);

    public Task<Answer<Episode>> FindingsAsync(Selection selection) => AskAsync(selection, EpisodeQuery.ReadAsync);

    internal Task<Answer<Explanation>> ExplainAsync(Selection selection) =>
        AskAsync(selection.AtMost(Selection.MaxCycles), ExplainQuery.ReadAsync);

    public Task<Answer<ObservationPoint>> ObservationsAsync(Selection selection) =>
        AskAsync(selection, ObservationQueries.SeriesAsync, MaxPoints);

    public Task<Answer<ObservationPoint>> TypesAsync(Selection selection) => AskAsync(selection.AtMost(1), ObservationQueries.TypesAsync);

    public Task<Answer<RankCount>> RanksAsync(Selection selection) =>
        AskAsync(selection.AtMost(Selection.RecentCycles), RankQuery.ReadAsync);

    public Task<Answer<StatePoint>> StateAsync(Selection selection) => AskAsync(selection, StateQueries.SeriesAsync, MaxPoints);

    public Task<Answer<StatePoint>> StateProfileAsync(Selection selection) => AskAsync(selection.AtMost(1), StateQueries.ProfileAsync);

    public Task<Answer<InformationShare>> InformationAsync(Selection selection) => AskAsync(selection, InformationQueries.SharesAsync);

    public Task<Answer<InformationPoint>> InformationHistoryAsync(Selection selection) =>
        AskAsync(selection, InformationQueries.SeriesAsync, MaxStackedPoints);

    public Task<Answer<LayerInformation>> LayersAsync(Selection selection) =>
        AskAsync(selection.AtMost(Selection.RecentCycles), VerticalQueries.LayersAsync);

    public Task<Answer<ChannelInformation>> ChannelsAsync(Selection selection) =>
        AskAsync(selection.AtMost(Selection.RecentCycles), VerticalQueries.ChannelsAsync);

    public Task<Answer<LocalSeriesPoint>> LocalAsync(Selection selection) => AskAsync(selection, LocalQueries.SeriesAsync, MaxPoints);

    internal Task<Answer<FilterPoint>> FilterAsync(Selection selection) => AskAsync(selection, FilterQueries.SeriesAsync, MaxPoints);

    public Task<Answer<MapPoint>> MapAsync(Selection selection) => AskAsync(selection.AtMost(1), LocalQueries.MapAsync);

    public Task<Answer<ProbeTransform>> ProbesAsync(Selection selection) => AskAsync(selection.AtMost(1), LocalQueries.ProbesAsync);

    public Task<Answer<ConditioningPoint>> ConditioningAsync(Selection selection) =>
        AskAsync(selection, CovarianceQueries.SeriesAsync, MaxPoints);

    public Task<Answer<ConfiguredMatrix>> CovarianceAsync(Selection selection) =>
        AskAsync(selection.AtMost(1), CovarianceQueries.MatrixAsync);

    public Task<Answer<EstimatedMatrix>> DesroziersAsync(Selection selection) =>
        AskAsync(selection.AtMost(Selection.RecentCycles), CovarianceQueries.EstimateAsync);

    /// <summary>Runs a query on the selected cycles. Its window is null where there is none.</summary>
    internal Task<T> WithWindowAsync<T>(Selection selection, Func<Window?, Task<T>> query) =>
        database.RunAsync(async context => await query(await Window.FindAsync(context, selection, cancellation)));

    /// <param name="inflation">The factor on the prior variance that is in use, where it is known.</param>
    internal Task<Answer<TuningReport>> TuningAsync(Selection selection, double? inflation = null) => AskAsync(
        selection.AtMost(selection is { From: null, Last: null } ? TuningQuery.UsualCycles : TuningQuery.MostCycles),
        window => TuningQuery.ReadAsync(window, inflation));

    internal Task<Answer<ComparisonReport>> CompareAsync(Selection selection) =>
        AskAsync(selection.AtMost(ComparisonQuery.MostCycles), window => ComparisonQuery.ReadAsync(window, database));

    internal Task<Answer<T>> AskAsync<T>(Selection selection, Func<Window, Task<List<T>>> query, int? points = null) =>
        database.RunAsync(async context =>
        {
            if (await Window.FindAsync(context, selection, cancellation) is not { } found)
                return new Answer<T>(null, null, 0, null, []);
            var window = points is null ? found : found.Within(points.Value);
            return new Answer<T>(window.From, window.To, window.Cycles, points is null ? null : window.Resolution, await query(window));
        });
}
