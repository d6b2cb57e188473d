using static EnsMon.Ingest.NetCdf.Hdf5.UnfamiliarException;

namespace EnsMon.Ingest.NetCdf.Hdf5;

/// <summary>The attributes of one object. Those of other types than text and numbers are left out, as they are with libnetcdf.</summary>
internal sealed class Hdf5Attributes
{
    private readonly Dictionary<string, NetCdfAttribute> byName = [];

    public Hdf5Attributes(Hdf5File file, ObjectHeader header)
    {
        var messages = header.All(MessageType.Attribute);
        if (header.Find(MessageType.AttributeInfo) is { } info)
            messages.AddRange(MessagesInHeap(file, info));
        foreach (var message in messages)
            Add(file, message);
        Values = new NetCdfAttributes(byName.GetValueOrDefault, () => byName.Keys);
    }

    public NetCdfAttributes Values { get; }

    /// <summary>The address of the dimension scale on each axis of a dataset.</summary>
    public List<long> Scales { get; } = [];

    /// <summary>The attribute _FillValue, as it is stored.</summary>
    public (Datatype Type, byte[] Bytes)? FillValue { get; private set; }

    // §IV.A.2.v
    private static List<Cursor> MessagesInHeap(Hdf5File file, Cursor info)
    {
        const int TracksOrder = 1 << 0;
        const int LargestOrderSize = 2;

        var flags = info.ExpectVersion(0).Byte();
        if ((flags & TracksOrder) != 0)
            info.Skip(LargestOrderSize);
        return FractalHeap.Messages(file, info, BTreeV2.OfAttributeNames, HeapIdIn);
    }

    // The record starts with the ID, and the message's flags follow (§III.A.2, type 8).
    private static Cursor HeapIdIn(Cursor record)
    {
        const int IdSize = 8;

        var flags = record.Copy().Skip(IdSize).Byte();
        Unless((flags & ObjectHeader.SharedMessage) == 0);
        return record;
    }

    private static NetCdfAttribute Decode(Hdf5File file, Datatype type, long count, Cursor values)
    {
        if (type.Type is NetCdfType.Char or NetCdfType.String)
        {
            var whenEmpty = type.InHeap ? null : "";
            return new NetCdfAttribute(type.Type, count > 0 ? type.Text(file, values) : whenEmpty, []);
        }
        var bytes = values.Take(count * type.Size).Rest.ToArray();
        var numbers = new double[count];
        StoredNumbers.ToHostOrder(bytes, type.Size, type.IsBigEndian);
        StoredNumbers.Convert<double>(bytes, type.Type, numbers);
        return new NetCdfAttribute(type.Type, null, numbers);
    }

    // §IV.A.2.m
    private void Add(Hdf5File file, Cursor message)
    {
        const int CharacterSetSize = 1;

        var version = message.Byte();
        var sharedParts = message.Byte();
        Unless(version is >= 1 and <= 3 && sharedParts == 0);
        var nameSize = message.Short();
        var typeSize = message.Short();
        var spaceSize = message.Short();
        if (version == 3)
            message.Skip(CharacterSetSize);
        var name = NextPart(nameSize).Text();
        var type = Datatype.Parse(NextPart(typeSize));
        var count = Dataspace.Shape(NextPart(spaceSize)) switch
        {
            null => 0,
            [] => 1,
            [var length] => length,
            _ => throw new UnfamiliarException(),
        };
        Unless(count <= message.Left);

        if (name == "DIMENSION_LIST")
        {
            AddScales(file, count, message);
        }
        else if (type is not null)
        {
            if (name == "_FillValue" && count == 1)
                FillValue = (type, message.Copy().Take(type.Size).Rest.ToArray());
            byName[name] = Decode(file, type, count, message);
        }

        Cursor NextPart(int size) => message.Take(version == 1 ? size + FieldSize.Padding(size) : size);
    }

    // HDF5 gives each axis a list of scales, and NetCDF puts just one in it.
    private void AddScales(Hdf5File file, long axes, Cursor references)
    {
        while (Scales.Count < axes)
        {
            var list = file.GlobalHeap.Resolve(references, FieldSize.Address);
            Unless(list.Left == FieldSize.Address);
            Scales.Add(list.Address());
        }
    }
}
