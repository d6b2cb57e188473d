using System.Runtime.InteropServices;
using System.Text;
using static EnsMon.Ingest.NetCdf.Native.NetCdfNative;

namespace EnsMon.Ingest.NetCdf;

/// <summary>
/// Writes a NetCDF-4 file. Variables are of float, double, int or long, and a name such as <c>group/variable</c> makes its group.
/// </summary>
public sealed unsafe class NetCdfWriter
{
    private const int NetCdf4 = 0x1000;

    private readonly string path;
    private readonly int root;
    private readonly Dictionary<string, int> groups = [];
    private readonly Dictionary<string, (int Id, int Length)> dimensions = [];

    private NetCdfWriter(string path, string temporary)
    {
        this.path = path;
        root = Define("creating it", id => nc_create(temporary, NetCdf4, id));
    }

    private delegate int Definition(int* id);

    /// <summary>The file appears under its name only once <paramref name="fill"/> has written all of it.</summary>
    public static void Write(string path, Action<NetCdfWriter> fill) => AtomicFile.Write(path, temporary =>
    {
        var writer = new NetCdfWriter(path, temporary);
        try
        {
            fill(writer);
        }
        finally
        {
            NetCdfLibrary.Call(path, "closing it", () => nc_close(writer.root));
        }
    });

    public void AddDimension(string name, int length) =>
        dimensions[name] = (Define($"dimension {name}", id => nc_def_dim(root, name, (nuint)length, id)), length);

    /// <summary>Sets a global attribute to a string or a number.</summary>
    public void AddAttribute(string name, object value) => PutAttribute(root, Global, name, value);

    public void AddVariable<T>(string name, string[] dimensionNames, ReadOnlySpan<T> values,
        params (string Name, object Value)[] attributes)
        where T : unmanaged
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(values.Length,
            dimensionNames.Aggregate(1, (size, dimension) => size * dimensions[dimension].Length));
        var (group, variable) = DefineVariable<T>(name, dimensionNames, attributes);
        fixed (T* pointer = values)
        {
            var data = (nint)pointer;
            NetCdfLibrary.Call(path, $"writing {name}", () => data == 0 ? 0 : nc_put_var(group, variable, (void*)data));
        }
    }

    public void AddStrings(string name, string dimension, IReadOnlyList<string> values) => AddStrings(name, [dimension], values, []);

    internal void AddStrings(
        string name, string[] dimensionNames, IReadOnlyList<string> values, (string Name, object Value)[] attributes) =>
        WithPointers(values, pointers => AddVariable<nint>(name, dimensionNames, pointers, attributes));

    /// <summary>A variable of the root group, to be written a whole chunk at a time. Strings have the type nint.</summary>
    /// <returns>Its id.</returns>
    internal int DefineChunked<T>(string name, string[] dimensionNames, long[] chunk, (string Name, object Value)[] attributes)
        where T : unmanaged
    {
        const int Chunked = 0;
        var (_, variable) = DefineVariable<T>(name, dimensionNames, attributes);
        NetCdfLibrary.Call(path, $"chunks of {name}", () => nc_def_var_chunking(root, variable, Chunked, chunk));
        if (typeof(T) != typeof(nint))
            NetCdfLibrary.Call(path, $"compressing {name}", () => nc_def_var_deflate(root, variable, shuffle: 0, deflate: 1, level: 1));
        // By default each variable would keep 16 MB of chunks that are never touched again.
        NetCdfLibrary.Call(path, $"cache of {name}", () => nc_set_var_chunk_cache(root, variable, bytes: 1 << 16, slots: 1, preemption: 1));
        return variable;
    }

    internal void WritePart<T>(int variable, long[] start, long[] counts, T[] values) where T : unmanaged
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(values.Length, counts.Aggregate(1L, (size, count) => size * count));
        NetCdfLibrary.Call(path, "writing it", () =>
        {
            fixed (T* first = values)
                return nc_put_vara(root, variable, start, counts, first);
        });
    }

    /// <summary>Null is written as an empty string.</summary>
    internal void WriteStrings(int variable, long[] start, long[] counts, IReadOnlyList<string?> values) =>
        WithPointers(values, pointers => WritePart(variable, start, counts, pointers));

    private static void WithPointers(IReadOnlyList<string?> values, Action<nint[]> write)
    {
        nint[] pointers = [.. values.Select(value => Marshal.StringToCoTaskMemUTF8(value ?? ""))];
        try
        {
            write(pointers);
        }
        finally
        {
            Array.ForEach(pointers, Marshal.FreeCoTaskMem);
        }
    }

    private (int Group, int Variable) DefineVariable<T>(string name, string[] dimensionNames, (string Name, object Value)[] attributes)
        where T : unmanaged
    {
        var parts = name.Split('/', 2);
        var group = parts.Length == 1 ? root : Group(parts[0]);
        var ids = Array.ConvertAll(dimensionNames, dimension => dimensions[dimension].Id);
        var variable = Define($"variable {name}", id =>
        {
            fixed (int* first = ids)
                return nc_def_var(group, parts[^1], TypeOf(default(T)), ids.Length, first, id);
        });
        foreach (var (attribute, value) in attributes)
            PutAttribute(group, variable, attribute, value);
        return (group, variable);
    }

    private static int TypeOf(object value) => (int)(value switch
    {
        nint => NetCdfType.String,
        string => NetCdfType.Char,
        int => NetCdfType.Int,
        long => NetCdfType.Int64,
        float => NetCdfType.Float,
        double => NetCdfType.Double,
        _ => throw new NotSupportedException(value.GetType().Name),
    });

    private int Group(string name) => groups.TryGetValue(name, out var known)
        ? known
        : groups[name] = Define($"group {name}", id => nc_def_grp(root, name, id));

    private void PutAttribute(int group, int variable, string name, object value)
    {
        var bytes = value switch
        {
            int number => BitConverter.GetBytes(number),
            long number => BitConverter.GetBytes(number),
            float number => BitConverter.GetBytes(number),
            double number => BitConverter.GetBytes(number),
            _ => Encoding.UTF8.GetBytes((string)value),
        };
        var length = (nuint)(value is string ? bytes.Length : 1);
        NetCdfLibrary.Call(path, $"attribute {name}", () =>
        {
            fixed (byte* first = bytes)
                return nc_put_att(group, variable, name, TypeOf(value), length, first);
        });
    }

    private int Define(string what, Definition define)
    {
        var result = 0;
        NetCdfLibrary.Call(path, what, () =>
        {
            int id;
            var status = define(&id);
            result = id;
            return status;
        });
        return result;
    }
}
