using System.CommandLine;
using EnsMon.Ingest.Cycles;
using EnsMon.Worker.Cli.Common;
using EnsMon.Worker.Configuration;

namespace EnsMon.Worker.Cli.Tune;

/// <summary>The flags of <c>tune</c>, read and checked.</summary>
/// <param name="Files">Empty for a stored stream.</param>
internal sealed record TuneOptions(
    string[] Files, DateTime? From, DateTime? To, int? Last, double? Inflation, AssimilationSystem? System, bool ShowsDetail)
{
    private static readonly Option<string> FromFlag = Text("--from", "TIME", "The first cycle to pool.");
    private static readonly Option<string> ToFlag = Text("--to", "TIME", "The last cycle to pool.");

    private static readonly Option<string> LastFlag =
        Text("--last", "N", "Pool only this many of the last cycles. Default: all in the files, or 120 of a stream.");

    private static readonly Option<string> InflationFlag =
        Text("--inflation", "FACTOR", "The filter's present factor on the prior variance, so that the advice can give the new one.");

    private static readonly Option<string> SystemFlag =
        Text("--system", "dart|gsi|jedi|enkf-c", "Whose settings to write the advice in. Default: that of the files.");

    private static readonly Option<bool> DetailFlag = new("--detail") { Description = "Also print every level, channel, region and bin." };

    public static Argument<string[]> Paths { get; } = new("PATH")
    {
        Description = "Files or folders. Without any, a stream in the database is read.",
        Arity = ArgumentArity.ZeroOrMore,
    };

    public static IReadOnlyList<Option> Flags { get; } = [DetailFlag, FromFlag, ToFlag, LastFlag, InflationFlag, SystemFlag];

    public static TuneOptions Read(ParseResult parsed)
    {
        var options = new TuneOptions(
            parsed.GetPaths(Paths), parsed.ReadCycle(FromFlag), parsed.ReadCycle(ToFlag), parsed.Read<int>(LastFlag),
            parsed.Read<double>(InflationFlag), parsed.Read<AssimilationSystem>(SystemFlag), parsed.GetValue(DetailFlag));
        var problem = options switch
        {
            { Files.Length: > 0 } when parsed.GetValue(CommonOptions.Database) is not null => "Give a PATH or --database, not both.",
            { Last: < 1 } => "--last is 1 or more.",
            { Inflation: < 0.1 or > 10 } => "--inflation is a factor on the variance, from 0.1 to 10, such as 1.05.",
            _ when options.From > options.To => "--from is later than --to.",
            _ => null,
        };
        return problem is null ? options : throw new UsageException(problem);
    }

    /// <summary>The cycles with observations that lie in the range.</summary>
    public IReadOnlyList<CyclePlan> Choose(IReadOnlyList<CyclePlan> all)
    {
        var observed = all.Where(cycle => cycle.Files.Any(file => file.Kind == InputKind.Observations)).ToList();
        var chosen = observed.Where(cycle => !(cycle.Time < From || cycle.Time > To)).TakeLast(Last ?? int.MaxValue).ToList();
        return chosen.Count > 0 || observed.Count == 0
            ? chosen
            : throw new UsageException($"No cycle lies in that range. They run from {observed[0].Time:s}Z to {observed[^1].Time:s}Z.");
    }

    private static Option<string> Text(string name, string value, string description) =>
        new(name) { HelpName = value, Description = description };
}
