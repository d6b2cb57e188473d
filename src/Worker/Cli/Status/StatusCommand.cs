using System.CommandLine;
using System.Text.Json.Serialization;
using EnsMon.Analysis.Text;
using EnsMon.Diagnostics.Health.Verdicts;
using EnsMon.Persistence.Health;
using EnsMon.Persistence.Watching;
using EnsMon.Worker.Cli.Common;
using EnsMon.Worker.Watching.Verdicts;

namespace EnsMon.Worker.Cli.Status;

internal static class StatusCommand
{
    public static Command Create()
    {
        var command = new Command("status", "Show each stream's verdict, what is stored, and the files that were refused.")
        {
            CommonOptions.Database, CommonOptions.Stream, CommonOptions.Json,
        };
        command.SetAction(async (parsed, cancellation) =>
        {
            var (database, names, settings) = await ChosenStreams.OpenAsync(parsed, cancellation);
            var streams = new List<StreamJson>();
            foreach (var name in names)
            {
                using var reader = new VerdictReader(database, name, settings, TimeProvider.System);
                var verdict = await reader.ReadAsync(null, cancellation);
                var status = (await StreamStatus.ReadAsync(database, name, cancellation)).WithFindingsOf(verdict);
                var refused = await new RefusalStore(database, name).ReadAsync(cancellation);
                streams.Add(new StreamJson(name, status.CyclesStored, status.PartialCycles, status.Latest, refused, verdict));
            }
            if (parsed.GetValue(CommonOptions.Json))
                JsonOutput.Print(new { Streams = streams });
            else
                Print(streams);
            return ExitCode.Done;
        });
        return command.WithSettings().WithExamples("ensmon status", "ensmon status --config ensmon.yaml --json");
    }

    private static void Print(List<StreamJson> streams)
    {
        if (streams.Count == 0)
        {
            Terminal.Line("Nothing is stored yet.");
            return;
        }
        Terminal.Table(
            ["Stream", "Verdict", "Latest cycle", "Stored at", "Findings", "Cycles", "Partial", "Refused files"],
            streams.Select(Row),
            labels: 5);
        foreach (var stream in streams)
        {
            foreach (var reason in VerdictText.Explanations(stream.Stored.Assessment, stream.Misdated))
                Terminal.Line($"{stream.Name}: {reason.Message} {reason.Remedy}");
            foreach (var file in stream.Refused)
                Terminal.Line($"{stream.Name}: refused {file.Path}: {file.Cause}");
        }
        if (streams.Exists(stream => stream.Refused.Count > 0))
            Terminal.Line("A refused file is tried again when it changes, or after 'ensmon retry'.");
    }

    private static string[] Row(StreamJson stream) =>
    [
        stream.Name,
        stream.Verdict == VerdictLevel.Healthy ? stream.VerdictText : stream.Stored.Assessment.Name,
        .. stream.Latest is { } latest
            ? (string[])[Readable.Time(latest.Time), Readable.Time(latest.StoredAt), Kinds(latest.Findings)]
            : ["–", "–", "–"],
        Readable.Count(stream.CyclesStored),
        Readable.Count(stream.PartialCycles),
        Readable.Count(stream.Refused.Count),
    ];

    private static string Kinds(IEnumerable<FindingRun> findings) =>
        string.Join(", ", findings.Select(finding => finding.Kind).Distinct().DefaultIfEmpty("none"));

    private sealed record StreamJson(
        string Name, int CyclesStored, int PartialCycles, LatestCycle? Latest, IReadOnlyList<Refusal> Refused,
        [property: JsonIgnore] StoredVerdict Stored)
    {
        public VerdictLevel Verdict => Stored.Assessment.Level;
        public string VerdictText => Stored.Assessment.Text;
        public IReadOnlyList<UnknownReason> Reasons => Stored.Assessment.Reasons;
        public IReadOnlyList<DateTime> Misdated => Stored.Misdated;
    }
}
