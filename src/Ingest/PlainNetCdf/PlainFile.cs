using EnsMon.Ingest.NetCdf;
using EnsMon.Ingest.NetCdf.Opening;
using EnsMon.Ingest.NetCdfObservations;
using EnsMon.Ingest.Paths;

namespace EnsMon.Ingest.PlainNetCdf;

/// <summary>A file seen through a mapping. Dimensions are told apart by name, so their order is free.</summary>
internal sealed class PlainFile
{
    private static readonly PlainMapping Standard = new();

    private readonly NetCdfDimension rows;

    private PlainFile(NetCdfFile file, PlainMapping mapping)
    {
        (File, Mapping) = (file, mapping);
        Observation = Variable(mapping.Observation ?? "observation", "")!;
        Time = Variable(mapping.Time, "time");
        if (Time?.Dimensions is [var only] && (Observation.Dimensions.Count > 1 || !Observation.Dimensions.Contains(only)))
            Steps = only;
        rows = Observation.Dimensions.Where(dimension => dimension != Steps && dimension.Length != 1).ToList() switch
        {
            [var one] => one,
            [] when Observation.Dimensions.Count > 0 => Observation.Dimensions.Last(dimension => dimension != Steps),
            _ => throw Misshapen(Observation, "one dimension of observations, and at most one of time"),
        };
    }

    public NetCdfFile File { get; }

    public PlainMapping Mapping { get; }

    public NetCdfVariable Observation { get; }

    public NetCdfVariable? Time { get; }

    /// <summary>The time dimension of a file that has a set of observations for each time.</summary>
    public NetCdfDimension? Steps { get; }

    /// <summary>The index along <see cref="Steps"/> that columns read.</summary>
    public long Step { get; set; }

    /// <summary>It comes from a run on the analysis, so that its prior is the posterior, unless it has one.</summary>
    public bool IsOfAnalysis { get; set; }

    public long Rows => rows.Length;

    public bool IsEmpty => Rows == 0 || Steps?.Length == 0;

    /// <summary>Null where neither a mapping nor the plain layout fits.</summary>
    public static PlainFile? Of(NetCdfFile file, NetCdfInputSettings settings)
    {
        bool Fits(PlainMapping mapping) => mapping.Files.Count > 0
            ? Glob.SelectsFile(mapping.Files, file.Path)
            : Find(file, mapping.Observation ?? "observation") is not null
                && ((string[])[mapping.Prior ?? "prior", mapping.Posterior ?? "posterior", mapping.PriorMean ?? "prior_mean"])
                    .Any(name => Find(file, name) is not null);
        return settings.Mappings.Append(Standard).FirstOrDefault(Fits) is { } found ? new PlainFile(file, found) : null;
    }

    /// <summary>The values that a variable's CF attributes name.</summary>
    public static IEnumerable<(double Value, string Meaning)> FlagMeanings(NetCdfVariable variable) => variable.Attributes
        .Numbers("flag_values").Zip(variable.Attributes.Text("flag_meanings")?.Split(' ', StringSplitOptions.RemoveEmptyEntries) ?? []);

    /// <summary>The variable that the mapping names, which must exist; else the plain layout's, which need not.</summary>
    public NetCdfVariable? Variable(string? mapped, string standard) => mapped is null
        ? Find(File, standard)
        : Find(File, mapped) ?? throw new InputException(File.Path, $"variable {mapped}, which input.netcdf.mappings needs, is missing");

    public Column? Column(string? mapped, string standard) => Variable(mapped, standard) is { } variable ? Column(variable) : null;

    /// <summary>A value for each observation. A variable with only one value gives it to all.</summary>
    public Column Column(NetCdfVariable variable)
    {
        if (variable.Dimensions.Contains(rows))
            return Lines(variable, column => column) is [var only] ? only : throw Misshapen(variable, $"one value for each of {rows.Name}");
        if (variable.Dimensions.Any(dimension => dimension != Steps && dimension.Length != 1))
            throw Misshapen(variable, $"the dimension {rows.Name}, or a single value");
        return new ConstantColumn(Rows,
            ValueDecoder.ReadAll(variable)[variable.Dimensions.Any(dimension => dimension == Steps) ? Step : 0]);
    }

    /// <summary>Null unless the file has a number for the time of each observation.</summary>
    public Column? RowTimes() =>
        Time is { Type: not (NetCdfType.Char or NetCdfType.String), Dimensions: [var only] } && only == rows ? Column(Time) : null;

    /// <summary>A variable called station may be something else, so its shape is no fault unless a mapping names it.</summary>
    public StationColumn? Stations()
    {
        if (Variable(Mapping.Station, "station") is not { } variable)
            return null;
        var own = variable.Dimensions.Where(dimension => dimension != Steps).ToList();
        var found = variable.Type is NetCdfType.Char or NetCdfType.String
            ? variable.Dimensions.Take(1).Contains(rows) ? StationColumn.Of(variable, Rows) : null
            : own.SequenceEqual([rows]) ? StationColumn.OfNumbers(Column(variable)) : null;
        return found is null && Mapping.Station is not null ? throw Misshapen(variable, $"one name for each of {rows.Name}") : found;
    }

    /// <summary>A column for each index of the dimension that is neither the observations' nor time.</summary>
    public List<Column> Members(NetCdfVariable variable) => Lines(variable, column => column.AsSimulated());

    private List<Column> Lines(NetCdfVariable variable, Func<Column, Column> finish)
    {
        var dimensions = variable.Dimensions.ToList();
        var others = dimensions.FindAll(dimension => dimension != rows && dimension != Steps && dimension.Length != 1);
        if (dimensions.Count(dimension => dimension == rows) != 1 || others.Count > 1)
            throw Misshapen(variable, $"the dimension {rows.Name}, and at most one other for members");
        var count = others is [var members] ? members.Length : 1;
        InputLimits.Check(File.Path, $"the number of members in {variable.FullName}", count, InputLimits.Members);
        Column From(int member, int width) => finish(VariableColumn.Along(variable, dimensions.IndexOf(rows),
            [.. dimensions.Select(dimension => dimension == Steps ? Step : others.Contains(dimension) ? member : 0)], width));
        // Where the members of an observation lie side by side, they are read together.
        var together = count > 1 && dimensions[^1] == others[0] ? new SharedColumn(From(0, (int)count)) : null;
        return [.. Enumerable.Range(0, (int)count).Select(member => together?.Slice(member) ?? From(member, 1))];
    }

    private static NetCdfVariable? Find(NetCdfGroup group, string name) => name.TrimStart('/').Split('/', 2) is [var outer, var rest]
        ? Named(group.Groups, outer) is { } inner ? Find(inner, rest) : null
        : Named(group.Variables, name.TrimStart('/'));

    // Another letter case will do, where it leaves no doubt.
    private static T? Named<T>(IReadOnlyDictionary<string, T> items, string name) where T : class =>
        items.GetValueOrDefault(name)
            ?? (items.Keys.Where(key => key.Equals(name, StringComparison.OrdinalIgnoreCase)).ToList() is [var only] ? items[only] : null);

    private InputException Misshapen(NetCdfVariable variable, string wanted) =>
        new(File.Path, $"variable {variable.FullName}({string.Join(", ", variable.Dimensions.Select(dimension => dimension.Name))}) "
            + $"should have {wanted}");
}
