namespace EnsMon.Diagnostics.Comparing.Pairing;

/// <summary>Deals the rows of a very large cycle into shares, by small boxes, so that both rows of a pair go together.</summary>
internal static class Shares
{
    private const double BoxDegrees = 0.05;

    // Keeps the edges of the boxes off round numbers.
    private const double Offset = 0.3183;

    /// <summary>A row with no position goes by its value.</summary>
    public static int Of(in ObservationRow row, int shares)
    {
        var key = float.IsNaN(row.Longitude)
            ? BitConverter.SingleToUInt32Bits((float)row.Value + 0f)
            : (ulong)(Box(row.Longitude) * 100_003 + Box(row.Latitude));
        return (int)((key * 0x9E3779B97F4A7C15 >> 32) % (ulong)shares);
    }

    /// <summary>Its partner may lie in the next box.</summary>
    public static bool IsNearEdge(in ObservationRow row) => IsNearEdge(row.Latitude) || IsNearEdge(row.Longitude);

    private static bool IsNearEdge(double degrees) => Box(degrees - Clusters.PlaceTolerance) != Box(degrees + Clusters.PlaceTolerance);

    private static long Box(double degrees) => double.IsFinite(degrees) ? (long)Math.Floor(degrees / BoxDegrees + Offset) : 0;
}
