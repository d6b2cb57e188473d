using EnsMon.Ingest.NetCdf;
using EnsMon.Ingest.NetCdfObservations;

namespace EnsMon.Ingest.PlainNetCdf;

/// <summary>The type of each observation: from text, from numbers that CF flag attributes may name, or one for the whole file.</summary>
internal sealed class PlainTypes
{
    private const int MostTypes = 10_000;

    private readonly NetCdfVariable? variable;
    private readonly Column? codes;
    private readonly Dictionary<double, string> names = [];
    private readonly HashSet<string> seen = [];

    public PlainTypes(PlainFile file)
    {
        Default = file.Mapping.TypeName ?? file.File.Attributes.Text("type") ?? file.Observation.Name;
        variable = file.Variable(file.Mapping.Type, "type");
        if (variable is null)
            return;
        if (variable.Type is not (NetCdfType.String or NetCdfType.Char))
        {
            codes = file.Column(variable);
            foreach (var (code, meaning) in PlainFile.FlagMeanings(variable))
                names[code] = meaning;
        }
        else if (variable.Shape.Length != (variable.Type == NetCdfType.Char ? 2 : 1) || variable.Shape[0] != file.Rows)
        {
            throw new InputException(variable.Path, $"variable {variable.FullName} should have one text for each observation");
        }
    }

    public string Default { get; }

    /// <summary>Null where all are of the default type.</summary>
    public string[]? Read(RowRange range)
    {
        if (variable is null)
            return null;
        var types = codes is null
            ? Array.ConvertAll(variable.ReadStrings(range.First, range.Count), text => text.Length > 0 ? text : Default)
            : Array.ConvertAll(codes.Read(range), Name);
        seen.UnionWith(types);
        InputLimits.Check(variable.Path, $"the number of types in {variable.FullName}", seen.Count, MostTypes);
        return types;
    }

    private string Name(double code)
    {
        if (!names.TryGetValue(code, out var name))
            names[code] = name = double.IsNaN(code) ? Default : $"{Default}/{code}";
        return name;
    }
}
