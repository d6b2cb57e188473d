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

    /// <summary>Optical depths. They have channels as radiances do, but σ in place of 1/σ.</summary>
    Aerosol,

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
            : Has("Channel_Index") && Has("Observation_Error") && !Has("Inverse_Observation_Error") ? GsiKind.Aerosol
            : Has("Channel_Index") ? GsiKind.Radiance
            : Has("Inverse_Observation_Error") && !Has("Errinv_Final") ? GsiKind.Ozone
            : GsiKind.Conventional;
    }

    public string Path => file.Path;

    public GsiKind Kind { get; }

    public long Rows { get; }

    /// <summary>What the variables of each observed component start with: wind has two.</summary>
    public IReadOnlyList<string> Prefixes { get; }

    public bool HasChannels => Kind is GsiKind.Radiance or GsiKind.Aerosol;

    public Column Flags => Required(HasChannels ? "QC_Flag" : "Analysis_Use_Flag");

    public Column InverseError => field ??= Kind == GsiKind.Aerosol
        ? new MappedColumn(Required("Observation_Error"), error => error > 0 ? 1 / error : 0)
        : Required(Kind == GsiKind.Conventional ? "Errinv_Final" : "Inverse_Observation_Error");

    /// <summary>Each row's place in the variables over channels, from 1.</summary>
    public Column ChannelIndex => field ??= Kind == GsiKind.Aerosol ? AmongWritten(Required("Channel_Index")) : Required("Channel_Index");

    public StationColumn? Stations => StationColumn.Of(file.Variables.GetValueOrDefault("Station_ID"), Rows);

    /// <summary>Pressure and Observation are left out: they change with the background, even where the rows are the same.</summary>
    public IReadOnlyList<Column> Identifiers => [.. Identifying.Select(Optional).OfType<Column>()];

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

    public ulong[] Keys() => RowKeys.Of(Identifiers, Rows, Path);

    public PlaceColumns Places(string space)
    {
        List<(VerticalCoordinate, Column)> vertical = [];
        if (!HasChannels && (Optional("Pressure") ?? Optional("Reference_Pressure")) is { } pressure)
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

    // An aerosol file lists only the channels that are not switched off, while its rows count all of the instrument's.
    private Column AmongWritten(Column index)
    {
        var inRows = index.Read(RowRange.Blocks(Rows, 1).FirstOrDefault()).Distinct().Order().ToList();
        return inRows.Count == ByChannel("sensor_chan").Count(number => number > 0)
            ? new MappedColumn(index, value => inRows.IndexOf(value) + 1)
            : index;
    }

    private NetCdfVariable Variable(string name) =>
        file.Variables.GetValueOrDefault(name)
            ?? throw new InputException(Path, $"it is a GSI diagnostic file, but variable {name} is missing");
}
