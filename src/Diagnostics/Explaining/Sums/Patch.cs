using EnsMon.Diagnostics.Detail;
using EnsMon.Diagnostics.Observations;

namespace EnsMon.Diagnostics.Explaining.Sums;

/// <summary>A rectangle of a map's boxes, from its south-western one. It may pass the last column, and go on at 0.</summary>
internal sealed record Patch(BoxGrid Grid, int Row, int Column, int Height, int Width)
{
    public bool IsOnRing => Grid.Domain == Domain.Periodic;

    public double South => Row * Grid.Degrees - 90;

    public double North => South + Height * Grid.Degrees;

    /// <summary>From 0 to 360.</summary>
    public double West => Column * Grid.Degrees;

    public double East => West + Width * Grid.Degrees;

    /// <summary>Of its centre; 0 on a ring.</summary>
    public double Latitude => IsOnRing ? 0 : (South + North) / 2;

    /// <summary>Of its centre, from −180 to 180.</summary>
    public double Longitude => Math.IEEERemainder((West + East) / 2, 360);

    /// <summary>Whether the two overlap, or share an edge or a corner.</summary>
    public bool Touches(Patch other) =>
        Reaches(other.Latitude, other.Longitude, other.Height * other.Grid.Degrees / 2, other.Width * other.Grid.Degrees / 2);

    /// <summary>Whether a position lies in it, or in a box next to it.</summary>
    public bool IsNear(double latitude, double longitude) => Reaches(IsOnRing ? 0 : latitude, longitude, Grid.Degrees, Grid.Degrees);

    private bool Reaches(double latitude, double longitude, double northward, double eastward)
    {
        const double Rounding = 1e-9;
        return Math.Abs(latitude - Latitude) <= Height * Grid.Degrees / 2 + northward + Rounding
            && Math.Abs(Math.IEEERemainder(longitude - Longitude, 360)) <= Width * Grid.Degrees / 2 + eastward + Rounding;
    }
}
