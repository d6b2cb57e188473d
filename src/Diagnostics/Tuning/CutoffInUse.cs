using EnsMon.Diagnostics.Localization;
using EnsMon.Diagnostics.Observations;
using EnsMon.Diagnostics.Reports;
using EnsMon.Diagnostics.Tuning.Figures;

namespace EnsMon.Diagnostics.Tuning;

internal static class CutoffInUse
{
    /// <summary>The configured cut-off, unless there is none or the replay contradicts it; then the replay's.</summary>
    public static LocalizationFigures Of(CycleReport last, LocalSettings configured)
    {
        var domain = last.Tuning?.Domain ?? last.Filter?.Domain ?? Domain.Sphere;
        var isContradicted = last.Notes.Any(note => note.Kind == NoteKinds.CutoffContradicted);
        if (configured.CutoffOn(domain) is { } cutoff && !isContradicted)
        {
            var hasOwn = configured.Types.Any(type => (type.CutoffKm ?? type.RingCutoff) is not null);
            return new(domain) { Cutoff = cutoff, Source = CutoffSource.Configured, HasOwnCutoffs = hasOwn };
        }
        if (last.Filter is not { Outcome: FitOutcome.Recovered } fit || (fit.Cutoff is null && !fit.IsUnlocalized))
            return new(domain);
        return new(domain)
        {
            Cutoff = fit.Cutoff?.Value ?? double.PositiveInfinity,
            Source = CutoffSource.Replayed,
            HasOwnCutoffs = fit.Types.Count + fit.Bands.Count > 0,
        };
    }
}
