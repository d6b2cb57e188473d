using EnsMon.Diagnostics.Localization;
using EnsMon.Diagnostics.Observations;

namespace EnsMon.Diagnostics.Replay.Cycle;

/// <summary>Where an observation is: a unit vector and a level. Single precision resolves a metre, and halves the memory.</summary>
internal readonly record struct Place(float X, float Y, float Z, VerticalCoordinate Coordinate, float Vertical)
{
    public double Latitude => double.RadiansToDegrees(Math.Asin(Math.Clamp(Z, -1, 1)));

    public static bool IsKnown(ObservationBlock block, int i) => block.Domain == Domain.Periodic
        ? KnownPosition.Is(0, 360 * block.Longitude[i])
        : KnownPosition.Is(block.Latitude[i], block.Longitude[i]);

    public static Place Of(ObservationBlock block, int i)
    {
        var at = block.Domain == Domain.Periodic
            ? Position.OnRing(block.Longitude[i])
            : Position.OnSphere(block.Latitude[i], block.Longitude[i]);
        return new Place((float)at.X, (float)at.Y, (float)at.Z, block.Coordinate[i], (float)block.Vertical[i]);
    }

    public double ChordSquaredTo(in Place other) => new Position(X, Y, Z).ChordSquaredTo(new Position(other.X, other.Y, other.Z));

    /// <summary>NaN where the place has no level on the axis.</summary>
    public float LevelOn(VerticalCoordinate axis) => (float)Levels.OnAxis(axis, Coordinate, Vertical);
}
