using EnsMon.Diagnostics.Grouping;
using EnsMon.Diagnostics.Observations;
using EnsMon.Diagnostics.Reports;

namespace EnsMon.Diagnostics.Localization;

/// <summary>Takes a cycle's blocks one at a time, and adds its local analyses and the <c>local</c> estimator to its report.</summary>
public sealed class LocalAnalysis
{
    private readonly LocalSettings settings;
    private readonly Groups groups;
    private readonly Func<IEnumerable<CentredBlock>> readAgain;
    private readonly CycleSites sites;
    private readonly LocalDfsEstimator estimator;
    private readonly LocalNotes notes;
    private Domain domain;
    private LocalSolver? solver;
    private LocalPoints? points;

    /// <param name="readAgain">Reads the cycle's blocks once more, in the same order.</param>
    public LocalAnalysis(LocalSettings settings, Groups groups, Func<IEnumerable<CentredBlock>> readAgain)
        : this(settings, groups, readAgain, members: null)
    {
    }

    private LocalAnalysis(LocalSettings settings, Groups groups, Func<IEnumerable<CentredBlock>> readAgain, int? members)
    {
        this.readAgain = readAgain;
        (this.settings, this.groups) = (settings, groups);
        sites = new CycleSites(settings, groups, readAgain, FirstPass, members);
        estimator = new LocalDfsEstimator(settings, groups);
        notes = new LocalNotes(settings);
    }

    private LocalSolver Solver => solver ??= new LocalSolver(settings, sites.Domain, sites.Members);

    private LocalPoints Points => points ??= new LocalPoints(new Localizer(settings, sites.Domain), Solver);

    public void Add(CentredBlock block)
    {
        domain = block.Source.Domain;
        if (settings.HasCutoff)
            sites.Add(block);
    }

    public CycleReport Complete(CycleReport report)
    {
        if (report.Totals.Total == 0)
            return report;
        if (!settings.HasCutoff)
            return report with { Notes = [.. report.Notes, .. notes.WhenOff(report, domain)] };
        if (sites.BetterSize is { } members)
            return StartAgain(members).Complete(report);
        sites.EndFirstPass();
        if (notes.WhyNone(sites) is { } reason)
            return report with { Notes = [.. report.Notes, reason] };
        var (probes, map) = Points.Complete(sites);
        var types = estimator.Estimate(report.Types, sites, Solver);
        if (LocalNotes.LostToRounding(probes.Concat(map), estimator.LargestTrace, sites.Members) is { } lost)
            return report with { Notes = [.. report.Notes, lost] };
        return report with
        {
            Types = types,
            Notes = [.. report.Notes, .. notes.Caveats(sites, report.Types.Select(type => type.Type))],
            Local = new LocalReport
            {
                Points = probes,
                Map = map,
                Regions = [.. groups.Regions.Select(region => Summarize(region, map)).Where(summary => summary.Points > 0)],
                WithoutPosition = sites.WithoutPosition,
                Domain = sites.Domain,
                Cutoff = settings.CutoffOn(sites.Domain),
                Method = settings.Method,
                Taper = settings.UnusualTaper,
                SaturationLimit = settings.SaturationLimit,
                VerticalCoordinate = settings.VerticalCutoffs.Any() ? settings.VerticalCoordinate : null,
            },
        };
    }

    private LocalAnalysis StartAgain(int members)
    {
        var analysis = new LocalAnalysis(settings, groups, readAgain, members);
        foreach (var block in readAgain())
            analysis.Add(block);
        return analysis;
    }

    private void FirstPass(SiteChunk chunk)
    {
        if (settings.CutoffOn(sites.Domain) is null)
            return;
        Points.Add(chunk);
        estimator.Add(chunk);
        notes.Add(chunk);
    }

    private LocalRegionSummary Summarize(Region region, LocalPoint[] map)
    {
        var inside = Array.FindAll(map, point => region.Contains(point.Position is null ? point.Lat : double.NaN, point.Lon));
        var observed = inside.Where(point => point.Used > 0).Select(point => point.Transform).ToList();
        return new LocalRegionSummary(
            region.Name, inside.Length, observed.Count,
            observed.Count > 0 ? (double)observed.Count(point => point.Saturation > settings.SaturationLimit) / observed.Count : null,
            Quantiles.Of(observed.Select(point => point.Saturation)),
            Quantiles.Of(observed.Select(point => point.DppRatio).OfType<double>()),
            Quantiles.Of(observed.Select(point => point.Dfs)),
            Quantiles.Of(observed.Select(point => point.MeanLambda)));
    }
}
