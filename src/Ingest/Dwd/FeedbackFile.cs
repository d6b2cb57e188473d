using System.Globalization;
using EnsMon.Ingest.NetCdf;
using EnsMon.Ingest.NetCdfObservations;

namespace EnsMon.Ingest.Dwd;

/// <summary>
/// One feedback file: a header with a row for each report, a body with one for each observation, and the model's runs over the body.
/// Every column that it gives has the rows of the body.
/// </summary>
internal sealed class FeedbackFile
{
    private readonly NetCdfGroup file;
    private readonly long reports;
    private readonly ReportIndex index;

    public FeedbackFile(NetCdfGroup file)
    {
        this.file = file;
        reports = UsedLength("n_hdr", "i_body");
        Rows = UsedLength("n_body", "obs");
        index = new ReportIndex(Stored("i_body", "d_hdr", reports), Stored("l_body", "d_hdr", reports), Rows, Path);
        Runs = new VerificationRuns(file, Rows);
    }

    public string Path => file.Path;

    public long Rows { get; }

    public VerificationRuns Runs { get; }

    /// <summary>Each observation's place within its report, from 0.</summary>
    public Column PlaceInReport => index.Places;

    /// <summary>The radar operator leaves the size of the error to the LETKF, and says so in the variable's description.</summary>
    public bool HasRelativeErrors => Variable("e_o").Attributes is var attributes
        && (attributes.Text("longname") ?? attributes.Text("long_name"))?.StartsWith("relative", StringComparison.Ordinal) == true;

    /// <summary>What tells an observation from any other. Not its value: dealiasing makes a radial wind differ by member.</summary>
    public Column[] Identity =>
    [
        Header("obstype"), Header("lat"), Header("lon"), Optional("ident"), Optional("instype"), Optional("time"),
        Body("varno"), Optional("level"),
    ];

    /// <summary>A model dates its file by the start of its run, which ends at the analysis. The LETKF dates it by the analysis.</summary>
    public DateTime Time
    {
        get
        {
            var (date, clock) = (Attribute("verification_ref_date"), Attribute("verification_ref_time"));
            var reference = ContentTime.Parse(string.Create(CultureInfo.InvariantCulture, $"{date:00000000}{clock:0000}"))
                ?? throw new InputException(Path, $"verification_ref_date and verification_ref_time are no time: '{date}' and '{clock}'");
            var startsThere = Runs.IsOneForecast && Attribute("verification_start") >= 0;
            return reference.AddMinutes(startsThere ? Attribute("verification_end") ?? 0 : 0);
        }
    }

    public static bool Recognises(NetCdfGroup file) =>
        file.Variables.GetValueOrDefault("i_body") is { Dimensions: [{ Name: "d_hdr" }] };

    public bool Has(string name) => file.Variables.ContainsKey(name);

    public Column Body(string name) => Stored(name, "d_body", Rows);

    /// <summary>Each observation has its report's value.</summary>
    public Column Header(string name) => index.Spread(Stored(name, "d_hdr", reports));

    /// <summary>A variable of the header or the body, missing throughout where the file lacks it.</summary>
    public Column Optional(string name) =>
        !Has(name) ? new ConstantColumn(Rows, double.NaN) : Variable(name).Dimensions is [{ Name: "d_hdr" }] ? Header(name) : Body(name);

    /// <summary>Each observation has its report's station. Null where the file names none.</summary>
    public string?[]? Stations(RowRange range) =>
        file.Variables.GetValueOrDefault("statid") is { Dimensions: [{ Name: "d_hdr", Length: var room }, ..] } variable
        && StationColumn.Of(variable, room) is { } names
            ? index.Spread(range, header => names.Read(header))
            : null;

    private double? Attribute(string name) => file.Attributes.Number(name);

    private NetCdfVariable Variable(string name) => file.Variables.GetValueOrDefault(name)
        ?? throw new InputException(Path, $"it is a DWD feedback file, but lacks the variable {name}");

    private LeadingRows Stored(string name, string dimension, long rows) => Variable(name) is { Dimensions: [var only] } variable
        && only.Name == dimension
            ? new LeadingRows(VariableColumn.Of(variable, only.Length), rows)
            : throw new InputException(Path, $"variable {name} does not lie along the dimension {dimension}");

    // A model sizes the dimensions before it knows how many observations will come.
    private long UsedLength(string attribute, string variable)
    {
        var room = Variable(variable).Shape.FirstOrDefault();
        var used = Attribute(attribute) ?? room;
        return used >= 0 && used <= room
            ? (long)used
            : throw new InputException(Path, $"it is damaged: {attribute} is {used:N0}, but variable {variable} has {room:N0} rows");
    }
}
