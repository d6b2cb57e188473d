using System.Text.Json.Nodes;

namespace EnsMon.Worker.Tests.Released;

/// <summary>Released names that are read from what the built program prints, serves and creates.</summary>
public sealed class RunningProgramTests(SampleRun run) : IClassFixture<SampleRun>
{
    private const string TimeToCome = "2030010100";

    [Fact]
    public void Commands_keep_their_json_fields()
    {
        Programs.Ensmon(["baseline", "reset", "--from", TimeToCome, "--reason", "a new model", .. run.Stored]).Succeeded();
        var type = Path.GetFileNameWithoutExtension(run.Matrix);
        var indefinite = run.Folder.Write("indefinite.csv", ",a,b\na,1,2\nb,2,1\n");
        string[] configured = ["--config", run.Config];
        string[] ring = [run.Ring, "--ring-cutoff", "0.3"];
        string[][] commands =
        [
            ["analyze", run.Run, .. configured],
            ["analyze", run.FirstCycle, "--set", "desroziers.min_pairs=100000"],
            ["analyze", .. ring, "--at", "0.5"],
            ["baseline", "list", .. run.Stored],
            ["check", .. run.Stored],
            ["compare", run.Ring, run.Ring],
            ["doctor", .. run.Stored, "--urls", run.Daemon.Url],
            ["inspect", run.FirstCycle, run.Damaged, Path.GetDirectoryName(run.Ring)!, "--all"],
            ["recondition", run.Matrix, "--method", "ridge", "--kappa", "5", "--compare", "--out", run.Folder.PathOf("ridge.csv"),
                "--observations", run.FirstCycle, "--type", type, .. configured],
            ["recondition", "--method", "min-eigenvalue", "--kappa", "2", "--type", type, .. run.Stored],
            ["recondition", run.Matrix, "--method", "inflate", "--alpha", "2"],
            ["explain", .. run.Stored],
            ["recondition", indefinite, "--method", "min-eigenvalue", "--kappa", "5"],
            ["reproduce", "soar", "--out", run.Folder.PathOf("plots")],
            ["status", .. run.Stored],
            ["tune", .. ring],
            ["tune", .. run.Stored],
            ["whatif", run.FirstCycle, "--points", "5", "--target", "0.1", .. configured],
            ["whatif", .. ring, "--set", "local.types=[{type: RAW*, ring_cutoff: 0.2}]"],
        ];

        var fields = commands.SelectMany(command => Fields(command[0], JsonOf(command)));

        FrozenList.Holds("json-fields", fields.Concat(Fields("simulate", run.Simulated)));
    }

    [Fact]
    public void Commands_keep_their_exit_codes()
    {
        var database = run.Folder.PathOf("once.db");
        var sound = run.Folder.Write("sound/obs_seq.final", Watching.SmallFile.Text(Watching.SmallFile.TimeOf(0), dfs: 10));
        var cases = new Dictionary<string, string[]>
        {
            ["analyze, of a sound file"] = ["analyze", run.Ring],
            ["analyze, of a damaged file"] = ["analyze", run.Damaged],
            ["analyze, with an unknown setting"] = ["analyze", run.Ring, "--set", "no_such_key=1"],
            ["an unknown command"] = ["no-such-command"],
            ["check, of a healthy cycle"] = ["check", sound],
            ["check, of a critical cycle"] = ["check", run.FirstCycle, "--set", "health.min_spread_ratio=1"],
            ["check, of a cycle with a warning"] = ["check", .. run.Stored],
            ["check, of no such cycle"] = ["check", "--cycle", TimeToCome, .. run.Stored],
            ["doctor, when a check fails"] = ["doctor", run.Folder.PathOf("absent"), .. run.Stored, "--urls", run.Daemon.Url],
            ["watch --once, of a damaged file"] = ["watch", Path.GetDirectoryName(run.Damaged)!, "--once", "--database", database,
                "--set", "completion.quiet_period=0s"],
        };

        FrozenList.Holds("exit-codes", cases.Select(known => $"{known.Key}: {Programs.Ensmon(known.Value).ExitCode}"));
    }

    [Fact]
    public async Task Routes_keep_their_parameters_and_fields()
    {
        const string Description = "/api/v1/openapi.json";
        var document = JsonNode.Parse(await run.Daemon.Http.GetStringAsync(Description))!;
        var offered = document["paths"]!.AsObject().SelectMany(route => Offers(route.Key, route.Value!["get"]!)).ToList();
        foreach (var path in (string[])["/", "/healthz", "/metrics", "/readyz", Description])
        {
            using var response = await run.Daemon.Http.GetAsync(path);
            offered.Add($"{path} gives {(int)response.StatusCode} {response.Content.Headers.ContentType?.MediaType}");
        }

        FrozenList.Holds("routes", offered);
    }

    [Fact]
    public void Views_keep_their_columns_and_types()
    {
        var columns = run.Tables.Query("""
            SELECT table_name || '.' || column_name || ' ' || udt_name
            FROM information_schema.columns JOIN information_schema.views USING (table_schema, table_name)
            WHERE table_schema = 'public'
            """);

        FrozenList.Holds("views", columns.Select(row => (string)row[0]!));
    }

    private static JsonNode JsonOf(string[] command)
    {
        var result = Programs.Ensmon([.. command, "--json"]);
        Assert.True(result.Output.Length > 0, $"ensmon {string.Join(' ', command)} printed nothing.\n{result.Errors}");
        return result.Json;
    }

    private static IEnumerable<string> Fields(string command, JsonNode json) =>
        JsonShape.OfValue(json).Select(field => $"{command} {field}");

    private static IEnumerable<string> Offers(string path, JsonNode operation)
    {
        foreach (var parameter in operation["parameters"]?.AsArray() ?? [])
        {
            yield return $"{path} ?{parameter!["name"]}";
            if ((bool?)parameter["required"] != true)
                yield return $"{path} ?{parameter["name"]} is optional";
        }

        var answers = operation["responses"]!["200"]!["content"]!.AsObject();
        foreach (var (mediaType, _) in answers)
            yield return $"{path} gives {mediaType}";
        foreach (var field in JsonShape.OfSchema(answers["application/json"]!["schema"]!))
            yield return $"{path} {field}";
    }
}
