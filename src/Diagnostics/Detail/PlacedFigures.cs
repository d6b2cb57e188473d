using EnsMon.Diagnostics.Observations;

namespace EnsMon.Diagnostics.Detail;

/// <summary>A level's figures, with where it lies.</summary>
internal sealed class LevelFigures(LevelSums level) : DetailFigures(level.Sums)
{
    public string Region => level.Region;

    public VerticalCoordinate Coordinate => level.Coordinate;

    public double Level => level.Level;
}

/// <summary>A box's figures, with its centre.</summary>
internal sealed class BoxFigures(BoxGrid grid, Box<DetailSums> box) : DetailFigures(box.Sums)
{
    /// <inheritdoc cref="BoxGrid.Latitude"/>
    public double? Lat => grid.Latitude(box.Row);

    /// <inheritdoc cref="BoxGrid.Longitude"/>
    public double Lon => grid.Longitude(box.Column);
}
