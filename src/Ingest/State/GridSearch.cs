using EnsMon.Ingest.Formats;
using EnsMon.Ingest.NetCdf;
using EnsMon.Ingest.NetCdf.Opening;

namespace EnsMon.Ingest.State;

/// <summary>Finds the grid file that places the points of one state file.</summary>
/// <param name="isOnlyTile">The state is not one of several tiles.</param>
internal sealed class GridSearch(CycleContext cycle, string statePath, bool isOnlyTile)
{
    // FV3 numbers a regional grid after the six of the globe, and its restarts from 1.
    private const int RegionalTile = 7;

    private const double SameLatitude = 0.01;

    private IReadOnlyList<string>? Configured => cycle.Settings.State.Grid is { Count: > 0 } paths ? paths : null;

    /// <summary>Null where the state's own points are complete, or no grid fits them.</summary>
    public (string Path, GridPoints Points)? Complete(GridPoints own, FieldGrid found, NetCdfDimension[] space)
    {
        // MOM6's axes are nominal: north of 65° its rows are no circles of latitude.
        var isPlaced = own.Latitudes is not null && found.Latitude!.Name is not ("lath" or "latq" or "yh" or "yq");
        var isWeighed = found.Area is not null || (own.Areas is not null && Configured is null);
        if (space.Length is not (1 or 2) || (isPlaced && isWeighed))
            return null;
        var offers = from path in Candidates()
                     from mesh in (Use(path, meshes => meshes.ConvertAll(mesh => Merit(mesh, space))) ?? []).Index()
                     where mesh.Item is not null
                     orderby mesh.Item descending
                     select (path, mesh.Index);
        foreach (var (path, index) in offers)
        {
            if (Use(path, meshes => Read(meshes[index], space)) is not { Latitudes: { } latitudes } points)
                continue;
            bool Differs(double latitude, int point) => Math.Abs(latitude - latitudes[point]) > SameLatitude;
            if (!isPlaced || (points.Areas is not null && !own.Latitudes!.Where(Differs).Any()))
                return (path, found.Area is not null && own.Areas is not null ? points with { Areas = own.Areas } : points);
        }
        return null;
    }

    // Null where the mesh does not fit.
    private static (bool IsExact, bool HasSameNames, bool HasMask, bool HasAreas)? Merit(GridMesh mesh, NetCdfDimension[] space)
    {
        var extra = space.Zip(mesh.Space, (own, grids) => own.Length - grids.Length).ToList();
        var isExact = extra.TrueForAll(points => points == 0);
        var isStaggered = space.Length == 2 && extra.TrueForAll(points => points is 0 or 1) && extra.Sum() == 1;
        return mesh.Space.Length == space.Length && (isExact || isStaggered)
            ? (isExact, mesh.Space.SequenceEqual(space), mesh.HasMask, mesh.HasAreas)
            : null;
    }

    private static GridPoints Read(GridMesh mesh, NetCdfDimension[] space) =>
        (mesh.Space, space) is ([var rows, var columns], [var ownRows, var ownColumns])
            && (ownRows.Length, ownColumns.Length) != (rows.Length, columns.Length)
            ? mesh.Read().Staggered((int)rows.Length, (int)columns.Length, ownRows.Length > rows.Length, ownColumns.Length > columns.Length)
            : mesh.Read();

    private IEnumerable<string> Candidates()
    {
        var tile = MemberNames.TileOf(statePath);
        bool IsOfTile(int? grids) => grids == tile || (isOnlyTile && tile is null or 1 && grids is null or RegionalTile);
        return (Configured?.SelectMany(Expand) ?? cycle.Plan.Grids)
            .Where(path => IsOfTile(MemberNames.TileOf(path)) && MemberNames.Domain(path) == MemberNames.Domain(statePath));
    }

    private IEnumerable<string> Expand(string pattern)
    {
        var (folder, name) = Directory.Exists(pattern) ? (pattern, "*.nc") : (Path.GetDirectoryName(pattern), Path.GetFileName(pattern));
        var paths = Directory.Exists(folder) ? Directory.GetFiles(folder, name, new EnumerationOptions()) : [];
        if (paths.Length == 0)
            cycle.Add(StateNotes.GridUnusable(pattern, "there is no such file. See input.state.grid"));
        return paths.Order(StringComparer.Ordinal);
    }

    // A grid is no part of the cycle, so a bad one costs the regions and nothing else.
    private T? Use<T>(string path, Func<List<GridMesh>, T> read) where T : class
    {
        try
        {
            using var file = NetCdfFile.Open(path);
            var meshes = GridFile.Meshes(new StateFile(file, cycle.Settings.State));
            if (meshes.Count == 0 && Configured?.Contains(path) == true)
                cycle.Add(StateNotes.GridUnusable(path, "it has no latitudes and longitudes"));
            return read(meshes);
        }
        catch (Exception failure) when (failure is InputException or IOException or UnauthorizedAccessException or InvalidDataException)
        {
            cycle.Add(StateNotes.GridUnusable(path, (failure as InputException)?.Cause ?? failure.Message));
            return null;
        }
    }
}
