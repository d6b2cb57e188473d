using static EnsMon.Ingest.NetCdf.Hdf5.UnfamiliarException;

namespace EnsMon.Ingest.NetCdf.Hdf5;

/// <param name="Address">Of the member's header.</param>
/// <param name="Order">Its place in the order of creation; 0 where that is not recorded.</param>
internal sealed record Link(string Name, long Address, long Order);

/// <summary>The members of a group, which HDF5 keeps in a symbol table, in the group's header or in a fractal heap.</summary>
internal static class Links
{
    /// <summary>In the order of creation where that is recorded, else by name, as libnetcdf lists them. Null for a dataset.</summary>
    public static List<Link>? Of(Hdf5File file, ObjectHeader header)
    {
        if (header.Find(MessageType.SymbolTable) is { } table)
            return SymbolTable.Links(file, table);
        if (header.Find(MessageType.LinkInfo) is not { } info)
            return null;
        var messages = header.All(MessageType.Link);
        messages.AddRange(MessagesInHeap(file, info));
        var links = messages.ConvertAll(Parse);
        links.Sort((a, b) => a.Order != b.Order ? a.Order.CompareTo(b.Order) : string.CompareOrdinal(a.Name, b.Name));
        return links;
    }

    // §IV.A.2.c. A record of the index starts with a hash of the name (§III.A.2, type 5).
    private static List<Cursor> MessagesInHeap(Hdf5File file, Cursor info)
    {
        const int TracksOrder = 1 << 0;
        const int LargestOrderSize = 8;
        const int HashSize = 4;

        var flags = info.ExpectVersion(0).Byte();
        if ((flags & TracksOrder) != 0)
            info.Skip(LargestOrderSize);
        return FractalHeap.Messages(file, info, BTreeV2.OfLinkNames, record => record.Skip(HashSize));
    }

    // §IV.A.2.g
    private static Link Parse(Cursor message)
    {
        const int HasOrder = 1 << 2;
        const int HasType = 1 << 3;
        const int HasCharacterSet = 1 << 4;
        const int CharacterSetSize = 1;
        const int HardLink = 0;

        var flags = message.ExpectVersion(1).Byte();
        var type = (flags & HasType) != 0 ? message.Byte() : HardLink;
        Unless(type == HardLink);
        var order = (flags & HasOrder) != 0 ? message.Long() : 0;
        if ((flags & HasCharacterSet) != 0)
            message.Skip(CharacterSetSize);
        var nameSize = message.Number(FieldSize.ChosenBy(flags));
        var name = message.Take(nameSize).Text();
        return new Link(name, message.Address(), order);
    }
}
