using System.Text.RegularExpressions;
using EnsMon.Diagnostics.Observations;
using EnsMon.Ingest.NetCdf;
using EnsMon.Ingest.NetCdfObservations;

namespace EnsMon.Ingest.Ioda;

/// <summary>When and where the observations of an IODA file were made.</summary>
internal static partial class IodaMetaData
{
    // A fill value of dateTime that reads as 1 January 2200.
    private const double PlausibleFill = 7258118400;

    private static readonly (VerticalCoordinate Kind, string[] Names)[] Coordinates =
    [
        (VerticalCoordinate.Pressure, ["pressure", "air_pressure"]),
        (VerticalCoordinate.Depth, ["depth", "depthBelowWaterSurface", "ocean_depth"]),
        (VerticalCoordinate.Height, ["height", "altitude", "geopotentialHeight", "geopotential_height", "impactHeightRO", "impact_height"]),
    ];

    private static readonly string[] SurfaceWords =
        ["stationPressure", "surface", "At2M", "At10M", "at_2m", "at_10m", "seaIce", "sea_ice", "snowDepth"];

    // An aircraft keeps its tail number, and with it its instruments, from one flight to the next.
    private static readonly string[] StationNames =
        ["stationIdentification", "station_id", "aircraftTailNumber", "aircraftIdentifier", "aircraftFlightNumber"];

    public static StationColumn? Stations(IodaFile file) => StationColumn.FirstOf(
        [.. StationNames.Select(name => StationColumn.Of(file.Meta(name), file.Locations ?? 0)).OfType<StationColumn>()]);

    public static PlaceColumns Places(IodaFile file, IodaVariable variable) =>
        new(file.MetaColumn("latitude"), file.MetaColumn("longitude"), variable is { Width: 1, Channels: [] } ? [.. Vertical(file)] : [])
        {
            AtSurface = SurfaceWords.Any(word => variable.Name.Contains(word, StringComparison.OrdinalIgnoreCase)),
            Time = StoredTime(file),
        };

    /// <summary>Identifies each location by its position, its time and what was observed there.</summary>
    public static ulong[] Keys(IodaFile file, IEnumerable<IodaVariable> variables)
    {
        Column?[] columns = [file.MetaColumn("latitude"), file.MetaColumn("longitude"), Seconds(file),
            .. variables.Select(variable => file.Column("ObsValue", variable))];
        return RowKeys.Of([.. columns.OfType<Column>()], file.Locations ?? 0, file.Path);
    }

    /// <summary>Tells apart the levels of a profile that have the same value.</summary>
    public static ulong[] KeysWithLevels(IodaFile file, ulong[] keys) =>
        Refined(file, keys, Vertical(file).Select(vertical => vertical.Values));

    /// <summary>
    /// The same for any vertical coordinate, by all the measurements in MetaData. Other integers may count records or ranks.
    /// </summary>
    public static ulong[] KeysWithAllPlaces(IodaFile file, ulong[] keys) => Refined(file, keys, Numbers(file, MayBePlace));

    /// <summary>A hash of the levels in any vertical coordinate, whatever the order of the rows.</summary>
    public static ulong SumOfLevels(IodaFile file) =>
        RowKeys.Of([.. Numbers(file, (name, _) => LevelWord().IsMatch(name))], file.Locations ?? 0, file.Path)
            .Aggregate(0UL, (sum, key) => sum + key);

    public static List<Column?> PlaceAndTime(IodaFile file) =>
        [file.MetaColumn("latitude"), file.MetaColumn("longitude"), Vertical(file).FirstOrDefault().Values, TimeOfDay(file)];

    public static Contents WithTimes(Contents contents, IodaFile file) => contents with
    {
        StatedTime = ContentTime.InAttribute(file.File.Attributes, "date_time")
            ?? ContentTime.InAttribute(file.File.Attributes, "datetimeReference"),
        FindWindow = () => ContentTime.Window(Seconds(file)),
    };

    private static ulong[] Refined(IodaFile file, ulong[] keys, IEnumerable<Column> columns) =>
        [.. keys.Zip(RowKeys.Of([.. columns], keys.Length, file.Path), (key, more) => key ^ more)];

    private static IEnumerable<Column> Numbers(IodaFile file, Func<string, NetCdfType, bool> isWanted) => file.In("MetaData")
        .Where(entry => entry.Value is { Shape: [var rows], Type: not (NetCdfType.String or NetCdfType.Char) } && rows == file.Locations)
        .Where(entry => isWanted(entry.Key, entry.Value.Type)).OrderBy(entry => entry.Key, StringComparer.Ordinal)
        .Select(entry => VariableColumn.Of(entry.Value, file.Locations ?? 0));

    private static bool MayBePlace(string name, NetCdfType type) =>
        LevelWord().IsMatch(name) || (type is NetCdfType.Float or NetCdfType.Double && !CounterWord().IsMatch(name));

    // Single precision holds the seconds of a day, but not those since 1970.
    private static MappedColumn? TimeOfDay(IodaFile file) =>
        Seconds(file) is { } seconds ? new MappedColumn(seconds, time => time % TimeSpan.SecondsPerDay) : null;

    // Numbers serve as they are stored, which is quicker than making seconds of them.
    private static Column? StoredTime(IodaFile file) => file.Meta("dateTime", "datetime", "date_time", "time") switch
    {
        { Type: NetCdfType.String or NetCdfType.Char } => Seconds(file),
        { Shape: [var rows] } time when rows == file.Locations => VariableColumn.Of(time, rows),
        _ => null,
    };

    private static Column? Seconds(IodaFile file)
    {
        if (file.Meta("dateTime", "datetime", "date_time") is not { } time)
            return null;
        if (time.Type is NetCdfType.String or NetCdfType.Char)
            return new ArrayColumn(Array.ConvertAll(time.ReadStrings(), text => ContentTime.Seconds(ContentTime.Parse(text))));
        var stored = new MappedColumn(VariableColumn.Of(time, file.Locations ?? 0), value => value == PlausibleFill ? double.NaN : value);
        return ContentTime.Seconds(stored, time);
    }

    private static IEnumerable<(VerticalCoordinate Kind, Column Values)> Vertical(IodaFile file)
    {
        foreach (var (kind, names) in Coordinates)
        {
            if (file.Meta(names) is { Shape.Length: 1, Type: not NetCdfType.String } variable)
                yield return (kind, PlaceColumns.InSiUnits(VariableColumn.Of(variable, file.Locations ?? 0), variable));
        }
    }

    [GeneratedRegex("lev|layer|height|depth|pressure|altitude|impact|tilt|elevation|gate|range|channel", RegexOptions.IgnoreCase)]
    private static partial Regex LevelWord();

    [GeneratedRegex("record|sequence|rank|index", RegexOptions.IgnoreCase)]
    private static partial Regex CounterWord();
}
