using System.Globalization;
using System.Text.Json;
using EnsMon.Diagnostics.Detail;
using EnsMon.Diagnostics.Grouping;
using EnsMon.Persistence.Queries;
using EnsMon.Persistence.Queries.Detail;
using EnsMon.Worker.Web.Api;

namespace EnsMon.Worker.Web;

/// <summary>
/// Asks the routes of detail for a report, the most useful first, until the report is full. The page takes the first answer that fits
/// its question, so the last one for each route says that the report lacks it.
/// </summary>
internal sealed class ReportDetail(History history, Selection whole, long mostBytes = ReportDetail.MostBytes)
{
    /// <summary>Of JSON, which shrinks to about a third in the file.</summary>
    private const long MostBytes = 15_000_000;

    /// <summary>A larger instrument has its pictures over time, but no series for each channel.</summary>
    private const int MostSeries = 32;

    private static readonly string?[] FirstStatistics = [GridStatistics.Usual, "ombRms", "used"];
    private static readonly string?[] LaterStatistics =
    [
        "monitoredOmbBias", "omaBias", "omaRms", "totalSpread", "priorSpread", "rejected", "total", "monitoredOmbRms", "crps",
        "posteriorDfs", "departuresDfs",
    ];

    private static readonly Absence Omitted =
        new(AbsenceKind.NotInReport, "A report leaves this out, to stay small. The page of 'ensmon watch' has it.");

    private readonly List<RecordedAnswer> answers = [];
    private long bytes;

    public async Task<List<RecordedAnswer>> CollectAsync(ILookup<string, string> choices)
    {
        var types = choices[ApiParameter.Type.Name].ToList();
        var regions = choices[ApiParameter.Region.Name].Except([Region.GlobalName]).ToList();
        foreach (var type in types.Prepend(null))
        {
            foreach (var route in new[] { DetailRoutes.Rejections, DetailRoutes.Monitored, DetailRoutes.Stations, DetailRoutes.Members })
                await AskAsync(route, new(type));
        }
        var profiled = await AskOfEachAsync<LevelFigures>(DetailRoutes.Profile, types, DetailRoutes.Section);
        await AskOfEachAsync<ObservationBox>(DetailRoutes.ObservationMap, types);
        var sounders = await AskOfEachAsync<ChannelFit>(
            DetailRoutes.ChannelFit, types, DetailRoutes.ChannelHistory, DetailRoutes.ChannelSeries);
        await AskOverTimeAsync(FirstStatistics);
        foreach (var variable in choices[ApiParameter.Variable.Name])
            await AskAsync(DetailRoutes.StateMap, new(null) { Variable = variable });
        foreach (var region in regions)
        {
            await AskAsync(DetailRoutes.Rejections, new(null) { Region = region });
            await AskAsync(DetailRoutes.Monitored, new(null) { Region = region });
            foreach (var type in profiled.Keys)
                await AskAsync(DetailRoutes.Profile, new(type) { Region = region });
        }
        await AskOverTimeAsync(LaterStatistics);
        foreach (var (type, channels) in sounders.Where(sounder => sounder.Value.Count <= MostSeries))
        {
            foreach (var channel in channels)
                await AskAsync(DetailRoutes.ChannelSeries, new(type) { Channel = channel.Channel });
        }
        var anyQuestion = new Dictionary<string, string?>();
        return [.. answers, .. DetailRoutes.All.Select(route => new RecordedAnswer(route.Name, anyQuestion, Without([Omitted])))];

        async Task AskOverTimeAsync(string?[] statistics)
        {
            foreach (var statistic in statistics)
            {
                foreach (var type in profiled.Keys)
                    await AskAsync(DetailRoutes.Section, new(type) { Statistic = statistic });
                foreach (var type in sounders.Keys)
                    await AskAsync(DetailRoutes.ChannelHistory, new(type) { Statistic = statistic });
            }
        }
    }

    private static GridAnswer<object> Without(IEnumerable<Absence> reasons) => new(DetailAnswer<object>.Empty([.. reasons]));

    /// <summary>The rows of each type that has any. For any other type, the same reasons answer some more routes.</summary>
    private async Task<Dictionary<string, IReadOnlyList<T>>> AskOfEachAsync<T>(ApiRoute route, List<string> types, params ApiRoute[] alike)
    {
        var found = new Dictionary<string, IReadOnlyList<T>>();
        foreach (var type in types)
        {
            if (await AskAsync(route, new(type)) is not DetailAnswer<T> answer)
                continue;
            if (answer.Rows.Count > 0)
            {
                found[type] = answer.Rows;
                continue;
            }
            var ofType = new Dictionary<string, string?> { [ApiParameter.Type.Name] = type };
            answers.AddRange(alike.Append(route).Select(other => new RecordedAnswer(other.Name, ofType, Without(answer.Reasons))));
        }
        return found;
    }

    /// <summary>Null where the report is full.</summary>
    private async Task<object?> AskAsync(ApiRoute route, Question question)
    {
        if (bytes >= mostBytes)
            return null;
        var values = route.Parameters.Except([.. ApiParameter.Range, ApiParameter.Limit]).ToDictionary(known => known, question.ValueOf);
        var selection = values.Aggregate(whole, (so, next) => next.Value is { } text ? next.Key.Apply(so, text) : so);
        var (body, _) = await route.AskAsync(history, selection);
        bytes += JsonSerializer.SerializeToUtf8Bytes(body, ApiEndpoint.Json).Length;
        answers.Add(new RecordedAnswer(route.Name, values.ToDictionary(value => value.Key.Name, value => value.Value), body));
        return body;
    }

    private sealed record Question(string? Type)
    {
        public string Region { get; init; } = Diagnostics.Grouping.Region.GlobalName;

        public string? Variable { get; init; }

        public string? Statistic { get; init; }

        public int? Channel { get; init; }

        public string? ValueOf(ApiParameter parameter) =>
            parameter == ApiParameter.Region ? Region
            : parameter == ApiParameter.Variable ? Variable
            : parameter == ApiParameter.Statistic ? Statistic
            : parameter == ApiParameter.Channel ? Channel?.ToString(CultureInfo.InvariantCulture)
            : Type;
    }
}
