using System.Numerics.Tensors;
using EnsMon.Diagnostics.State;
using EnsMon.Ingest.NetCdf;

namespace EnsMon.Ingest.State;

/// <summary>The area and the position in degrees of each horizontal point, in storage order. Each is null where it is unknown.</summary>
internal sealed record GridPoints(double[]? Areas, double[]? Latitudes, double[]? Longitudes)
{
    public static GridPoints Read(StateFile file, int record, FieldGrid found, GridBlock block)
    {
        FieldReader? Reader(NetCdfVariable? variable) => variable is null ? null : new FieldReader(file, variable, record);
        var (latitude, longitude) = (Coordinate(Reader(found.Latitude), limit: 90.001), Coordinate(Reader(found.Longitude), limit: 1000));
        double[]? Over(Axis? axis) => axis is null ? null : FieldReader.Broadcast(axis.Degrees, axis.Block, block);
        var (latitudes, longitudes) = (Over(latitude), Over(longitude));
        double[]? FromPositions() => (latitude?.Block.Space, longitude?.Block.Space, block.Space) switch
        {
            // On an unstructured grid both coordinates run along one dimension, and tell no area.
            ([var rows], [var columns], _) when rows == columns => null,
            ([_], null or [] or [_], _) => Separable(latitude!, longitude, block),
            (not null, not null, [_, var columns]) => CellAreas.OfMesh(latitudes!, longitudes!, (int)columns.Length),
            (not null, not null, [{ Name: "tile" }, var rows, var columns]) => OfTiles(latitudes!, longitudes!, rows, columns),
            _ => null,
        };
        static double[]? IfUsable(double[]? areas) => areas is not null && Array.Exists(areas, area => area > 0) ? areas : null;
        return new GridPoints(IfUsable(Reader(found.Area)?.ReadOver(block)) ?? IfUsable(FromPositions()), latitudes, longitudes);
    }

    /// <summary>The points on the cells' edges, where winds lie: one more row or column, half way between the centres.</summary>
    public GridPoints Staggered(int rows, int columns, bool addsRow, bool addsColumn)
    {
        double[]? Between(double[]? centres, Func<double, double, double> middle)
        {
            if (centres is null)
                return null;
            double At(int row, int column) => centres[Math.Clamp(row, 0, rows - 1) * columns + Math.Clamp(column, 0, columns - 1)];
            double InRow(int row, int column) => addsColumn ? middle(At(row, column - 1), At(row, column)) : At(row, column);
            return [.. from row in Enumerable.Range(0, addsRow ? rows + 1 : rows)
                       from column in Enumerable.Range(0, addsColumn ? columns + 1 : columns)
                       select addsRow ? middle(InRow(row - 1, column), InRow(row, column)) : InRow(row, column)];
        }
        // An edge beside a masked cell is masked.
        return new GridPoints(Between(Areas, (one, other) => one > 0 && other > 0 ? (one + other) / 2 : 0),
            Between(Latitudes, (one, other) => (one + other) / 2),
            Between(Longitudes, (one, other) => one + Math.IEEERemainder(other - one, 360) / 2));
    }

    private static double[] OfTiles(double[] latitudes, double[] longitudes, NetCdfDimension rows, NetCdfDimension columns)
    {
        var size = (int)(rows.Length * columns.Length);
        return [.. latitudes.Chunk(size).Zip(longitudes.Chunk(size))
            .SelectMany(tile => CellAreas.OfMesh(tile.First, tile.Second, (int)columns.Length))];
    }

    private static double[] Separable(Axis latitude, Axis? longitude, GridBlock block)
    {
        var areas = FieldReader.Broadcast(CellAreas.OfLatitudes(latitude.Degrees), latitude.Block, block);
        if (longitude is not null)
        {
            var widths = FieldReader.Broadcast(CellAreas.OfLongitudes(longitude.Degrees), longitude.Block, block);
            TensorPrimitives.Multiply(areas, widths, areas);
        }
        return areas;
    }

    // Null where the variable was never filled, or holds something else than an angle.
    private static Axis? Coordinate(FieldReader? reader, double limit)
    {
        if (reader is null)
            return null;
        var block = GridBlock.Whole(reader.Space);
        var degrees = reader.ReadOver(block);
        // On a tile, FV3 counts the rows and columns, and still calls them degrees.
        if (reader.Variable.Name is "grid_yt" or "grid_xt" or "grid_y" or "grid_x" && degrees is [1, 2, ..])
            return null;
        if (GridVariables.InRadians(reader.Variable))
            TensorPrimitives.RadiansToDegrees<double>(degrees, degrees);
        var (least, most) = (TensorPrimitives.MinNumber<double>(degrees), TensorPrimitives.MaxNumber<double>(degrees));
        return least >= -limit && most <= limit && (least < most || degrees.Length == 1) ? new Axis(block, degrees) : null;
    }

    private sealed record Axis(GridBlock Block, double[] Degrees);
}
