namespace EnsMon.Diagnostics.Observations;

internal static class KnownPosition
{
    /// <summary>Anything beyond three turns is a fill value.</summary>
    public const double FarthestLongitude = 1080;

    /// <summary>False for NaN too.</summary>
    public static bool Is(double latitude, double longitude) => Math.Abs(latitude) <= 90 && Math.Abs(longitude) <= FarthestLongitude;
}
