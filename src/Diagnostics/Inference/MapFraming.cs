using EnsMon.Diagnostics.Localization;
using EnsMon.Diagnostics.Reports;

namespace EnsMon.Diagnostics.Inference;

/// <summary>Chooses the grid of an inferred map. It keeps the last one for as long as that will do.</summary>
internal static class MapFraming
{
    // A box over more of the globe than this is the globe.
    private const double MostRegionalShare = 0.4;

    // The box shrinks once the network has filled under a quarter of it for two days of hourly cycles.
    private const double LeastFilled = 0.25;
    private const int CyclesBeforeShrinking = 48;

    // Local figures vary over about half a cut-off.
    private const double PointsPerCutoff = 4;
    private const int FewestPoints = 100, MostOnGlobe = 500, MostInRegion = 1000;

    // The number of points stays until the cut-off calls for this many times more or fewer.
    private const double PointsRatio = 2;

    private static readonly double KmPerDegree = double.DegreesToRadians(Distances.EarthRadiusKm);
    private static readonly double[] Steps = [0.125, 0.25, 0.5, 1, 2, 5, 10];

    public static MapFrame Next(MapFrame? last, MapFrame network, double cutoffKm)
    {
        var own = Around(network, cutoffKm);
        var unfilled = own.ShareOfGlobe() < LeastFilled * last?.ShareOfGlobe() ? last!.Unfilled + 1 : 0;
        if (last is null || unfilled >= CyclesBeforeShrinking)
            return WithPoints(own, cutoffKm);
        if (!last.Holds(network))
            return WithPoints(Tidy(last.Joined(own)), cutoffKm);
        var fresh = WithPoints(last, cutoffKm);
        var hasMoved = Math.Abs(Math.Log((double)fresh.Points / last.Points)) > Math.Log(PointsRatio);
        return (hasMoved ? fresh : last) with { Unfilled = unfilled };
    }

    // Out to round degrees, with room for the edge of the network to move. A track or a lone station gets the breadth of a cut-off.
    private static MapFrame Around(MapFrame network, double cutoffKm)
    {
        var height = network.North - network.South;
        var shrink = Math.Max(0.1, double.CosPi((network.South + network.North) / 360));
        var size = Math.Max(height, network.Width * shrink);
        var least = Math.Max(size / 3, Math.Min(cutoffKm / KmPerDegree, 30));
        var step = Steps.LastOrDefault(known => known <= Math.Max(size, least) / 12, Steps[0]);
        double Margin(double span, double wanted) => Math.Max(step / 4, (wanted - span) / 2);
        double Down(double degrees) => step * Math.Floor(degrees / step);
        var up = Margin(height, least);
        var across = Margin(network.Width, least / shrink);
        var west = Down(network.West - across);
        var east = -Down(-(network.West + network.Width + across));
        return Tidy(new MapFrame(
            Math.Max(-90, Down(network.South - up)), Math.Min(90, -Down(-(network.North + up))), (west + 360) % 360, east - west));
    }

    private static MapFrame Tidy(MapFrame box)
    {
        var closed = box.Width > 300 ? box with { West = 0, Width = 360 } : box;
        return closed.ShareOfGlobe() > MostRegionalShare ? MapFrame.Globe : closed;
    }

    private static MapFrame WithPoints(MapFrame box, double cutoffKm)
    {
        var area = box.ShareOfGlobe() * 4 * Math.PI * Distances.EarthRadiusKm * Distances.EarthRadiusKm;
        var most = box.ShareOfGlobe() > MostRegionalShare ? MostOnGlobe : MostInRegion;
        var points = Math.Clamp(area * Math.Pow(PointsPerCutoff / cutoffKm, 2), FewestPoints, most);
        return box with { Points = FewestPoints * (int)Math.Ceiling(points / FewestPoints) };
    }
}
