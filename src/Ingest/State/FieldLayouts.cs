using System.Numerics.Tensors;
using EnsMon.Diagnostics.Grouping;
using EnsMon.Diagnostics.State;
using EnsMon.Ingest.NetCdf;

namespace EnsMon.Ingest.State;

/// <summary>A field's dimensions, told apart.</summary>
/// <param name="Vertical">The dimensions that are not horizontal. Levels are counted through them in storage order.</param>
internal sealed record FieldLayout(GridBlock Horizontal, GridBlock Vertical, HorizontalGrid Grid, FieldReader? Mask);

/// <summary>The layouts of one file's fields. Those on the same points share a grid.</summary>
internal sealed class FieldLayouts(StateFile file, int record, Groups groups)
{
    private const long MostLevels = 2000, MostHorizontalPoints = 250_000_000, MostPoints = 100_000_000_000;

    private readonly GridVariables variables = new(file);
    private readonly Dictionary<(FieldGrid, string), HorizontalGrid> grids = [];

    /// <summary>The fields, without the profiles and tables that a member's file keeps beside its gridded ones.</summary>
    public IEnumerable<NetCdfVariable> Fields()
    {
        var fields = file.Fields.ToList();
        var auxiliary = fields.SelectMany(GridVariables.NamedBy).ToHashSet();
        fields.RemoveAll(field => auxiliary.Contains(field.Name));
        var gridded = fields.Select(file.Space).Where(space => space.Length > 1).SelectMany(space => space)
            .Where(dimension => !variables.IsVertical(dimension)).ToHashSet();
        return fields.Where(field => file.IsStacked || gridded.Count == 0 || file.Space(field).Any(gridded.Contains));
    }

    public FieldLayout Of(NetCdfVariable field)
    {
        var (space, found) = (file.Space(field), variables.Of(field));
        var placed = new[] { found.Latitude, found.Longitude, found.Area }.OfType<NetCdfVariable>().SelectMany(file.Space).ToList();
        if (placed.Count == 0 || found is not { Latitude: not null, Longitude: not null })
            placed.AddRange(space.Where(dimension => !variables.IsVertical(dimension)).TakeLast(2));
        NetCdfDimension[] horizontal = [.. space.Intersect(placed)], vertical = [.. space.Except(placed)];
        InputLimits.Check(field.Path, $"the size of variable {field.Name}", Size(space), MostPoints);
        InputLimits.Check(field.Path, $"the number of horizontal points of variable {field.Name}", Size(horizontal), MostHorizontalPoints);

        var key = (found with { Mask = null }, string.Join(',', horizontal));
        if (!grids.TryGetValue(key, out var grid))
            grids[key] = grid = Grid(found, GridBlock.Whole(horizontal));
        var levels = GridBlock.Whole(Size(vertical) > MostLevels ? [] : vertical);
        return new FieldLayout(GridBlock.Whole(horizontal), levels, grid, Reader(found.Mask));
    }

    private static long Size(NetCdfDimension[] space) => (long)space.Aggregate(1.0, (size, dimension) => size * dimension.Length);

    private FieldReader? Reader(NetCdfVariable? variable) => variable is null ? null : new FieldReader(file, variable, record);

    private HorizontalGrid Grid(FieldGrid found, GridBlock block)
    {
        var (latitude, longitude) = (Coordinate(found.Latitude, limit: 90.001), Coordinate(found.Longitude, limit: 1000));
        double[]? Over(Axis? axis) => axis is null ? null : FieldReader.Broadcast(axis.Degrees, axis.Block, block);
        var (latitudes, longitudes) = (Over(latitude), Over(longitude));
        double[]? FromPositions() => (latitude?.Block.Space, longitude?.Block.Space, block.Space) switch
        {
            // On an unstructured grid both coordinates run along one dimension, and tell no area.
            ([var rows], [var columns], _) when rows == columns => null,
            ([_], null or [] or [_], _) => Separable(latitude!, longitude, block),
            (not null, not null, [_, var columns]) => CellAreas.OfMesh(latitudes!, longitudes!, (int)columns.Length),
            _ => null,
        };
        static double[]? IfUsable(double[]? areas) => areas is not null && Array.Exists(areas, area => area > 0) ? areas : null;
        var areas = IfUsable(Reader(found.Area)?.ReadOver(block)) ?? IfUsable(FromPositions());
        return new HorizontalGrid(groups, areas, latitudes, longitudes);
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
    private Axis? Coordinate(NetCdfVariable? variable, double limit)
    {
        if (Reader(variable) is not { } reader)
            return null;
        var block = GridBlock.Whole(reader.Space);
        var degrees = reader.ReadOver(block);
        if (GridVariables.InRadians(reader.Variable))
            TensorPrimitives.RadiansToDegrees<double>(degrees, degrees);
        var (least, most) = (TensorPrimitives.MinNumber<double>(degrees), TensorPrimitives.MaxNumber<double>(degrees));
        return least >= -limit && most <= limit && (least < most || degrees.Length == 1) ? new Axis(block, degrees) : null;
    }

    private sealed record Axis(GridBlock Block, double[] Degrees);
}
