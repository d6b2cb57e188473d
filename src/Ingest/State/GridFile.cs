using System.Text.RegularExpressions;
using EnsMon.Ingest.Cycles;
using EnsMon.Ingest.NetCdf;

namespace EnsMon.Ingest.State;

/// <summary>One set of points of a grid file, such as the cells' centres. A masked point is read with an area of 0.</summary>
internal sealed record GridMesh(NetCdfDimension[] Space, bool HasAreas, bool HasMask, Func<GridPoints> Read);

/// <summary>A file with the positions and areas that a model leaves out of its states.</summary>
internal static partial class GridFile
{
    private const string Trait = "grid";

    /// <summary>Null where the file is no grid.</summary>
    /// <param name="isState">Its path names a member or a stage, so that only a grid's name can make it one.</param>
    public static InputFile? Describe(InputFile described, StateFile file, bool isState)
    {
        var isNamed = isState ? StageNames.IsStatic(Path.GetFileName(described.Path)) : IsNamed(described.Path);
        if (isState && !isNamed)
            return null;
        var meshes = Meshes(file);
        if (meshes.Count == 0 || !(isNamed || (described.Times.Count == 0 && meshes.Exists(mesh => mesh.HasAreas))))
            return null;
        var shapes = meshes.Select(mesh => string.Join('x', mesh.Space.Select(dimension => dimension.Length))).Distinct();
        return described with
        {
            Times = [],
            TimeSource = TimeSource.None,
            FolderTime = null,
            Problem = "it is a grid, which gives positions and areas to states of its shape",
            Traits = new Dictionary<string, string> { [Trait] = string.Join(' ', shapes) },
        };
    }

    public static bool IsNamed(string path) =>
        Path.GetFileName(path) is var name && (StageNames.IsStatic(name) || InitialFile().IsMatch(name));

    /// <summary>Equal for the copies of one grid that a workflow leaves in many folders. Null for a file that is no grid.</summary>
    public static string? KeyOf(InputFile file) => file.Kind == InputKind.State && file.Traits?.GetValueOrDefault(Trait) is { } shapes
        ? string.Concat(Path.GetFileName(file.Path).Where(char.IsLetter))
            + $" {MemberNames.TileOf(file.Path)} {MemberNames.Domain(file.Path)} {shapes}"
        : null;

    public static List<GridMesh> Meshes(StateFile state)
    {
        if (SuperGrid.Of(state) is { } super)
            return [super];
        // Ah is the area in MOM6's ocean_geometry, but may be anything in a state.
        var file = new StateFile(state.Root, state.Settings with { AreaVariable = state.Settings.AreaVariable ?? "Ah" });
        var variables = new GridVariables(file);
        return [.. from space in variables.Meshes
                   let found = variables.On(space)
                   select new GridMesh(space, found.Area is not null, found.Mask is not null, () => Read(file, found, space))];
    }

    private static GridPoints Read(StateFile file, FieldGrid found, NetCdfDimension[] space)
    {
        var block = GridBlock.Whole(space);
        var points = GridPoints.Read(file, 0, found, block);
        if (found.Mask is null)
            return points;
        var mask = new FieldReader(file, found.Mask, 0).ReadOver(block);
        return points with { Areas = [.. mask.Select((wet, point) => wet is 0 or double.NaN ? 0 : points.Areas?[point] ?? 1)] };
    }

    // MPAS's initial file holds its mesh, and WRF's geo_em its positions.
    [GeneratedRegex("(?<![a-z])(init|geo_em)(?![a-z])")]
    private static partial Regex InitialFile();
}
