using System.CommandLine;
using System.Text;
using System.Text.RegularExpressions;
using EnsMon.Ingest;
using EnsMon.Persistence;
using EnsMon.Persistence.Queries;
using EnsMon.Worker.Cli.Analyze;
using EnsMon.Worker.Cli.Baseline;
using EnsMon.Worker.Cli.Check;
using EnsMon.Worker.Cli.Common;
using EnsMon.Worker.Cli.Compare;
using EnsMon.Worker.Cli.Config;
using EnsMon.Worker.Cli.Databases;
using EnsMon.Worker.Cli.Demo;
using EnsMon.Worker.Cli.Doctor;
using EnsMon.Worker.Cli.Explain;
using EnsMon.Worker.Cli.Export;
using EnsMon.Worker.Cli.Init;
using EnsMon.Worker.Cli.Inspect;
using EnsMon.Worker.Cli.Notify;
using EnsMon.Worker.Cli.Reader;
using EnsMon.Worker.Cli.Recondition;
using EnsMon.Worker.Cli.Report;
using EnsMon.Worker.Cli.Reproduce;
using EnsMon.Worker.Cli.Retry;
using EnsMon.Worker.Cli.Simulate;
using EnsMon.Worker.Cli.Status;
using EnsMon.Worker.Cli.Tune;
using EnsMon.Worker.Cli.Watch;
using EnsMon.Worker.Cli.WhatIf;
using EnsMon.Worker.Configuration;

namespace EnsMon.Worker.Cli;

internal static partial class CommandLine
{
    public static async Task<int> RunAsync(string[] arguments)
    {
        Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        // Without response files, a path may start with @.
        var parsing = new ParserConfiguration { ResponseFileTokenReplacer = null };
        var parsed = Root().Parse(arguments.Length == 0 ? ["--help"] : arguments, parsing);
        if (parsed.Action is System.CommandLine.Invocation.ParseErrorAction)
        {
            Terminal.Error($"{Secret().Replace(parsed.Errors[0].Message, "***")} See --help.");
            return ExitCode.Usage;
        }
        try
        {
            // Commands that run until stopped handle their own signals.
            var invocation = new InvocationConfiguration { EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = null };
            return await parsed.InvokeAsync(invocation);
        }
        catch (UsageException failure)
        {
            Terminal.Error(Secret().Replace(failure.Message, "***"));
            return ExitCode.Usage;
        }
        catch (Exception failure) when (failure is DatabaseException or SelectionException)
        {
            Terminal.Error(failure.Message);
            return ExitCode.Usage;
        }
        catch (Exception failure) when (failure is InputException or IOException or UnauthorizedAccessException or ArithmeticException)
        {
            Terminal.Error(failure.Message);
            return ExitCode.InputRefused;
        }
    }

    private static RootCommand Root()
    {
        var root = new RootCommand(
            "Monitors ensemble data assimilation: information content, the ensemble transform, observation errors and spread.");
        CommandGroup[] groups =
        [
            new("Get started", DemoCommand.Create(), InspectCommand.Create(), InitCommand.Create(), DoctorCommand.Create()),
            new("Judge a run", AnalyzeCommand.Create(), CheckCommand.Create(), ExplainCommand.Create()),
            new("Improve the filter", TuneCommand.Create(), CompareCommand.Create(), WhatIfCommand.Create(), ReconditionCommand.Create()),
            new("Share the results", ReportCommand.Create(), ExportCommand.Create()),
            new("Monitor a suite", WatchCommand.Create(), StatusCommand.Create(), RetryCommand.Create(), BaselineCommand.Create()),
            new("Look after the installation", ConfigCommand.Create(), DatabaseCommand.Create(), NotifyCommand.Create()),
            new("Run experiments", SimulateCommand.Create(), ReproduceCommand.Create()),
        ];
        foreach (var command in groups.SelectMany(group => group.Commands).Append(ReaderCommand.Create()))
            root.Add(command);
        Examples.ShowInHelp(root, CommandGroup.Help(root, groups));
        return root.WithExamples("ensmon demo", "ensmon analyze /data/enkf/2024031812", "ensmon watch /data/enkf");
    }

    // A usage error quotes an unknown argument, which after a mistyped --database is the connection string.
    [GeneratedRegex(@"(?<=://[^:/]*:).*(?=@)|(?<=(password|pwd)\s*=).*", RegexOptions.IgnoreCase)]
    private static partial Regex Secret();
}
