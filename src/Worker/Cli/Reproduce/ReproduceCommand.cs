using System.CommandLine;
using EnsMon.Ingest;
using EnsMon.Worker.Cli.Common;
using EnsMon.Worker.Configuration;
using Spectre.Console;
using static EnsMon.Analysis.Text.Readable;
using static EnsMon.Worker.Cli.Common.Terminal;

namespace EnsMon.Worker.Cli.Reproduce;

internal static class ReproduceCommand
{
    private const int MostTrials = 100_000;

    private static readonly Experiment[] Experiments =
    [
        RingReproduction.Experiment,
        SoarReproduction.Experiment,
        ConvergenceReproduction.Experiment,
    ];

    public static Command Create()
    {
        var names = new Argument<string[]>("EXPERIMENT") { Description = $"Any of: {Names}. Default: all." };
        var trials = new Option<int?>("--trials") { Description = "Ensembles that ring averages. Default: 1000.", HelpName = "N" };
        var seed = new Option<int>("--seed") { Description = "Of the random draws.", HelpName = "N", DefaultValueFactory = _ => 1 };
        var folder = new Option<string>("--out") { Description = "Write the plots here, as SVG.", HelpName = "DIR" };
        var command = new Command("reproduce", "Run the papers' experiments through ensmon's own kernels, and compare the results.")
        {
            names, trials, seed, folder, CommonOptions.Json,
        };
        command.SetAction(parsed =>
        {
            parsed.LoadSettings();
            var chosen = Choose(parsed.GetValue(names) ?? []);
            if (parsed.GetValue(trials) is < 1 or > MostTrials)
                throw new UsageException($"--trials lies from 1 to {MostTrials:N0}.");
            var plots = parsed.GetValue(folder) is { Length: > 0 } path ? Directory.CreateDirectory(path).FullName : null;
            var runs = chosen.ConvertAll(experiment => Run(experiment, parsed.GetValue(trials), parsed.GetValue(seed), plots));
            if (parsed.GetValue(CommonOptions.Json))
                JsonOutput.Print(new { Experiments = runs });
            else
                Print(runs, plots);
            return ExitCode.Done;
        });
        return command.WithSettings().WithExamples("ensmon reproduce --out plots", "ensmon reproduce ring --trials 100");
    }

    private static string Names => string.Join(", ", Experiments.Select(experiment => experiment.Name));

    private static List<Experiment> Choose(string[] names) => names.Length == 0 ? [.. Experiments] : [.. names.Distinct().Select(name =>
        Array.Find(Experiments, experiment => experiment.Name == name)
            ?? throw new UsageException($"No experiment is named '{name}'. There are: {Names}."))];

    private static Outcome Run(Experiment experiment, int? trials, int seed, string? folder)
    {
        var result = ProgressBar.Run(experiment.Name, progress => experiment.Run(new ExperimentOptions(trials, seed, progress)));
        var files = new List<string>();
        foreach (var plot in folder is null ? [] : result.Plots)
        {
            files.Add(Path.Combine(folder!, $"{experiment.Name}-{plot.Name}.svg"));
            AtomicFile.Write(files[^1], temporary => File.WriteAllText(temporary, plot.ToSvg()));
        }
        return new Outcome(experiment.Name, experiment.Title, result.Tables, result.Claims, files);
    }

    private static void Print(List<Outcome> runs, string? folder)
    {
        foreach (var run in runs)
        {
            Line(run.Title, new Style(decoration: Decoration.Bold));
            Line();
            foreach (var table in run.Tables)
            {
                Line(table.Title);
                Table(table.Columns,
                    table.Rows.Select(row => (string[])[row.Label, .. row.Values.Select(value => Number(value, table.Digits))]));
            }
            foreach (var claim in run.Claims)
            {
                Line($"{(claim.Reproduced ? "Reproduced    " : "NOT reproduced")}  {claim.Paper}",
                    claim.Reproduced ? Style.Plain : new Style(Color.Yellow));
                Line($"                  ours: {claim.Ours}");
            }
            Line();
        }
        Line(folder is null ? "--out DIR also writes the plots." : $"{runs.Sum(run => run.Plots.Count)} plots are in {folder}.");
    }

    private sealed record Outcome(
        string Name, string Title, IReadOnlyList<ResultTable> Tables, IReadOnlyList<Claim> Claims, IReadOnlyList<string> Plots);
}
