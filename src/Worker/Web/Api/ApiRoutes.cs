using EnsMon.Analysis.Tuning;
using EnsMon.Worker.Web.Lacks;
using static EnsMon.Worker.Web.Api.ApiParameter;

namespace EnsMon.Worker.Web.Api;

/// <summary>The whole API. The endpoints, the OpenAPI document and the offline report are all made from this list.</summary>
internal static class ApiRoutes
{
    public const string Version = "v1", Root = $"/api/{Version}";

    public static ApiRoute Streams { get; } = ApiRoute.List(
        "streams", "Each stream, with its stored cycles and its verdict.", (history, _) => history.StreamsAsync());

    public static ApiRoute Refused { get; } = ApiRoute.List(
        "refused", "The inputs that are refused, latest first.", (history, of) => history.RefusedAsync(of.Stream), ApiParameter.Stream);

    public static IReadOnlyList<ApiRoute> All { get; } =
    [
        Streams,
        Refused,
        ApiRoute.List("verdict", "The stream's verdict with its reasons, or that of the last cycle up to a time.",
            (history, of) => history.VerdictAsync(of), ApiParameter.Stream, To),
        ApiRoute.Of("choices", "The values that the other parameters can take.", (history, of) => history.ChoicesAsync(of)),
        ApiRoute.Of("cycle", "The last cycle: totals, global transform, findings and notes.", (history, of) => history.CycleAsync(of)),
        ApiRoute.Of("cycles", "Over time: partial cycles, lag, durations and the global transform.",
            (history, of) => history.CyclesAsync(of)),
        ApiRoute.Of("findings", "Unbroken runs of each finding, latest first.", (history, of) => history.FindingsAsync(of)),
        ApiRoute.Of("explain", "What had changed by the last cycle, in one row: what 'ensmon explain --json' prints.",
            (history, of) => history.ExplainAsync(of)),
        ApiRoute.Of("observations", "Over time: spread and innovations, with their baselines.",
            (history, of) => history.ObservationsAsync(of), Region, ApiParameter.Type),
        ApiRoute.Of("types", "The same figures for each type of the last cycle.", (history, of) => history.TypesAsync(of), Region),
        ApiRoute.Of("ranks", "The rank histogram of the recent cycles.", (history, of) => history.RanksAsync(of), Region,
            ApiParameter.Type),
        ApiRoute.Of("state", "Over time: the spread of a state variable.", (history, of) => history.StateAsync(of), Region, Variable),
        ApiRoute.Of("state-profile", "The last cycle's spread of a state variable by level.",
            (history, of) => history.StateProfileAsync(of), Region, Variable),
        ApiRoute.Of("information", "Each category's DFS and shares in each region, summed over the range.",
            (history, of) => history.InformationAsync(of), Estimator),
        ApiRoute.Of("information-history", "Over time: each category's DFS per cycle.",
            (history, of) => history.InformationHistoryAsync(of), Region, Estimator),
        ApiRoute.Of("layers", "DFS of the recent cycles by layer.", (history, of) => history.LayersAsync(of), Region, ApiParameter.Type,
            Estimator),
        ApiRoute.Of("channels", "DFS of the recent cycles by channel.", (history, of) => history.ChannelsAsync(of), Region,
            ApiParameter.Type, Estimator),
        ApiRoute.Of("filter", "Over time: the filter's settings, as a replay of its analysis gives them.",
            (history, of) => history.FilterAsync(of)),
        ApiRoute.Of("local", "Over time: quantiles of local saturation and DPP ratio.", (history, of) => history.LocalAsync(of), Region),
        ApiRoute.Of("map", "The last cycle's local analyses on the grid.", (history, of) => history.MapAsync(of)),
        ApiRoute.Of("probes", "The last cycle's local analyses at the probes, with T.", (history, of) => history.ProbesAsync(of)),
        ApiRoute.Of("conditioning", "Over time: the condition number of an R, before and after.",
            (history, of) => history.ConditioningAsync(of), Matrix),
        ApiRoute.Of("covariance", "The last cycle's R, before and after reconditioning.", (history, of) => history.CovarianceAsync(of),
            Matrix),
        ApiRoute.Of("desroziers", "The R that the recent cycles' departures imply.", (history, of) => history.DesroziersAsync(of),
            ApiParameter.Type),
        ApiRoute.Of("compare", "The stream against a control, in one row: what 'ensmon compare --json' prints, with one region's detail.",
            (history, of) => history.CompareAsync(of), Control, Region, Skip),
        ApiRoute.Of("absent", "The figures that these cycles lack, each with its reason and remedy.", AbsentFigures.AskAsync, Region,
            ApiParameter.Type),
        ApiRoute.Of("outdated", "The cycles that were computed with other settings than the stream has now.", OutdatedCycles.AskAsync),
        .. DetailRoutes.All,
        ApiRoute.Of("tuning", "What to tune, in one row: what 'ensmon tune --json' prints.", async (history, of) =>
        {
            var answer = await history.TuningAsync(of);
            return answer with { Rows = [.. answer.Rows.Select(report => report.WithLines())] };
        }),
    ];
}
