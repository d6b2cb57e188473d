using EnsMon.Diagnostics.Observations;
using EnsMon.Ingest.NetCdf;
using EnsMon.Ingest.NetCdf.Opening;
using EnsMon.Ingest.NetCdfObservations;

namespace EnsMon.Ingest.Gsi;

internal enum GsiKind
{
    Conventional,
    Radiance,
    Ozone,

    /// <summary>EnKF's variances, row by row beside the ensemble mean's file.</summary>
    Spread,
}

/// <summary>An open GSI diagnostic file.</summary>
internal sealed class GsiFile
{
    private const string Departure = "Obs_Minus_Forecast_adjusted", PriorSpread = "EnKF_spread_ges";

    private static readonly string[] Telling = [Departure, "u_" + Departure, PriorSpread, "u_" + PriorSpread];
    private static readonly string[] Identifying = ["Latitude", "Longitude", "Time", "Obs_Time", "Observation_Type", "Channel_Index"];

    private readonly NetCdfFile file;

    private GsiFile(NetCdfFile file, NetCdfVariable telling)
    {
        this.file = file;
        Rows = telling.Shape.FirstOrDefault();
        Prefixes = telling.Name.StartsWith("u_", StringComparison.Ordinal) ? ["u_", "v_"] : [""];
        Kind = telling.Name.EndsWith(PriorSpread, StringComparison.Ordinal) ? GsiKind.Spread
            : Has("Channel_Index") ? GsiKind.Radiance
            : Has("Inverse_Observation_Error") && !Has("Errinv_Final") ? GsiKind.Ozone
            : GsiKind.Conventional;
    }

    public string Path => file.Path;

    public GsiKind Kind { get; }

    public long Rows { get; }

    /// <summary>What the variables of each observed component start with: wind has two.</summary>
    public IReadOnlyList<string> Prefixes { get; }

    public Column InverseError => field ??= Required(Kind == GsiKind.Conventional ? "Errinv_Final" : "Inverse_Observation_Error");

    /// <summary>The obs space as the content gives it, for a file that was renamed.</summary>
    public string Space => Kind == GsiKind.Conventional
        ? "conv" + (Rows > 0 && file.Variables.TryGetValue("Observation_Class", out var name) ? $"_{name.ReadStrings(0, 1)[0]}" : "")
        : file.Attributes.Text("Satellite_Sensor") ?? "gsi";

    /// <summary>Null where the file is not GSI's.</summary>
    public static GsiFile? Of(NetCdfFile file) =>
        Array.Find(Telling, file.Variables.ContainsKey) is { } name ? new GsiFile(file, file.Variables[name]) : null;

    public bool Has(string name) => file.Variables.ContainsKey(name);

    public Column? Optional(string name) => Has(name) ? Required(name) : null;

    public Column Required(string name) => VariableColumn.Of(Variable(name), Rows);

    public Column Departures(string prefix) => Required(prefix + (Kind == GsiKind.Spread ? PriorSpread : Departure)).AsSimulated();

    /// <summary>A variable over the instrument's channels.</summary>
    public double[] ByChannel(string name)
    {
        if (Variable(name).Shape is not [var count])
            throw new InputException(Path, $"variable {name} should have one value for each channel");
        InputLimits.Check(Path, $"the number of channels in {name}", count, InputLimits.Channels);
        return ValueDecoder.ReadAll(Variable(name));
    }

    /// <summary>Pressure and Observation are left out: they change with the background, even where the rows are the same.</summary>
    public ulong[] Keys() => RowKeys.Of([.. Identifying.Select(Optional).OfType<Column>()], Rows, Path);

    public PlaceColumns Places(string space)
    {
        List<(VerticalCoordinate, Column)> vertical = [];
        if (Kind != GsiKind.Radiance && (Optional("Pressure") ?? Optional("Reference_Pressure")) is { } pressure)
        {
            // GSI writes hPa and no units, but its branches for JEDI's converters write Pa.
            var sample = pressure.Read(RowRange.Blocks(Rows, 1).FirstOrDefault());
            var scale = sample.Count(value => value is > 2000 and < 2e5) > sample.Length / 100 ? 1 : 100;
            vertical.Add((VerticalCoordinate.Pressure,
                new MappedColumn(pressure, value => value * scale < 2e5 ? value * scale : double.NaN)));
        }
        if (Kind == GsiKind.Conventional && Optional("Height") is { } height)
            vertical.Add((VerticalCoordinate.Height, new MappedColumn(height, value => value is > -9999 and < 1e7 ? value : double.NaN)));
        var atSurface = space is "conv_ps" or "conv_tcp" or "conv_sst";
        return new PlaceColumns(Optional("Latitude"), Optional("Longitude"), vertical)
        {
            AtSurface = atSurface,
            Time = Optional("Time") ?? Optional("Obs_Time"),
        };
    }

    private NetCdfVariable Variable(string name) =>
        file.Variables.GetValueOrDefault(name)
            ?? throw new InputException(Path, $"it is a GSI diagnostic file, but variable {name} is missing");
}
