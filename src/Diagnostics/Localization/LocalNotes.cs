using EnsMon.Diagnostics.Observations;
using EnsMon.Diagnostics.Reports;
using EnsMon.Diagnostics.Statistics;
using EnsMon.Diagnostics.Transform;

namespace EnsMon.Diagnostics.Localization;

/// <summary>Why a cycle has no local analysis, or what its local figures leave out.</summary>
internal sealed class LocalNotes(LocalSettings settings)
{
    private readonly bool hasLevels = settings.VerticalCutoffs.Any();
    private long withoutLevel;

    public static string HowToSet(Domain domain) => domain == Domain.Sphere
        ? "give the filter's cut-off with --cutoff-km or local.cutoff_km"
        : "give the filter's cut-off, as a share of the ring, with --ring-cutoff or local.ring_cutoff";

    /// <param name="largestTrace">Of G at the estimator's sites. It bounds their eigenvalues.</param>
    public static Note? LostToRounding(IEnumerable<LocalPoint> points, double largestTrace, int members)
    {
        var largest = !Rounding.IsHarmless(largestTrace, members)
            ? largestTrace
            : points.FirstOrDefault(point => Rounding.Hides(point.Transform, point.Used))?.Transform.Spectrum[0];
        return largest is null ? null : Note.Warning(NoteKinds.NoLocalAnalysis,
            $"No local analysis: the {Rounding.Explain(largest.Value)}.");
    }

    public void Add(SiteChunk chunk)
    {
        foreach (var site in hasLevels ? chunk.Sites : [])
            withoutLevel += double.IsNaN(site.Level) ? site.Count : 0;
    }

    public IEnumerable<Note> WhenOff(CycleReport report, Domain domain)
    {
        var withLocal = report with { Types = [.. report.Types.Take(1).Select(type => type with { LocalDfs = 0 })] };
        if (settings.Probes.Count > 0 || settings.Types.Count > 0 || settings.Grid.Points > 0)
        {
            yield return Note.Warning(NoteKinds.NoLocalAnalysis, $"Local analysis is configured, but has no cut-off: {HowToSet(domain)}.");
        }
        else if (report.Transform is not null && HeadlineEstimator.Choose(withLocal) == DfsEstimator.Local)
        {
            var fault = report.Notes.Any(note => note.Kind == NoteKinds.PosteriorIsPrior) ? "was not updated" : "is missing or inflated";
            yield return Note.Info(NoteKinds.NoLocalAnalysis, $"The posterior {fault}. For the local DFS estimator, {HowToSet(domain)}.");
        }
    }

    public Note? WhyNone(CycleSites sites) =>
        sites.Problem is { } problem ? Note.Warning(NoteKinds.NoLocalAnalysis, $"No local analysis: {problem}.")
        : settings.CutoffOn(sites.Domain) is not null ? null
        : Note.Warning(NoteKinds.NoLocalAnalysis, $"No local analysis: the observations lie on {Place(sites)}; {HowToSet(sites.Domain)}.");

    public IEnumerable<Note> Caveats(CycleSites sites, IEnumerable<string> types)
    {
        if (sites.WithoutPosition > 0)
        {
            yield return Note.Warning(
                NoteKinds.WithoutPosition, $"{sites.WithoutPosition:N0} used observations have no position, and are in no local figure.");
        }
        if (withoutLevel > 0)
        {
            yield return Note.Info(
                NoteKinds.WithoutLevel, $"{withoutLevel:N0} used observations have no usable level, and are not localized vertically.");
        }
        if (settings.Probes.Count(probe => !LocalPoints.LiesOn(sites.Domain, probe)) is > 0 and var astray)
        {
            var form = sites.Domain == Domain.Sphere ? "a latitude and a longitude" : "one position from 0 to 1";
            yield return Note.Warning(NoteKinds.ProbeOffDomain,
                $"{astray} of the points were left out: on {Place(sites)}, a point has {form}.");
        }
        foreach (var entry in settings.Types.Where(entry => !types.Any(type => TypePattern.Matches(entry.Type, type))))
        {
            yield return Note.Info(
                NoteKinds.UnmatchedCutoff, $"local.types has a cut-off for '{entry.Type}', which matches no type of this cycle.");
        }
    }

    private static string Place(CycleSites sites) => sites.Domain == Domain.Sphere ? "the sphere" : "a toy model's ring";
}
