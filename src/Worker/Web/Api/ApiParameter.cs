using System.Globalization;
using EnsMon.Diagnostics.Statistics;
using EnsMon.Persistence.Queries;
using EnsMon.Persistence.Queries.Detail;

namespace EnsMon.Worker.Web.Api;

/// <summary>A query parameter, and how its text changes a selection.</summary>
internal sealed record ApiParameter(string Name, string Description, Func<Selection, string, Selection> Apply, bool IsRequired = false)
{
    private static readonly string[] TimeFormats = ["yyyy-MM-dd", "yyyy-MM-dd'T'HH:mmK", "yyyy-MM-dd'T'HH:mm:ss.FFFFFFFK", "yyyyMMddHH"];

    public static ApiParameter Stream { get; } = new("stream", "The stream's name.", (selection, text) => selection with { Stream = text },
        true);

    public static ApiParameter From { get; } = new(
        "from", "The earliest cycle time, such as 2024-03-18T12:00:00Z.", (selection, text) =>
            selection with { From = Time("from", text) });

    public static ApiParameter To { get; } = new("to", "The latest cycle time.",
        (selection, text) => selection with { To = Time("to", text) });

    public static ApiParameter Last { get; } = new(
        "last", $"Only this many of the range's last cycles, at most {Selection.MaxCycles}.", (selection, text) =>
            selection with { Last = Count("last", text) });

    public static ApiParameter Region { get; } = new("region", "Default: global.", (selection, text) => selection with { Region = text });

    public static ApiParameter Type { get; } = new("type", "An observation type. Default: all.",
        (selection, text) => selection with { Type = text });

    public static ApiParameter Estimator { get; } = new(
        "estimator", "Of DFS: posterior, prior, local or departures. Default: the latest headline.",
        (selection, text) => selection with { Estimator = EstimatorNamed(text) });

    public static ApiParameter Variable { get; } = new("variable", "A state variable.",
        (selection, text) => selection with { Variable = text }, true);

    public static ApiParameter Matrix { get; } = new("matrix", "The name of a configured R.",
        (selection, text) => selection with { Matrix = text }, true);

    public static ApiParameter OneType { get; } = Type with { Description = "An observation type.", IsRequired = true };

    public static ApiParameter Channel { get; } = new("channel", "A channel's number.",
        (selection, text) => selection with { Channel = ChannelNumbered(text) }, true);

    public static ApiParameter Statistic { get; } = new(
        "statistic", $"The figure to give, by its name in the pooled rows. Default: {GridStatistics.Usual}.",
        (selection, text) => selection with { Statistic = text });

    public static ApiParameter Limit { get; } = new(
        "limit", "Read this many of the range's last cycles, however long it takes. Default: as many as can be read quickly.",
        (selection, text) => selection with { Limit = Count("limit", text) });

    public static ApiParameter Control { get; } = new("control", "The stream to compare with.",
        (selection, text) => selection with { Control = text }, true);

    public static ApiParameter Skip { get; } = new("skip", "Leave out this many of the first common cycles, as spin-up.",
        (selection, text) => selection with { Skip = text == "0" ? 0 : Count("skip", text) });

    /// <summary>Those that pick the cycles.</summary>
    public static IReadOnlyList<ApiParameter> Range { get; } = [Stream, From, To, Last];

    public static bool IsWholeNumber(string name) => name == Last.Name || name == Limit.Name || name == Channel.Name || name == Skip.Name;

    private static DateTime Time(string name, string text) => DateTime.TryParseExact(
        text, TimeFormats, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal | DateTimeStyles.AdjustToUniversal, out var time)
        ? time
        : throw new SelectionException($"{name} must be a time such as 2024-03-18T12:00:00Z, 2024-03-18 or 2024031812.");

    private static int Count(string name, string text) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var count) && count is >= 1 and <= Selection.MaxCycles
            ? count
            : throw new SelectionException($"{name} must be a whole number from 1 to {Selection.MaxCycles}.");

    private static int ChannelNumbered(string text) =>
        int.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var channel)
            ? channel
            : throw new SelectionException("channel must be a whole number.");

    private static DfsEstimator EstimatorNamed(string text) =>
        text.All(char.IsAsciiLetter) && Enum.TryParse<DfsEstimator>(text, true, out var estimator)
        ? estimator
        : throw new SelectionException("estimator must be posterior, prior, local or departures.");
}
