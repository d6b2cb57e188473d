using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.RegularExpressions;
using EnsMon.Analysis.Inspection;
using EnsMon.Analysis.Text;
using EnsMon.Diagnostics.Grouping;
using EnsMon.Diagnostics.Reports;
using EnsMon.Ingest.Cycles;
using EnsMon.Worker.Configuration;

namespace EnsMon.Worker.Cli.Init;

/// <summary>A first configuration. What only the user can know is left commented out, with no blank after the #.</summary>
internal static partial class ConfigurationDraft
{
    private static readonly JsonSerializerOptions Unescaped = new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    public static string Write(FolderSurvey survey)
    {
        var types = survey.Latest?.Types.Where(type => type.Region == Region.GlobalName).Select(type => type.Type).ToList() ?? [];
        return $$"""
            # 'ensmon config show --config FILE' prints every setting; 'ensmon doctor --config FILE' checks this one.
            {{string.Join('\n', Findings(survey, types).Select(line => "# " + line.ReplaceLineEndings(" ")))}}

            # An SQLite file, or PostgreSQL for Grafana: postgresql://user@host/name, with the password in PGPASSWORD or ~/.pgpass.
            database: ensmon.db
            urls: {{Settings.DefaultUrls}}

            streams:
              - name: {{Quote(Path.GetFileName(survey.Folder) is { Length: > 0 } name ? name : "default")}}
                path: {{Quote(survey.Folder)}}

                # A cycle is read once its files have stopped changing. A file that the suite writes last is surer.
                completion:
                  quiet_period: 30s
                  #marker: {{Quote(survey.Marker is null ? "done" : CycleStamp().Replace(survey.Marker, "%Y%m%d%H"))}}

                # The distance at which the filter's localization reaches zero, for the local DFS, DPP ratio and maps.
                # 'watch' infers it unless it is set. 'off' leaves those figures out.
                #local:
                #  cutoff_km: 1250

                # Besides global, nh, tropics and sh.
                #regions:
                #  - { name: europe, south: 35, north: 70, west: -10, east: 40 }

                # Types that the plots should merge.
                #categories:
                #  example: [{{string.Join(", ", types.Take(2).DefaultIfEmpty("iasi*").Select(Quote))}}]
            {{Covariances(survey, types)}}
            """;
    }

    private static IEnumerable<string> Findings(FolderSurvey survey, List<string> types)
    {
        if (survey.Latest is not { } latest)
            return ["No cycle was found in the folder yet. 'ensmon inspect' says what is there."];
        var inputs = survey.Files.Where(file => file.Kind is InputKind.Observations or InputKind.State);
        var formats = inputs.Select(file => file.Format).Distinct();
        var members = latest.Members is { } count ? $"{count}" : "no";
        return
        [
            .. survey.Workflow is { } workflow ? [$"The folder is laid out as {workflow.Title} does it.", workflow.Layout] : (string[])[],
            $"The newest files ({string.Join(", ", formats)}) make {survey.Times.Count} cycles, up to {Readable.Time(latest.Time)}.",
            $"The latest has {members} members and {(types.Count > 0 ? "these types:" : "no observations.")}",
            .. types.Select(type => $"- {type}"),
            .. Advice(latest),
        ];
    }

    private static IEnumerable<string> Advice(CycleReport latest) => Capability.Of(latest).Where(diagnostic => !diagnostic.Possible)
        .GroupBy(diagnostic => diagnostic.Advice!, diagnostic => diagnostic.Title)
        .SelectMany(titles => (string[])[$"Not possible yet: {string.Join("; ", titles)}.", .. Sentences(titles.Key)]);

    private static IEnumerable<string> Sentences(string text) => SentenceEnd().Split(text).Select(sentence => "> " + sentence);

    private static string Covariances(FolderSurvey survey, List<string> types)
    {
        if (survey.Matrices.Count == 0)
            return "";
        var entries = survey.Matrices.Select(path =>
        {
            var named = types.Where(type => Path.GetFileName(path).Contains(type.Split('/')[0], StringComparison.OrdinalIgnoreCase));
            return $"    #  - {{ file: {Quote(path)}, types: [{string.Join(", ", named.Select(Quote))}] }}\n";
        });
        return "\n    # Error covariances found in the folder. Attach each to the types that the filter used it for."
            + $"\n    #covariances:\n{string.Concat(entries)}";
    }

    // A JSON string is a YAML string.
    private static string Quote(string text) => JsonSerializer.Serialize(text, Unescaped);

    [GeneratedRegex(@"(?<=[a-z)]\.) (?=[A-Z])")]
    private static partial Regex SentenceEnd();

    [GeneratedRegex(@"(?<!\d)\d{10}(?!\d)")]
    private static partial Regex CycleStamp();
}
