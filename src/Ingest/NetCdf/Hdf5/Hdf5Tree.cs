using EnsMon.Ingest.NetCdf.Direct;
using static EnsMon.Ingest.NetCdf.Hdf5.UnfamiliarException;

namespace EnsMon.Ingest.NetCdf.Hdf5;

/// <summary>Reads the groups, variables and dimensions of a NetCDF-4 file from its HDF5 structures.</summary>
/// <remarks>A dimension is stored as a dataset of its own, a "scale", whose address each variable on it lists.</remarks>
internal sealed class Hdf5Tree(Hdf5File file)
{
    private const int Deepest = 32;

    // How libnetcdf marks a dimension that has no variable, and a variable that has a dimension's name without being its coordinate.
    private const string OnlyDimension = "This is a netCDF dimension but not a netCDF variable";
    private const string RenamedPrefix = "_nc4_non_coord_";

    private readonly HashSet<long> visited = [];
    private readonly Dictionary<long, string> scaleNames = [];
    private readonly Dictionary<long, long> scaleLengths = [];
    private bool isFamiliar = true;

    /// <summary>Null unless every object in the file is understood. Throws for a file that is certainly truncated or damaged.</summary>
    public static GroupContents? Read(FileBytes bytes)
    {
        try
        {
            return new Hdf5Tree(new Hdf5File(bytes)).Root();
        }
        catch (UnfamiliarException)
        {
            return null;
        }
    }

    private GroupContents? Root()
    {
        var header = new ObjectHeader(file, file.Root);
        var links = Links.Of(file, header) ?? throw new UnfamiliarException();
        var root = Group("", header, links, depth: 0);
        if (!isFamiliar)
            return null;
        var scalesInUse = scaleLengths.Keys;
        if (!scalesInUse.All(visited.Contains))
            throw file.Damaged("a variable refers to a dimension that is not in the file");
        return scalesInUse.All(scaleNames.ContainsKey) ? root : null;
    }

    private GroupContents Group(string name, ObjectHeader header, List<Link> links, int depth)
    {
        var groups = new List<NetCdfGroup>();
        var variables = new List<Func<NetCdfVariable>>();
        foreach (var link in links)
        {
            try
            {
                Unless(visited.Add(link.Address) && depth < Deepest);
                var member = new ObjectHeader(file, link.Address);
                if (Links.Of(file, member) is { } inner)
                    groups.Add(new NetCdfGroup(file.Bytes.Path, link.Name, Group(link.Name, member, inner, depth + 1)));
                else if (Variable(name, link, member) is { } variable)
                    variables.Add(variable);
            }
            catch (UnfamiliarException)
            {
                // The walk goes on, so that damage elsewhere is found before libnetcdf meets it.
                isFamiliar = false;
            }
        }
        var attributes = new Hdf5Attributes(file, header);
        return new GroupContents(() => groups, () => variables.ConvertAll(make => make()), attributes.Values);
    }

    // The variable is made later, when the names of all dimensions are known. Null for a dimension without one.
    private Func<NetCdfVariable>? Variable(string group, Link link, ObjectHeader header)
    {
        var attributes = new Hdf5Attributes(file, header);
        var shape = Dataspace.Shape(header.Required(MessageType.Dataspace)) ?? throw new UnfamiliarException();
        var scales = attributes.Scales;
        if (attributes.Values.Text("CLASS") == "DIMENSION_SCALE")
        {
            scaleNames[link.Address] = link.Name;
            if (attributes.Values.Text("NAME")?.StartsWith(OnlyDimension, StringComparison.Ordinal) == true)
                return null;
            scales = [link.Address];
        }
        RecordLengths(scales, shape);
        var name = link.Name.StartsWith(RenamedPrefix, StringComparison.Ordinal) ? link.Name[RenamedPrefix.Length..] : link.Name;
        var fullName = group.Length == 0 ? name : $"{group}/{name}";
        var dataset = new Dataset(file, header, fullName, shape, attributes.FillValue);
        return () =>
        {
            var dimensions = new NetCdfDimension[shape.Length];
            for (var axis = 0; axis < shape.Length; axis++)
                dimensions[axis] = new NetCdfDimension(scaleNames[scales[axis]], shape[axis]);
            var described = new VariableHeader(dataset.Type.Type, dimensions, dataset.Chunks, dataset.IsCompressed);
            return new DirectVariable(file.Bytes.Path, group, name, described, attributes.Values, dataset.Values)
            {
                IsBigEndian = dataset.Type.IsBigEndian,
                TextOf = dataset.Text,
            };
        };
    }

    // libnetcdf invents dimensions for axes that have none, and pads variables that fall short of an unlimited one.
    // Both cases are left to it.
    private void RecordLengths(List<long> scales, long[] shape)
    {
        Unless(scales.Count == shape.Length);
        for (var axis = 0; axis < shape.Length; axis++)
        {
            scaleLengths.TryAdd(scales[axis], shape[axis]);
            Unless(scaleLengths[scales[axis]] == shape[axis]);
        }
    }
}
