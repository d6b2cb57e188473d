namespace EnsMon.Diagnostics.Reports;

/// <summary>The box and the points of an inferred map. Each cycle hands it to the next, so that the grid stays where it is.</summary>
/// <param name="Width">In degrees, eastwards from <paramref name="West"/>.</param>
internal sealed record MapFrame(double South, double North, double West, double Width)
{
    public static MapFrame Globe { get; } = new(-90, 90, 0, 360);

    public int Points { get; init; }

    /// <summary>The cycles in a row whose networks have filled only a small part of the box.</summary>
    public int Unfilled { get; init; }

    public double ShareOfGlobe() => (double.SinPi(North / 180) - double.SinPi(South / 180)) / 2 * Width / 360;

    public bool Holds(MapFrame other) =>
        South <= other.South && other.North <= North && (Width >= 360 || EastwardsTo(other) + other.Width <= Width);

    /// <summary>The smallest box around both.</summary>
    public MapFrame Joined(MapFrame other)
    {
        var fromHere = Math.Max(Width, EastwardsTo(other) + other.Width);
        var fromThere = Math.Max(other.Width, other.EastwardsTo(this) + Width);
        var west = fromHere <= fromThere ? West : other.West;
        return new MapFrame(
            Math.Min(South, other.South), Math.Max(North, other.North), west, Math.Min(360, Math.Min(fromHere, fromThere)));
    }

    private double EastwardsTo(MapFrame other) => ((other.West - West) % 360 + 360) % 360;
}
