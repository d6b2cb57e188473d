using System.Text.RegularExpressions;
using EnsMon.Ingest.NetCdf;

namespace EnsMon.Ingest.State;

/// <summary>The variables that place, weigh and mask a field's points. Each lies on some of the field's own dimensions.</summary>
internal sealed record FieldGrid(NetCdfVariable? Latitude, NetCdfVariable? Longitude, NetCdfVariable? Area, NetCdfVariable? Mask);

/// <summary>Finds a file's grid variables by their CF attributes, and by the names that common models give them.</summary>
internal sealed partial class GridVariables(StateFile file)
{
    private readonly NetCdfVariable[] latitudes = Where(file, IsLatitude), longitudes = Where(file, IsLongitude);
    private readonly NetCdfVariable[] areas = Where(file, variable => IsArea(variable, file.Settings));
    private readonly NetCdfVariable[] masks = Where(file, variable => IsMask(variable, file.Settings));

    public static bool DescribesGrid(NetCdfVariable variable, StateSettings settings) =>
        IsLatitude(variable) || IsLongitude(variable) || IsArea(variable, settings) || IsMask(variable, settings);

    /// <summary>The words of a field's <c>coordinates</c> and <c>cell_measures</c>.</summary>
    public static string[] NamedBy(NetCdfVariable field) =>
        $"{field.Attributes.Text("coordinates")} {field.Attributes.Text("cell_measures")}"
            .Split([' ', ':', ','], StringSplitOptions.RemoveEmptyEntries);

    public static string? Axis(NetCdfVariable variable) =>
        (variable.Attributes.Text("axis") ?? variable.Attributes.Text("cartesian_axis"))?.ToUpperInvariant();

    public static bool InRadians(NetCdfVariable coordinate) => coordinate.Attributes.Text("units") is { } units
        ? units.StartsWith("rad", StringComparison.OrdinalIgnoreCase)
        : coordinate.Name is "latCell" or "lonCell" or "latEdge" or "lonEdge" or "latVertex" or "lonVertex";

    public bool IsVertical(NetCdfDimension dimension) => VerticalName().IsMatch(dimension.Name)
        || (file.Root.Variables.GetValueOrDefault(dimension.Name) is { } axis
            && (Axis(axis) == "Z" || axis.Attributes.Text("positive") is not null));

    /// <summary>The sets of dimensions that a latitude and a longitude of the file span together.</summary>
    public IEnumerable<NetCdfDimension[]> Meshes =>
        latitudes.SelectMany(_ => longitudes, (latitude, longitude) => (Rows: file.Space(latitude), Columns: file.Space(longitude)))
            .Where(pair => pair.Rows.SequenceEqual(pair.Columns) || (pair is ([var row], [var column]) && row != column))
            .Select(pair => pair.Rows.Union(pair.Columns).ToArray()).Where(space => space.Length is 1 or 2)
            .DistinctBy(space => string.Join(',', space));

    public FieldGrid Of(NetCdfVariable field) => On(file.Space(field), NamedBy(field), Staggering(field));

    public FieldGrid On(NetCdfDimension[] space) => On(space, [], 't');

    private FieldGrid On(NetCdfDimension[] space, string[] stated, char staggering)
    {
        var measure = stated.SkipWhile(word => word != "area").ElementAtOrDefault(1);
        NetCdfVariable? Best(IEnumerable<NetCdfVariable> candidates, string? configured = null) => candidates
            .Where(candidate => !file.Space(candidate).Except(space).Any())
            .OrderByDescending(candidate => (candidate.Name == configured, stated.Contains(candidate.Name),
                file.Space(candidate).Length, Staggering(candidate) == staggering, -candidate.Name.Length))
            .FirstOrDefault();
        return new FieldGrid(
            Best(latitudes),
            Best(longitudes),
            Best(areas.Concat(Where(file, variable => variable.Name == measure)), file.Settings.AreaVariable),
            Best(masks.Where(mask => file.Settings.MaskVariable is null || mask.Name == file.Settings.MaskVariable)));
    }

    // NEMO keeps tracers and velocities on the same dimensions, and tells their masks apart by a letter.
    private static char Staggering(NetCdfVariable variable) => variable.Name is ['u' or 'v', ..] ? variable.Name[0] : 't';

    private static NetCdfVariable[] Where(StateFile file, Func<NetCdfVariable, bool> test) =>
        [.. file.Root.Variables.Values.Where(variable => variable.HoldsNumbers() && test(variable))];

    private static bool IsLatitude(NetCdfVariable variable) => IsCoordinate(variable, LatitudeName(), "latitude", NorthUnits());

    private static bool IsLongitude(NetCdfVariable variable) => IsCoordinate(variable, LongitudeName(), "longitude", EastUnits());

    private static bool IsCoordinate(NetCdfVariable variable, Regex name, string standardName, Regex units) =>
        name.IsMatch(variable.Name) || variable.Attributes.Text("standard_name") == standardName
            || units.IsMatch(variable.Attributes.Text("units") ?? "");

    private static bool IsArea(NetCdfVariable variable, StateSettings settings) =>
        variable.Name == settings.AreaVariable || AreaName().IsMatch(variable.Name)
            || variable.Attributes.Text("standard_name") == "cell_area";

    private static bool IsMask(NetCdfVariable variable, StateSettings settings) =>
        variable.Name == settings.MaskVariable || MaskName().IsMatch(variable.Name);

    [GeneratedRegex("^(lat|lats|latitude|geolat(_[cuv])?|xlat(_[muv])?|[tu]lat|nav_lat|grid_latt?|lat_(rho|u|v)|lat(Cell|Edge|Vertex))$",
        RegexOptions.IgnoreCase)]
    private static partial Regex LatitudeName();

    [GeneratedRegex(
        "^(lon|lons|longitude|geolon(_[cuv])?|xlong(_[muv])?|[tu]long?|nav_lon|grid_lont?|lon_(rho|u|v)|lon(Cell|Edge|Vertex))$",
        RegexOptions.IgnoreCase)]
    private static partial Regex LongitudeName();

    [GeneratedRegex("^degrees?_?n(orth)?$", RegexOptions.IgnoreCase)]
    private static partial Regex NorthUnits();

    [GeneratedRegex("^degrees?_?e(ast)?$", RegexOptions.IgnoreCase)]
    private static partial Regex EastUnits();

    [GeneratedRegex("^(area|cell_?area|grid_area|areaCell[ao]?|tarea|area_?t)$", RegexOptions.IgnoreCase)]
    private static partial Regex AreaName();

    [GeneratedRegex("^(mask|mask2d|mask_(rho|u|v)|[tuv]mask|wet(_[uv])?)$")]
    private static partial Regex MaskName();

    [GeneratedRegex("lev|layer|depth|height|^(z|nz|k|zl|zi|z_[a-z]+|zaxis.*|bottom_top.*|pfull|phalf|s_rho|s_w|sigma|pressure|isobaric.*)$",
        RegexOptions.IgnoreCase)]
    private static partial Regex VerticalName();
}

internal static class NetCdfVariables
{
    public static bool HoldsNumbers(this NetCdfVariable variable) => variable.Type is not NetCdfType.Char and < NetCdfType.String;
}
