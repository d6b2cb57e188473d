using EnsMon.Diagnostics.Grouping;
using EnsMon.Persistence.Queries;
using EnsMon.Worker.Web.Api;

namespace EnsMon.Worker.Web;

/// <summary>What the API would answer to a route with some parameters. One that is not given is null, and one not listed is any.</summary>
internal sealed record RecordedAnswer(string Route, IReadOnlyDictionary<string, string?> Parameters, object Body);

/// <summary>Asks in advance all that the page can ask about a stream, or about a range of it.</summary>
internal static class ReportAnswers
{
    public static async Task<List<RecordedAnswer>> CollectAsync(History history, Selection whole, IReadOnlyList<RefusedFile> refused)
    {
        var range = await history.ChoicesAsync(whole);
        var choices = range.Rows.ToLookup(choice => choice.Parameter, choice => choice.Value);
        // The reader of a report sees nothing of the database's other streams and cycles.
        var streams = (await history.StreamsAsync()).FindAll(stream => stream.Name == whole.Stream)
            .ConvertAll(stream => stream with { RefusedFiles = refused.Count });
        if ((whole.From ?? whole.To) is not null || whole.Last is not null)
            streams = streams.ConvertAll(stream => stream with { Cycles = range.Cycles, First = range.From, Last = range.To });
        List<RecordedAnswer> answers =
        [
            new(ApiRoutes.Streams.Name, new Dictionary<string, string?>(), new Listing<StreamSummary>(streams)),
            new(ApiRoutes.Refused.Name, new Dictionary<string, string?>(), new Listing<RefusedFile>(refused)),
        ];
        var largest = await LargestTypesAsync(history, whole, choices[ApiParameter.Region.Name]);
        foreach (var route in ApiRoutes.All.Except([ApiRoutes.Streams, ApiRoutes.Refused, .. DetailRoutes.All]))
        {
            var parameters = route.Parameters.Except(ApiParameter.Range).ToList();
            foreach (var values in Combinations(parameters, choices))
            {
                var selection = parameters.Aggregate(whole, (so, next) => values[next.Name] is { } text ? next.Apply(so, text) : so);
                // Every type in every region would make the file too large to mail.
                if (selection.Type is null || selection.Region == Region.GlobalName || selection.Type == largest[selection.Region])
                    answers.Add(new RecordedAnswer(route.Name, values, (await route.AskAsync(history, selection)).Body));
            }
        }
        return [.. answers, .. await new ReportDetail(history, whole).CollectAsync(choices)];
    }

    /// <summary>Departures have a unit, so a region's are shown for its most numerous type.</summary>
    private static async Task<Dictionary<string, string?>> LargestTypesAsync(History history, Selection whole, IEnumerable<string> regions)
    {
        var largest = new Dictionary<string, string?>();
        foreach (var region in regions)
            largest[region] = (await history.TypesAsync(whole with { Region = region })).Rows.MaxBy(type => type.Used)?.Type;
        return largest;
    }

    private static IEnumerable<Dictionary<string, string?>> Combinations(List<ApiParameter> parameters, ILookup<string, string> choices) =>
        parameters is not [var first, .. var rest]
            ? [[]]
            : from value in Values(first, choices[first.Name])
              from others in Combinations(rest, choices)
              select new Dictionary<string, string?>(others) { [first.Name] = value };

    private static IEnumerable<string?> Values(ApiParameter parameter, IEnumerable<string?> choices) =>
        parameter == ApiParameter.Type ? choices.Prepend(null) : parameter.IsRequired ? choices : choices.DefaultIfEmpty();
}
