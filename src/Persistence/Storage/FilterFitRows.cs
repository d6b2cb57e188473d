using System.Text.Json;
using EnsMon.Diagnostics.Observations;
using EnsMon.Diagnostics.Reports;
using EnsMon.Persistence.Model;

namespace EnsMon.Persistence.Storage;

internal static class FilterFitRows
{
    /// <summary>None for a cycle that was not replayed.</summary>
    public static IEnumerable<FilterFitRow> Of(CycleReport report)
    {
        if (report.Filter is not { } fit)
            yield break;
        double? On(Domain domain, double? cutoff) => fit.Domain == domain ? Finite(cutoff) : null;
        var low = fit.Cutoff?.Low ?? fit.CutoffAtLeast;
        var high = fit.Cutoff?.High ?? fit.CutoffAtMost;
        yield return new FilterFitRow
        {
            Outcome = NameOf(fit.Outcome)!,
            Sites = fit.Sites,
            Explained = Finite(fit.Explained?.Value),
            CutoffKm = On(Domain.Sphere, fit.Cutoff?.Value),
            CutoffLowKm = On(Domain.Sphere, low),
            CutoffHighKm = On(Domain.Sphere, high),
            RingCutoff = On(Domain.Periodic, fit.Cutoff?.Value),
            RingCutoffLow = On(Domain.Periodic, low),
            RingCutoffHigh = On(Domain.Periodic, high),
            Unlocalized = fit.IsUnlocalized ? true : high is null ? null : false,
            Relaxation = Finite(fit.Relaxation?.Value),
            RelaxationLow = Finite(fit.Relaxation?.Low),
            RelaxationHigh = Finite(fit.Relaxation?.High),
            VerticalCutoff = Finite(fit.VerticalCutoff?.Value),
            MaxObservations = fit.MaxObservations,
            Scheme = NameOf(fit.Scheme),
            Taper = NameOf(fit.Taper),
            LocalInferred = report.Local?.IsInferred == true,
            Reason = fit.Reasons is [var first, ..] ? $"{first.Message} {first.Remedy}" : null,
        };
    }

    private static double? Finite(double? value) => value is { } number && double.IsFinite(number) ? number : null;

    private static string? NameOf(Enum? choice) => choice is null ? null : JsonNamingPolicy.SnakeCaseLower.ConvertName(choice.ToString());
}
