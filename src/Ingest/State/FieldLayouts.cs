using EnsMon.Diagnostics.Grouping;
using EnsMon.Diagnostics.State;
using EnsMon.Ingest.NetCdf;

namespace EnsMon.Ingest.State;

/// <summary>A field's dimensions, told apart.</summary>
/// <param name="Vertical">The dimensions that are not horizontal. Levels are counted through them in storage order.</param>
internal sealed record FieldLayout(GridBlock Horizontal, GridBlock Vertical, HorizontalGrid Grid, FieldReader? Mask)
{
    /// <summary>Where the positions are from, if not from the field's own file.</summary>
    public string? GridFile { get; init; }

    /// <summary>Adding this to a member makes its masked points missing.</summary>
    public double[]? MaskOver(GridBlock slab) =>
        Mask is null ? null : Array.ConvertAll(Mask.ReadOver(slab), value => value is 0 or double.NaN ? double.NaN : 0);
}

/// <summary>The layouts of one file's fields. Those on the same points share a grid.</summary>
internal sealed class FieldLayouts(StateFile file, int record, Groups groups, GridSearch gridFiles)
{
    private const long MostLevels = 2000, MostHorizontalPoints = 250_000_000, MostPoints = 100_000_000_000;

    private readonly GridVariables variables = new(file);
    private readonly Dictionary<(FieldGrid, string), Placement> grids = [];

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
            grids[key] = grid = Place(found, horizontal);
        var levels = GridBlock.Whole(Size(vertical) > MostLevels ? [] : vertical);
        return new FieldLayout(GridBlock.Whole(horizontal), levels, grid.Grid, Reader(found.Mask)) { GridFile = grid.GridFile };
    }

    private static long Size(NetCdfDimension[] space) => (long)space.Aggregate(1.0, (size, dimension) => size * dimension.Length);

    private FieldReader? Reader(NetCdfVariable? variable) => variable is null ? null : new FieldReader(file, variable, record);

    private Placement Place(FieldGrid found, NetCdfDimension[] horizontal)
    {
        var own = GridPoints.Read(file, record, found, GridBlock.Whole(horizontal));
        var lent = gridFiles.Complete(own, found, horizontal);
        var points = lent?.Points ?? own;
        return new Placement(new HorizontalGrid(groups, points.Areas, points.Latitudes, points.Longitudes), lent?.Path);
    }

    private sealed record Placement(HorizontalGrid Grid, string? GridFile);
}
