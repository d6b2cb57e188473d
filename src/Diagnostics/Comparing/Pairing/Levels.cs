using EnsMon.Diagnostics.Observations;

namespace EnsMon.Diagnostics.Comparing.Pairing;

internal static class Levels
{
    // Some systems derive a level from the background, so it differs a little between runs.
    private const double Tolerance = 0.01;

    private const double PascalsInAHectopascal = 100;

    /// <summary>False only where both levels are known in one coordinate, and lie apart.</summary>
    public static bool MayBeOne(in ObservationRow a, in ObservationRow b)
    {
        if (a.Coordinate != b.Coordinate || !float.IsFinite(a.Vertical) || !float.IsFinite(b.Vertical))
            return true;
        double larger = Math.MaxMagnitude(a.Vertical, b.Vertical);
        double smaller = Math.MinMagnitude(a.Vertical, b.Vertical);
        var isPressure = a.Coordinate == VerticalCoordinate.Pressure;
        bool Agree(double factor) => Math.Abs(larger - factor * smaller) <= Tolerance * Math.Abs(larger);
        return Agree(1) || (isPressure && Agree(PascalsInAHectopascal));
    }
}
