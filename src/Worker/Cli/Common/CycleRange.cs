using System.CommandLine;
using EnsMon.Ingest.Cycles;
using EnsMon.Persistence.Queries;
using EnsMon.Worker.Configuration;

namespace EnsMon.Worker.Cli.Common;

/// <summary>The cycles that --from, --to and --last pick, from files or from a stream.</summary>
internal sealed record CycleRange(DateTime? From, DateTime? To, int? Last)
{
    private static readonly Option<string> FromFlag = new("--from") { HelpName = "TIME", Description = "The first cycle to take." };
    private static readonly Option<string> ToFlag = new("--to") { HelpName = "TIME", Description = "The last cycle to take." };

    private static readonly Option<string> LastFlag =
        new("--last") { HelpName = "N", Description = "Take only this many of the last cycles." };

    public static IReadOnlyList<Option> Flags { get; } = [FromFlag, ToFlag, LastFlag];

    public static CycleRange Read(ParseResult parsed)
    {
        var range = new CycleRange(parsed.ReadCycle(FromFlag), parsed.ReadCycle(ToFlag), parsed.Read<int>(LastFlag));
        if (range.Last < 1)
            throw new UsageException("--last is 1 or more.");
        return range.From > range.To ? throw new UsageException("--from is later than --to.") : range;
    }

    public IReadOnlyList<CyclePlan> Choose(IReadOnlyList<CyclePlan> all)
    {
        var chosen = all.Where(cycle => !(cycle.Time < From || cycle.Time > To)).TakeLast(Last ?? int.MaxValue).ToList();
        return chosen.Count > 0 || all.Count == 0
            ? chosen
            : throw new UsageException($"No cycle lies in that range. They run from {all[0].Time:s}Z to {all[^1].Time:s}Z.");
    }

    /// <summary>The range of a stored stream, with the settings that its queries need.</summary>
    public Selection Select(ChosenStream stream)
    {
        var settings = stream.Settings.StreamFor(stream.Name);
        return new Selection(stream.Name)
        {
            From = From,
            To = To,
            Last = Last,
            Health = settings.Health,
            MinPairs = settings.Desroziers.MinPairs,
            Local = settings.Local,
        };
    }

    public UsageException NoCycleIn(ChosenStream stream) => new(
        $"The stream '{stream.Name}' has no cycle{((From ?? To) is null ? "" : " in that range")}. 'ensmon status' gives its span.");
}
