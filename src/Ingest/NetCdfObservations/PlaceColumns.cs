using EnsMon.Diagnostics.Observations;
using EnsMon.Ingest.NetCdf;

namespace EnsMon.Ingest.NetCdfObservations;

/// <summary>Where each row was observed. A row takes the first of the vertical coordinates that it has a value of.</summary>
internal sealed record PlaceColumns(Column? Latitude, Column? Longitude, IReadOnlyList<(VerticalCoordinate Kind, Column Values)> Vertical)
{
    public bool AtSurface { get; init; }

    /// <inheritdoc cref="ObservationBlock.Time"/>
    public Column? Time { get; init; }

    /// <summary>Converts hPa to Pa and km to m, where the variable's units say so.</summary>
    public static Column InSiUnits(Column column, NetCdfVariable variable) => variable.Attributes.Text("units")?.ToLowerInvariant() switch
    {
        "hpa" or "mb" or "mbar" or "millibar" or "millibars" or "hectopascal" or "hectopascals" =>
            new MappedColumn(column, value => 100 * value),
        "km" or "kpa" => new MappedColumn(column, value => 1000 * value),
        _ => column,
    };

    public void Fill(ObservationBlock block, RowRange range)
    {
        Latitude?.ReadRepeated(range, block.Latitude);
        Longitude?.ReadRepeated(range, block.Longitude);
        Time?.ReadRepeated(range, block.Time);
        if (AtSurface)
        {
            block.Coordinate.Fill(VerticalCoordinate.Surface);
            return;
        }
        var width = block.Count / range.Count;
        var coordinates = block.Coordinate;
        var vertical = block.Vertical;
        foreach (var (kind, column) in Vertical)
        {
            var values = coordinates.Contains(VerticalCoordinate.None) ? column.Read(range) : [];
            for (var i = 0; i < values.Length * width; i++)
            {
                var value = values[i / width];
                if (coordinates[i] == VerticalCoordinate.None && (kind == VerticalCoordinate.Pressure ? value > 0 : !double.IsNaN(value)))
                    (coordinates[i], vertical[i]) = (kind, value);
            }
        }
    }
}
