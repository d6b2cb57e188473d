using System.Text.Json;
using System.Text.Json.Nodes;
using EnsMon.Diagnostics.Health;
using EnsMon.Persistence;
using EnsMon.Persistence.Queries;
using EnsMon.Worker.Web;
using EnsMon.Worker.Web.Api;

namespace EnsMon.Worker.Tests.Web;

public sealed class ReportDetailTests
{
    [Fact]
    public async Task A_report_answers_each_route_of_detail_or_says_why_not()
    {
        var answers = await CollectAsync(long.MaxValue);

        Assert.Equal(3, Recall(answers, "channel-history", "sounder", ("statistic", "ombRms"))["rows"]!.AsArray().Count);
        Assert.Equal(2, Recall(answers, "channel-series", "sounder", ("channel", "11"))["rows"]!.AsArray().Count);
        Assert.Equal("nh", (string?)Recall(answers, "profile", Site.HostileType, ("region", "nh"))["rows"]![0]!["region"]);
        Assert.Equal(5, Recall(answers, "stations", null)["rows"]!.AsArray().Count);
        Assert.Equal("not_in_files", ReasonOf(Recall(answers, "section", "sounder", ("statistic", "used"))));
        Assert.Equal("not_in_report", ReasonOf(Recall(answers, "channel-fit", "sounder", ("region", "nh"))));
    }

    [Fact]
    public async Task A_full_report_leaves_the_rest_out()
    {
        var answers = await CollectAsync(mostBytes: 1);

        Assert.Equal(2, Recall(answers, "rejections", null)["rows"]!.AsArray().Count);
        Assert.Equal("not_in_report", ReasonOf(Recall(answers, "observation-map", "sounder")));
    }

    private static string? ReasonOf(JsonNode answer) => (string?)Assert.Single(answer["reasons"]!.AsArray())!["kind"];

    // As the page does: the first answer whose parameters all fit.
    private static JsonNode Recall(List<RecordedAnswer> answers, string route, string? type, params (string Name, string Value)[] others)
    {
        var asked = new Dictionary<string, string?> { ["type"] = type, ["region"] = "global" };
        foreach (var (name, value) in others)
            asked[name] = value;
        var found = answers.First(answer =>
            answer.Route == route && answer.Parameters.All(parameter => asked.GetValueOrDefault(parameter.Key) == parameter.Value));
        return JsonSerializer.SerializeToNode(found.Body, ApiEndpoint.Json)!;
    }

    private static async Task<List<RecordedAnswer>> CollectAsync(long mostBytes)
    {
        using var tables = new TestDatabase(Provider.Sqlite);
        var database = await Database.OpenAsync(tables.Address);
        await new CycleStore(database).SaveAsync("s", [new(Site.Synthetic(0)), new(Site.Synthetic(1))], new HealthSettings());
        var history = new History(database);
        var choices = (await history.ChoicesAsync(new Selection("s"))).Rows.ToLookup(choice => choice.Parameter, choice => choice.Value);
        return await new ReportDetail(history, new Selection("s"), mostBytes).CollectAsync(choices);
    }
}
