using EnsMon.Diagnostics.Grouping;
using EnsMon.Diagnostics.Observations;
using EnsMon.Diagnostics.Reports;

namespace EnsMon.Diagnostics.Localization.WhatIf;

/// <summary>Solves local analyses at a sample of each region's observation sites, under other settings than the filter's.</summary>
public sealed class WhatIfStudy
{
    private const double TypicalCutoffKm = 1250, TypicalRingCutoff = 0.4;

    private readonly LocalSettings settings;
    private readonly Groups groups;
    private readonly CycleSites sites;
    private readonly SiteSample[] samples;
    private readonly LocalNotes notes;
    private readonly SortedSet<string> types = new(StringComparer.Ordinal);

    /// <summary>Reads the cycle and draws the sample.</summary>
    /// <param name="read">Reads the cycle's blocks, in the same order each time.</param>
    public WhatIfStudy(LocalSettings settings, Groups groups, int pointsInRegion, Func<IEnumerable<CentredBlock>> read)
    {
        this.settings = settings;
        this.groups = groups;
        int? members = null;
        do
        {
            types.Clear();
            notes = new LocalNotes(settings);
            samples = [.. groups.Regions.Select(_ => new SiteSample(pointsInRegion, settings.Seed))];
            sites = new CycleSites(settings, groups, read, Sample, members);
            foreach (var block in read())
                sites.Add(block);
            members = sites.BetterSize;
        }
        while (members is not null);
        sites.EndFirstPass();
    }

    /// <summary>Why the cycle cannot be studied.</summary>
    public string? Problem => sites.Problem ?? (sites.Count == 0 ? "none of its observations was used" : null);

    /// <exception cref="InvalidDataException">The cycle changed while it was read, or its DFS is lost to rounding.</exception>
    public WhatIfReport Run(Action<double>? progress = null)
    {
        if (Problem is not null)
            throw new InvalidOperationException(Problem);
        var filter = new Localizer(
            settings with { CutoffKm = settings.CutoffKm ?? TypicalCutoffKm, RingCutoff = settings.RingCutoff ?? TypicalRingCutoff },
            sites.Domain);
        var regions = groups.Regions.Zip(samples, (region, sample) => (region.Name, Points: sample.Sites.ToList()))
            .Where(region => region.Points.Count > 0).ToList();
        var solver = new LocalSolver(settings, sites.Domain, sites.Members);
        var grid = new TrialGrid(filter, sites.Members, types.ToLookup(groups.CategoryOf));
        grid.Solve([.. regions.SelectMany(region => region.Points).Distinct()], sites, solver, progress);
        var methods = MethodTrials.Compare([.. regions.Select(region => region.Points)], filter, sites, solver);
        var report = new WhatIfReport(
            sites.Members, sites.Domain, filter.Cutoff, settings.CutoffOn(sites.Domain) is null, settings.Method, settings.SaturationTarget,
            [.. regions.Select((region, i) => grid.Summarize(region.Name, region.Points, methods[i]))],
            [.. Notes(filter)])
        {
            MaxObservations = settings.MaxObservations,
            Taper = settings.UnusualTaper,
            IsLocalizedVertically = settings.VerticalCutoffs.Any(),
            TypeCutoffs = [.. OwnCutoffs()],
        };
        return report with { Regions = [.. report.Regions.Select(region => region with { Advice = Adviser.Advise(region, report) })] };
    }

    private IEnumerable<OwnCutoff> OwnCutoffs()
    {
        var serving = types.Select(type => settings.Types.FirstOrDefault(entry => TypePattern.Matches(entry.Type, type)));
        foreach (var entry in serving.OfType<TypeCutoff>().Distinct())
        {
            if ((sites.Domain == Domain.Sphere ? entry.CutoffKm : entry.RingCutoff) is { } cutoff)
                yield return new OwnCutoff(entry.Type, cutoff);
        }
    }

    private IEnumerable<Note> Notes(Localizer filter)
    {
        if (settings.CutoffOn(sites.Domain) is null)
        {
            yield return Note.Warning(
                NoteKinds.AssumedCutoff, $"A cut-off of {sites.Domain.Describe(filter.Cutoff)} is assumed: {LocalNotes.HowToSet(sites.Domain)}.");
        }
        foreach (var note in notes.Caveats(sites, types))
            yield return note;
    }

    private void Sample(SiteChunk chunk)
    {
        types.UnionWith(chunk.Types);
        notes.Add(chunk);
        for (var i = 0; i < chunk.Sites.Length; i++)
        {
            for (var region = 0; region < samples.Length; region++)
            {
                if ((chunk.Sites[i].Regions >> region & 1) == 1)
                    samples[region].Offer(chunk, i);
            }
        }
    }
}
