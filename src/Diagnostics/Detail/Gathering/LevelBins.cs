using System.Runtime.CompilerServices;
using EnsMon.Diagnostics.Observations;

namespace EnsMon.Diagnostics.Detail.Gathering;

/// <summary>
/// Bins as DART's obs_diag makes them. An observation goes to the nearest level, and on a tie to the one nearer the surface.
/// The outer bins reach half a spacing beyond their levels, but not past 1025 hPa or below 0 m.
/// </summary>
internal sealed class LevelBins
{
    private const double HighestPressure = 102500;

    // Pressures are negated, so that every coordinate rises away from the surface.
    private readonly double sign;
    private readonly double[] edges;

    public LevelBins(VerticalCoordinate coordinate, IEnumerable<double> levels)
    {
        Coordinate = coordinate;
        sign = coordinate == VerticalCoordinate.Pressure ? -1 : 1;
        double[] rising = [.. levels.Select(level => sign * level)];
        Array.Sort(rising);
        Levels = Array.ConvertAll(rising, level => sign * level);
        edges = rising.Length < 2 ? [] : Edges(rising, surface: sign < 0 ? -HighestPressure : 0);
    }

    public VerticalCoordinate Coordinate { get; }

    /// <summary>Away from the surface.</summary>
    public double[] Levels { get; }

    /// <summary>An index into <see cref="Levels"/>, or −1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Find(double vertical)
    {
        var value = sign * vertical;
        if (edges.Length == 0 || !(value >= edges[0] && value <= edges[^1]))
            return -1;
        // Counting costs less than a search, whose branches cannot be foreseen.
        var bin = 0;
        foreach (var edge in edges.AsSpan(1))
            bin += edge < value ? 1 : 0;
        return bin;
    }

    private static double[] Edges(double[] rising, double surface)
    {
        var edges = new double[rising.Length + 1];
        for (var i = 1; i < rising.Length; i++)
            edges[i] = (rising[i - 1] + rising[i]) / 2;
        var first = 2 * rising[0] - edges[1];
        edges[0] = rising[0] >= surface ? Math.Max(first, surface) : first;
        edges[^1] = 2 * rising[^1] - edges[^2];
        return edges;
    }
}
