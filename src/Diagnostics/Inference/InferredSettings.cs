using System.Globalization;
using EnsMon.Diagnostics.Localization;
using EnsMon.Diagnostics.Observations;
using EnsMon.Diagnostics.Replay.Solving;
using EnsMon.Diagnostics.Reports;

namespace EnsMon.Diagnostics.Inference;

/// <summary>Local settings from a fit that has a cut-off. A vertical cut-off, a cap, a type or a grid that is configured stays.</summary>
internal static class InferredSettings
{
    public static LocalSettings From(LocalSettings configured, FilterFit fit)
    {
        var isOnSphere = fit.Domain == Domain.Sphere;
        TypeCutoff OfType(NamedCutoff own) => isOnSphere
            ? new TypeCutoff { Type = own.Name, CutoffKm = Rounded(own.Cutoff) }
            : new TypeCutoff { Type = own.Name, RingCutoff = Rounded(own.Cutoff) };
        var settings = configured with
        {
            CutoffKm = isOnSphere ? Rounded(fit.Cutoff!) : null,
            RingCutoff = isOnSphere ? null : Rounded(fit.Cutoff!),
            Method = fit.Method ?? default,
            Taper = fit.Taper,
            MaxObservations = configured.MaxObservations ?? fit.MaxObservations,
            Types = [.. configured.Types, .. fit.Types.Select(OfType)],
            ScaleAtLatitude = fit.BandEdge is null ? null : latitude => BandScale(fit, latitude),
        };
        return fit is { VerticalCutoff: { } vertical, VerticalCoordinate: { } axis } && !configured.VerticalCutoffs.Any()
            ? settings with { VerticalCutoff = Rounded(vertical), VerticalCoordinate = axis }
            : settings;
    }

    public static GridSettings Within(GridSettings configured, MapFrame frame) => configured with
    {
        Points = configured.Points ?? frame.Points,
        South = frame.South,
        North = frame.North,
        West = frame.West,
        East = frame.West + frame.Width,
    };

    private static double BandScale(FilterFit fit, double latitude) =>
        fit.Bands.FirstOrDefault(band => band.Name == Bands.Of(latitude, fit.BandEdge!.Value))?.Cutoff.Value / fit.Cutoff!.Value ?? 1;

    // To three digits, so that the figure which is printed is the one that was used.
    private static double Rounded(Estimate estimate) => double.Parse(
        estimate.Value.ToString("G3", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
}
