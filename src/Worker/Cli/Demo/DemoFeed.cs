using EnsMon.Analysis.Settings;
using EnsMon.Analysis.Text;
using EnsMon.Diagnostics.Health;
using EnsMon.Persistence;
using EnsMon.Persistence.Health;
using EnsMon.Simulation.Twin;
using EnsMon.Worker.Cli.Common;
using EnsMon.Worker.Configuration;

namespace EnsMon.Worker.Cli.Demo;

/// <summary>Writes the demo's cycles into the watched folder, and tells what the watcher made of them.</summary>
internal sealed class DemoFeed(Settings settings, Database database, CancellationToken cancellation)
{
    private const int HistoryCycles = 48, Onset = 56, AllCycles = 68;

    /// <summary>The history is written this many cycles at a time, so that the first plots do not wait for all of it.</summary>
    private const int HistoryBatch = 8;

    private static readonly TimeSpan Poll = TimeSpan.FromSeconds(0.2);

    private readonly StreamSettings stream = settings.Streams[0];
    private readonly HashSet<(string Kind, Severity Severity)> told = [];

    public static TwinSettings Experiment { get; } = new() { Scenario = Scenario.Collapse, Onset = Onset };

    public async Task RunAsync(TimeSpan interval)
    {
        var twin = new TwinExperiment(Experiment);
        for (var index = 0; index < AllCycles; index++)
        {
            var pause = Task.Delay(index < HistoryCycles ? TimeSpan.Zero : interval, cancellation);
            var cycle = twin.Step();
            cancellation.ThrowIfCancellationRequested();
            TwinFiles.Write(cycle, stream.Path!, StateLayout.Stacked);
            if (index >= HistoryCycles || index % HistoryBatch == 0)
                Tell(index, await StoredAsync(cycle.Time));
            await pause;
        }
        Terminal.Line("That was the last cycle. The page stays up until you press Ctrl-C. For your own files: ensmon watch FOLDER");
    }

    private async Task<CycleFindings> StoredAsync(DateTime time)
    {
        while (true)
        {
            if (await new FindingStore(database).ReadAsync(stream.Name, time, cancellation) is { } stored)
                return stored;
            await Task.Delay(Poll, cancellation);
        }
    }

    private void Tell(int index, CycleFindings stored)
    {
        var news = index switch
        {
            0 => $"Open {settings.Urls} in a browser. Ctrl-C ends the demo and removes its files.",
            HistoryCycles => $"A healthy history is stored. In {Onset - HistoryCycles} more cycles, the inflation will be set wrongly.",
            Onset => $"{Readable.Time(stored.Time)}  The inflation is now too low.",
            _ => null,
        };
        if (news is not null)
            Terminal.Line(news);
        var alarms = stored.Findings.Where(finding => finding.Severity > Severity.Info);
        foreach (var finding in alarms.Where(alarm => told.Add((alarm.Kind, alarm.Severity))))
        {
            var severity = finding.Severity.ToString().ToUpperInvariant();
            Terminal.Line($"{Readable.Time(stored.Time)}  {severity} {finding.Kind}: {finding.Message}");
        }
    }
}
