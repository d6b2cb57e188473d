using System.CommandLine;
using EnsMon.Diagnostics.Comparing.Sums;
using EnsMon.Worker.Cli.Common;
using EnsMon.Worker.Configuration;

namespace EnsMon.Worker.Cli.Compare;

/// <summary>The flags that say what to compare.</summary>
internal static class CompareOptions
{
    public static Option<string> From { get; } = new("--from") { HelpName = "TIME", Description = "The first cycle to compare." };

    public static Option<string> To { get; } = new("--to") { HelpName = "TIME", Description = "The last cycle to compare." };

    public static Option<string> Skip { get; } = new("--skip")
    {
        HelpName = "N",
        Description = "Leave out this many of the first common cycles, as spin-up.",
    };

    public static Option<bool> Replay { get; } = new("--replay")
    {
        Description = "Recover the filters' settings even from a few large cycles. Other runs are replayed anyway.",
    };

    public static Option<string> ExperimentDatabase { get; } = new("--experiment-database")
    {
        HelpName = "CONNECTION_OR_SQLITE_FILE",
        Description = "The database of the experiment's stream, where it is not that of the control.",
    };

    public static ComparedRange ReadRange(ParseResult parsed) =>
        new ComparedRange(parsed.ReadCycle(From), parsed.ReadCycle(To), parsed.Read<int>(Skip) ?? 0) switch
        {
            { Skip: < 0 } => throw new UsageException("--skip is 0 or more."),
            var range when range.From > range.To => throw new UsageException("--from is later than --to."),
            var range => range,
        };
}
