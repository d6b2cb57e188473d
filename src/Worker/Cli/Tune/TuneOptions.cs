using System.CommandLine;
using EnsMon.Ingest.Cycles;
using EnsMon.Worker.Cli.Common;
using EnsMon.Worker.Configuration;

namespace EnsMon.Worker.Cli.Tune;

/// <summary>The flags of <c>tune</c>, read and checked.</summary>
/// <param name="Files">Empty for a stored stream.</param>
internal sealed record TuneOptions(string[] Files, CycleRange Range, double? Inflation, AssimilationSystem? System, bool ShowsDetail)
{
    private static readonly Option<string> InflationFlag =
        Text("--inflation", "FACTOR", "The filter's present factor on the prior variance, so that the advice can give the new one.");

    private static readonly Option<string> SystemFlag =
        Text("--system", "dart|gsi|jedi|enkf-c", "Whose settings to write the advice in. Default: that of the files.");

    private static readonly Option<bool> DetailFlag = new("--detail") { Description = "Also print every level, channel, region and bin." };

    public static IReadOnlyList<Option> Flags { get; } = [DetailFlag, .. CycleRange.Flags, InflationFlag, SystemFlag];

    public static TuneOptions Read(ParseResult parsed)
    {
        var options = new TuneOptions(
            parsed.SourcePaths(), CycleRange.Read(parsed),
            parsed.Read<double>(InflationFlag), parsed.Read<AssimilationSystem>(SystemFlag), parsed.GetValue(DetailFlag));
        return options.Inflation is < 0.1 or > 10
            ? throw new UsageException("--inflation is a factor on the variance, from 0.1 to 10, such as 1.05.")
            : options;
    }

    /// <summary>The cycles with observations that lie in the range.</summary>
    public IReadOnlyList<CyclePlan> Choose(IReadOnlyList<CyclePlan> all) =>
        Range.Choose([.. all.Where(cycle => cycle.Files.Any(file => file.Kind == InputKind.Observations))]);

    private static Option<string> Text(string name, string value, string description) =>
        new(name) { HelpName = value, Description = description };
}
