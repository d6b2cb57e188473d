using EnsMon.Diagnostics.Grouping;
using EnsMon.Diagnostics.Statistics;
using EnsMon.Diagnostics.Tuning.Figures;
using EnsMon.Worker.Cli.Common;
using EnsMon.Worker.Figures;

namespace EnsMon.Worker.Cli.Export;

/// <summary>Gathers a figure over all the cycles, and says beneath it what it is of.</summary>
internal sealed class FigureExport(ExportOptions options) : IExport
{
    private static readonly string[] RegionsOfA2 = [Region.GlobalName, "tropics", "nh", "sh"];

    private readonly InformationPool information = new();
    private readonly ProfilePool profiles = new(options.Regions is [] ? [Region.GlobalName] : options.Regions);
    private readonly FigureCaveats caveats = new();
    private DateTime? first;
    private DateTime last;
    private int cycles;

    public ExportedPart Part => options.Figure == FigureKind.Profiles ? ExportedPart.Detail : ExportedPart.Sums;

    private string Span => CycleSpan.Text(cycles, first!.Value, last);

    public static bool IsNamed(string output) => OutputFile.EndingOf(output) is ".svg" or ".pdf";

    public void Add(ExportedCycle cycle)
    {
        var report = cycle.Report;
        if (report.Totals.Used == 0 || (Part == ExportedPart.Detail && report.Detail is null))
            return;
        if (options.Figure == FigureKind.Profiles)
            profiles.Add(report);
        else
            information.Add(report);
        caveats.Add(report);
        last = report.Time;
        first ??= last;
        cycles++;
    }

    public string Write()
    {
        if (cycles == 0)
            throw new NothingToExportException("These cycles have no used observation to draw.");
        var (sheet, remarks) = options.Figure == FigureKind.Profiles ? DrawProfiles() : DrawInformation();
        var intervals = cycles >= PooledRatio.FewestCycles
            ? "Whiskers are 95 % intervals from the scatter between cycles, allowing for their autocorrelation."
            : $"Intervals need {PooledRatio.FewestCycles} cycles or more.";
        sheet.Caption($"Over {Span}. {intervals} {remarks} {caveats.OfAnyFigure()}");
        sheet.Save(options.Output);
        return $"the figure {options.Figure.ToString()!.ToLowerInvariant()}, over {Span}";
    }

    public void Dispose()
    {
    }

    private (Sheet, string Remarks) DrawInformation()
    {
        if (options.Regions.Except(information.Regions).FirstOrDefault() is { } missing)
            throw NothingToExportException.Lacking("region", missing, information.Regions);
        var estimator = options.Estimator ?? information.Headline ?? DfsEstimator.Posterior;
        var names = options.Regions is not [] ? options.Regions
            : options.Figure == FigureKind.A1 ? [Region.GlobalName]
            : RegionsOfA2.Intersect(information.Regions);
        var regions = names.Select(region => (Region: region, Rows: information.In(region, estimator))).ToList();
        var perObservation = regions.SelectMany(region => region.Rows).Select(row => row.DfsPerObservation?.Value)
            .OfType<double>().ToList();
        var name = estimator.ToString().ToLowerInvariant();
        if (perObservation.Count == 0)
        {
            throw new NothingToExportException(
                $"These cycles have no {name} DFS. 'ensmon inspect' says what it needs, and --estimator chooses another.");
        }
        var sheet = options.Figure == FigureKind.A1 ? InformationFigures.Shares(regions) : InformationFigures.PerObservation(regions);
        return (sheet, $"DFS by the {name} estimator. {caveats.OfDfs(estimator, perObservation.Max())}");
    }

    private (Sheet, string Remarks) DrawProfiles()
    {
        var all = profiles.Profiles();
        if (profiles.Regions.Count > 0 && options.Regions.Except(profiles.Regions).FirstOrDefault() is { } region)
            throw NothingToExportException.Lacking("profile in the region", region, profiles.Regions);
        if (all.Count == 0)
            throw new NothingToExportException($"There is no profile of used observations. {ExportTables.NoLevels}");
        var types = all.Select(profile => profile.Type).Distinct().ToList();
        if (options.Types.Except(types).FirstOrDefault() is { } type)
            throw NothingToExportException.Lacking("profile of the type", type, types);
        var shown = options.Types is [] ? FullestTypes(all) : options.Types;
        var chosen = shown.SelectMany(name =>
            all.Where(profile => profile.Type == name).OrderBy(profile => options.Regions.IndexOf(profile.Region)));
        return (ProfileFigure.Draw([.. chosen], options.Unit), "Total spread is √(prior spread² + observation error²).");
    }

    // As many as fit a page.
    private string[] FullestTypes(List<Profile> all)
    {
        var types = all.GroupBy(profile => profile.Type)
            .OrderByDescending(type => type.Any(profile => profile.Levels.Count > 1))
            .ThenByDescending(type => type.Sum(profile => profile.Used))
            .Select(type => type.Key).ToList();
        var fitting = Math.Max(1, ProfilePanels.MostOnAPage / Math.Max(1, options.Regions.Length));
        if (types.Count > fitting)
            Terminal.Warning($"The page has no room for {string.Join(", ", types.Skip(fitting))}. --type chooses the types.");
        return [.. types.Take(fitting).Order(StringComparer.Ordinal)];
    }
}
