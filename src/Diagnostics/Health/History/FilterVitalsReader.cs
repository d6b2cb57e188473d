using System.Globalization;
using EnsMon.Diagnostics.Grouping;
using EnsMon.Diagnostics.Localization;
using EnsMon.Diagnostics.Observations;
using EnsMon.Diagnostics.Replay.Fitting;
using EnsMon.Diagnostics.Reports;

namespace EnsMon.Diagnostics.Health.History;

internal static class FilterVitalsReader
{
    private const double ThoroughlyExplained = 0.98;

    // A smaller type could have a cut-off of its own without the fit showing it.
    private const double TellingShare = 0.15;

    /// <summary>Null where the cycle says nothing about the filter: it was not replayed, lacks a file, or holds mostly rounding.</summary>
    public static FilterVitals? Read(CycleReport report)
    {
        if (report.Partial || report.Filter is not { Explained: { } explained } fit || Has(fit, FitReasonKinds.LostToRounding))
            return null;
        var isIncomplete = Has(fit, FitReasonKinds.ObservationsLeftOut);
        var vitals = new FilterVitals
        {
            Domain = fit.Domain,
            Unexplained = new Figure(Brief(1 - explained.Value), Brief(1 - explained.High), Brief(1 - explained.Low)),
            IsIncomplete = isIncomplete,
        };
        if (fit.Outcome != FitOutcome.Recovered)
            return vitals;
        var isThorough = explained.Value > ThoroughlyExplained && !isIncomplete && !Has(fit, FitReasonKinds.SearchCutShort);
        var bounds = (fit.CutoffAtLeast ?? fit.CutoffAtMost) is null
            ? null
            : new Figure(null, Brief(fit.CutoffAtLeast), Brief(fit.CutoffAtMost));
        return vitals with
        {
            IsThorough = isThorough,
            Model = string.Join(' ', ModelParts(fit)),
            Width = Refinement.Width(fit.Method ?? default, fit.Taper ?? default),
            Cutoff = Of(fit.Cutoff) ?? bounds,
            IsUnlocalized = fit.IsUnlocalized,
            CommonTypes = [.. TellingTypes(report).Except(fit.Types.Select(own => own.Name))],
            TypeCutoffs = ByName(fit.Types),
            BandCutoffs = ByName(fit.Bands),
            Relaxation = Of(fit.Relaxation),
            VerticalCutoff = Of(fit.VerticalCutoff),
            Axis = fit.VerticalCoordinate,
            Cap = fit.MaxObservations is { } cap ? new Figure(cap, cap, cap) : isThorough ? LeastCap(fit, report.Totals.Used) : null,
        };
    }

    private static bool Has(FilterFit fit, string reason) => fit.Reasons.Any(known => known.Kind == reason);

    private static IEnumerable<object> ModelParts(FilterFit fit)
    {
        object?[] parts =
        [
            fit.Scheme, fit.Method, fit.Taper, fit.RelaxationKind,
            fit.VerticalCutoff is null ? null : "vertical",
            fit.MaxObservations is null ? null : "cap",
            fit.Types.Count == 0 ? null : "types",
            fit.Bands.Count == 0 ? null : "bands",
            (fit.PriorInflation ?? fit.ErrorInflation) is null ? null : "inflation",
        ];
        return parts.OfType<object>();
    }

    private static IEnumerable<string> TellingTypes(CycleReport report)
    {
        var types = report.Types.Where(type => type.Region == Region.GlobalName).ToList();
        var least = Math.Min(TellingShare * report.Totals.Used, types.Select(type => type.Sums.Used).DefaultIfEmpty().Max());
        return types.Where(type => type.Sums.Used >= least).Select(type => type.Type);
    }

    // A cap below the number of observations within half of the cut-off would have shown. An even network has the fewest there.
    private static Figure? LeastCap(FilterFit fit, long used)
    {
        if (fit.Cutoff is not { } cutoff || fit.VerticalCutoff is not null)
            return null;
        var shortest = fit.Types.Concat(fit.Bands).Select(own => own.Cutoff.Value).Append(cutoff.Value).Min();
        var reach = Math.Min(1, shortest / 2 / Distances.Longest(fit.Domain));
        var share = fit.Domain == Domain.Periodic ? reach : (1 - double.CosPi(reach)) / 2;
        return new Figure(null, Math.Ceiling(used * share), null);
    }

    private static Dictionary<string, Figure>? ByName(IReadOnlyList<NamedCutoff> cutoffs) =>
        cutoffs.Count == 0 ? null : cutoffs.ToDictionary(own => own.Name, own => Of(own.Cutoff)!);

    private static Figure? Of(Estimate? estimate) =>
        estimate is null ? null : new Figure(Brief(estimate.Value), Brief(estimate.Low), Brief(estimate.High));

    // No more digits than are worth storing.
    private static double? Brief(double? value) => value is { } number && double.IsFinite(number)
        ? double.Parse(number.ToString("G4", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture)
        : null;
}
