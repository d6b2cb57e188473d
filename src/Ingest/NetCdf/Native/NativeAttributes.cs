using System.Runtime.InteropServices;
using System.Text;
using static EnsMon.Ingest.NetCdf.Native.NetCdfNative;

namespace EnsMon.Ingest.NetCdf.Native;

internal static unsafe class NativeAttributes
{
    public static NetCdfAttributes Of(string path, int group, int variable) =>
        new(name => Find(path, group, variable, name), () => Names(path, group, variable));

    private static List<string> Names(string path, int group, int variable)
    {
        var names = new List<string>();
        NetCdfLibrary.Call(path, "the names of attributes", () =>
        {
            int count;
            var name = stackalloc byte[NameSize];
            var status = nc_inq_varnatts(group, variable, &count);
            for (var i = 0; status == 0 && i < count && (status = nc_inq_attname(group, variable, i, name)) == 0; i++)
                names.Add(Marshal.PtrToStringUTF8((nint)name)!);
            return status;
        });
        return names;
    }

    private static NetCdfAttribute? Find(string path, int group, int variable, string name)
    {
        NetCdfAttribute? found = null;
        NetCdfLibrary.Call(path, $"attribute {name}", () =>
        {
            int type;
            nuint length;
            return nc_inq_att(group, variable, name, &type, &length) != 0
                ? 0
                : Read(group, variable, name, (NetCdfType)type, checked((int)length), out found);
        });
        return found;
    }

    private static int Read(int group, int variable, string name, NetCdfType type, int length, out NetCdfAttribute found)
    {
        var (status, text, numbers) = (0, (string?)null, new double[type is NetCdfType.Char or >= NetCdfType.String ? 0 : length]);
        if (numbers.Length > 0)
        {
            fixed (double* pointer = numbers)
                status = nc_get_att_double(group, variable, name, pointer);
        }
        else if (type == NetCdfType.Char)
        {
            fixed (byte* pointer = new byte[length + 1])
                (status, text) = (nc_get_att_text(group, variable, name, pointer), Encoding.UTF8.GetString(pointer, length));
        }
        else if (type == NetCdfType.String && length > 0)
        {
            fixed (nint* strings = new nint[length])
            {
                (status, text) = (nc_get_att_string(group, variable, name, strings), Marshal.PtrToStringUTF8(strings[0]) ?? "");
                status = status == 0 ? nc_free_string((nuint)length, strings) : status;
            }
        }
        found = new NetCdfAttribute(type, text, numbers);
        return status;
    }
}
