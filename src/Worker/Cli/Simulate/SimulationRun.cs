using System.Diagnostics;
using EnsMon.Simulation.Twin;
using EnsMon.Worker.Cli.Common;
using EnsMon.Worker.Configuration;
using static EnsMon.Analysis.Text.Readable;
using static EnsMon.Worker.Cli.Common.Terminal;

namespace EnsMon.Worker.Cli.Simulate;

/// <summary>What only a twin experiment can know of a cycle. Errors and spreads are of temperature, in K.</summary>
internal sealed record SimulatedCycle(
    int Cycle, DateTime Time, Scenario Scenario, int Observations, int Outliers,
    double BackgroundError, double BackgroundSpread, double AnalysisError, double AnalysisSpread,
    IReadOnlyDictionary<string, double> ExactDfs);

/// <summary>Writes an experiment's cycles, with a line on each as it lands.</summary>
internal static class SimulationRun
{
    public static void Write(string folder, TwinSettings settings, SimulationOptions options, bool json)
    {
        var configuration = SimulatedStream.Prepare(folder, settings);
        Action<string> say = json ? _ => { } : text => Line(text);
        say($"These data are simulated: a chaotic toy model and an LETKF of {settings.Members} members. Errors and spreads are in K.");
        say("");
        say(Row("Cycle", "Time", "Scenario", "Outliers", "Prior spread", "Prior error", "Analysis error", "Exact DFS"));

        var experiment = new TwinExperiment(settings);
        var cycles = new List<SimulatedCycle>();
        var clock = Stopwatch.StartNew();
        while (cycles.Count < options.Cycles)
        {
            var cycle = experiment.Step();
            if (cycle.Index * options.Pace - clock.Elapsed is { Ticks: > 0 } early)
                Thread.Sleep(early);
            TwinFiles.Write(cycle, folder, options.States);
            cycles.Add(new SimulatedCycle(cycle.Index, cycle.Time, settings.ScenarioAt(cycle.Index), cycle.Observations, cycle.Outliers,
                cycle.BackgroundError, cycle.BackgroundSpread, cycle.AnalysisError, cycle.AnalysisSpread, cycle.ExactDfs));
            say(Row(cycles[^1]));
        }

        say("");
        say($"Next: ensmon analyze {folder} --config {configuration}");
        if (json)
            JsonOutput.Print(new { Simulated = true, Configuration = configuration, Cycles = cycles });
    }

    private static string Row(SimulatedCycle cycle) => Row(
        Count(cycle.Cycle), Time(cycle.Time), ScalarParser.ChoiceName(cycle.Scenario.ToString()),
        Percent((double)cycle.Outliers / cycle.Observations), Number(cycle.BackgroundSpread), Number(cycle.BackgroundError),
        Number(cycle.AnalysisError), Number(cycle.ExactDfs.Values.Sum()));

    // Fixed widths, since the rows are printed one by one.
    private static string Row(params string[] cells) =>
        $"{cells[0],6}  {cells[1],-17}  {cells[2],-18} {cells[3],9} {cells[4],13} {cells[5],12} {cells[6],15} {cells[7],10}";
}
