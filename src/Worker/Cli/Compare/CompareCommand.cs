using System.CommandLine;
using EnsMon.Diagnostics.Comparing.Results;
using EnsMon.Worker.Cli.Common;
using EnsMon.Worker.Cli.Export;
using EnsMon.Worker.Configuration;

namespace EnsMon.Worker.Cli.Compare;

internal static class CompareCommand
{
    private static readonly Argument<string> Control = new("CONTROL")
    {
        Description = "A folder or file, a stream in the database, or an SQLite file that holds one stream.",
    };

    private static readonly Argument<string> Experiment = new("EXPERIMENT") { Description = "The run to judge, given in the same way." };

    private static readonly Option<string> Out = new("--out")
    {
        HelpName = "FILE",
        Description = $"Also write the comparison to a file: {ComparisonFile.Endings}.",
    };

    private static readonly Option<string> Figure = new("--figure")
    {
        HelpName = "scorecard|profiles",
        Description = "What an --out of .svg or .pdf shows. Default: scorecard.",
    };

    private static readonly Option<bool> Detail = new("--detail") { Description = "Also print every figure with its intervals." };

    public static Command Create()
    {
        var command = new Command("compare", "Say whether an experiment is better than its control, from files or two streams.")
        {
            Control, Experiment, CommonOptions.Json, Out, Figure, Detail, CompareOptions.Skip, CompareOptions.From, CompareOptions.To,
            CompareOptions.Replay, CommonOptions.Cycles, CommonOptions.Stream, CommonOptions.Database, CompareOptions.ExperimentDatabase,
        };
        command.SetAction(async (parsed, cancellation) =>
        {
            var range = CompareOptions.ReadRange(parsed);
            var write = WriterOf(parsed);
            var (report, status) =
                await ComparisonRun.RunAsync(parsed, parsed.GetValue(Control)!, parsed.GetValue(Experiment)!, range, cancellation);
            if (report is null)
                return status;
            if (parsed.GetValue(CommonOptions.Json))
                JsonOutput.Print(report);
            else
                ComparePage.Print(report, parsed.GetValue(Detail));
            write?.Invoke(report);
            return status;
        });
        return command.WithSettings().WithExamples(
            "ensmon compare runs/control runs/wider --skip 10",
            "ensmon compare runs/control runs/wider --out wider.html",
            "ensmon compare gdas parallel --database ensmon.db --from 2024031800 --json");
    }

    private static Action<ComparisonReport>? WriterOf(ParseResult parsed)
    {
        var path = parsed.GetValue(Out);
        var figure = parsed.Read<ComparisonFigure>(Figure);
        if (figure is not null && (path is null || !FigureExport.IsNamed(path)))
            throw new UsageException("--figure needs an --out that ends in .svg or .pdf.");
        return path is null ? null : ComparisonFile.WriterOf(path, figure ?? ComparisonFigure.Scorecard);
    }
}
