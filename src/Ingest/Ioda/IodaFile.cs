using System.Globalization;
using EnsMon.Ingest.NetCdf;
using EnsMon.Ingest.NetCdf.Opening;
using EnsMon.Ingest.NetCdfObservations;

namespace EnsMon.Ingest.Ioda;

/// <summary>An observed variable. <paramref name="Channels"/> is empty where it has none.</summary>
/// <param name="HasSuffixes">Each channel is a variable of its own, such as <c>brightness_temperature_7</c>.</param>
internal sealed record IodaVariable(string Name, int Width, IReadOnlyList<int> Channels, bool HasSuffixes);

/// <summary>The groups of an IODA file of any version: real ones, or the <c>variable@Group</c> names of version 1.</summary>
internal sealed class IodaFile
{
    private static readonly Dictionary<string, NetCdfVariable> NoVariables = [];

    private readonly Dictionary<string, Dictionary<string, NetCdfVariable>> flat;

    public IodaFile(NetCdfFile file)
    {
        File = file;
        flat = file.Variables.Values.Where(variable => variable.Name.Contains('@')).GroupBy(variable => variable.Name.Split('@', 2)[1])
            .ToDictionary(group => group.Key, group => group.ToDictionary(variable => variable.Name.Split('@')[0]));
        Groups = [.. file.Groups.Keys, .. flat.Keys];
        var dimension = file.Variables.GetValueOrDefault("Location") ?? file.Variables.GetValueOrDefault("nlocs");
        var sample = In("ObsValue").Values.Concat(In("DerivedObsValue").Values).FirstOrDefault() ?? dimension;
        Locations = sample?.Shape is [var rows, ..] ? rows : null;
    }

    public NetCdfFile File { get; }

    public string Path => File.Path;

    public HashSet<string> Groups { get; }

    /// <summary>Null where nothing in the file runs over locations.</summary>
    public long? Locations { get; }

    public IReadOnlyDictionary<string, NetCdfVariable> In(string group) =>
        File.Groups.GetValueOrDefault(group)?.Variables ?? flat.GetValueOrDefault(group) ?? NoVariables;

    /// <summary>The first of the names that MetaData holds, with one value a location.</summary>
    public NetCdfVariable? Meta(params string[] names) =>
        names.Select(name => Find("MetaData", name)).FirstOrDefault(variable => variable?.Shape is [var rows, ..] && rows == Locations);

    /// <summary>Null where MetaData lacks it. One that does not run over the locations is refused.</summary>
    public Column? MetaColumn(string name) => Find("MetaData", name) is { } variable ? VariableColumn.Of(variable, Locations ?? 0) : null;

    /// <summary>Null where the group lacks the variable.</summary>
    public Column? Column(string group, IodaVariable variable)
    {
        Column? Of(string name, int width) => Find(group, name) is { } found ? VariableColumn.Of(found, Locations ?? 0, width) : null;
        if (!variable.HasSuffixes)
            return Of(variable.Name, variable.Width);
        Column?[] channels = [.. variable.Channels.Select(channel => Of($"{variable.Name}_{channel}", 1))];
        return channels.Any(channel => channel is not null) ? new StackedColumn(Locations ?? 0, channels) : null;
    }

    public Column Required(string group, IodaVariable variable) =>
        Column(group, variable) ?? throw new InputException(Path, $"variable {group}/{variable.Name} is missing");

    /// <summary>The variables of a group, by name.</summary>
    public List<IodaVariable> Variables(string group)
    {
        static (string Name, int? Channel) Split(NetCdfVariable variable, string name) =>
            variable.Shape.Length == 1 && name.LastIndexOf('_') is > 0 and var at
            && int.TryParse(name.AsSpan(at + 1), NumberStyles.None, CultureInfo.InvariantCulture, out var channel)
            && name[(at + 1)..] == $"{channel}"
                ? (name[..at], channel)
                : (name, null);
        var variables = new List<IodaVariable>();
        foreach (var named in In(group).Select(pair => Split(pair.Value, pair.Key)).GroupBy(pair => pair.Name)
            .OrderBy(named => named.Key, StringComparer.Ordinal))
        {
            int[] suffixes = [.. named.Select(pair => pair.Channel).OfType<int>().Order()];
            variables.Add(suffixes.Length > 0
                ? new IodaVariable(named.Key, suffixes.Length, suffixes, HasSuffixes: true)
                : Whole(named.Key, In(group)[named.Key]));
        }
        return variables;
    }

    // As in JEDI, what a filter derived outranks what was read in.
    private NetCdfVariable? Find(string group, string name) =>
        In("Derived" + group).GetValueOrDefault(name) ?? In(group).GetValueOrDefault(name);

    private IodaVariable Whole(string name, NetCdfVariable variable)
    {
        if (variable.Dimensions is not [_, var second])
            return new IodaVariable(name, 1, [], HasSuffixes: false);
        InputLimits.Check(Path, $"the number of channels of {variable.FullName}", second.Length, InputLimits.Channels);
        InputLimits.Check(Path, "the number of observations", (long)((double)variable.Shape[0] * second.Length),
            InputLimits.ObservationsPerFile);
        if (second.Length == 0)
            throw new InputException(Path, $"variable {variable.FullName} has no channels");
        var isChannel = second.Name is not ("Level" or "Layer" or "nlevs" or "nlayers");
        return new IodaVariable(name, (int)second.Length, isChannel ? ChannelNumbers(second) : [], HasSuffixes: false);
    }

    // A dimension's own variable can be all zero or all fill, and then does not number anything.
    private int[] ChannelNumbers(NetCdfDimension dimension)
    {
        NetCdfVariable?[] candidates =
        [
            File.Variables.GetValueOrDefault(dimension.Name),
            File.Variables.GetValueOrDefault("Channel"), // where the axes have no names, as h5py leaves them
            Find("MetaData", "sensorChannelNumber"),
            Find("VarMetaData", "sensor_channel"),
        ];
        static bool AreNumbers(double[] values) => Array.TrueForAll(values, value => value is >= 0 and <= int.MaxValue)
            && Array.Exists(values, value => value > 0) && new HashSet<double>(values).Count == values.Length;
        var numbers = candidates.OfType<NetCdfVariable>().Where(variable => variable.Shape is [var length] && length == dimension.Length)
            .Select(ValueDecoder.ReadAll).FirstOrDefault(AreNumbers);
        return numbers is null ? [.. Enumerable.Range(1, (int)dimension.Length)] : Array.ConvertAll(numbers, number => (int)number);
    }
}
