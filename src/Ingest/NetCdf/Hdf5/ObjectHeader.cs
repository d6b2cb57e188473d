using static EnsMon.Ingest.NetCdf.Hdf5.UnfamiliarException;

namespace EnsMon.Ingest.NetCdf.Hdf5;

/// <summary>The messages that describe one group or dataset, from a header of version 1 or 2 (§IV.A.1).</summary>
internal sealed class ObjectHeader
{
    /// <summary>The flag of a message that is shared between objects, and lies elsewhere.</summary>
    public const int SharedMessage = 1 << 1;

    private const int MostContinuations = 4096;

    // Enough for all that precedes the first message, in either version.
    private const int BytesRead = 40;

    private readonly List<Message> messages = [];
    private readonly bool isVersion1;

    // What lies between a message's flags and its body.
    private int gapBeforeBody;

    public ObjectHeader(Hdf5File file, long address)
    {
        var prefix = file.At(address, Math.Min(BytesRead, file.Bytes.Length - address));
        isVersion1 = !prefix.Rest.StartsWith("OHDR"u8);
        AddMessages(isVersion1 ? FirstBlockOfVersion1(file, address, prefix) : FirstBlockOfVersion2(file, address, prefix));
        FollowContinuations(file);
    }

    public Cursor? Find(MessageType type) => messages.Find(message => message.Type == type)?.Body.Copy();

    public Cursor Required(MessageType type) => Find(type) ?? throw new UnfamiliarException();

    public List<Cursor> All(MessageType type) =>
        messages.FindAll(message => message.Type == type).ConvertAll(message => message.Body.Copy());

    // §IV.A.1.a
    private Cursor FirstBlockOfVersion1(Hdf5File file, long address, Cursor prefix)
    {
        const int ReservedAndCounts = 1 + 2 + 4; // the counts are of messages and of references
        const int PaddedPrefixSize = 16;
        const int ReservedInMessage = 3;

        var version = prefix.Byte();
        if (version != 1)
            throw file.Damaged($"there is no HDF5 header at byte {address:N0}");
        gapBeforeBody = ReservedInMessage;
        var size = prefix.Skip(ReservedAndCounts).Word();
        return file.At(address + PaddedPrefixSize, size);
    }

    // §IV.A.1.b
    private Cursor FirstBlockOfVersion2(Hdf5File file, long address, Cursor prefix)
    {
        const int HasCreationOrder = 1 << 2;
        const int HasAttributeLimits = 1 << 4;
        const int HasTimes = 1 << 5;
        const int CreationOrderSize = 2;
        const int AttributeLimitsSize = 2 * 2;
        const int TimesSize = 4 * 4;

        var leftAtStart = prefix.Left;
        var flags = prefix.Expect("OHDR"u8, version: 2).Byte();
        if ((flags & HasCreationOrder) != 0)
            gapBeforeBody = CreationOrderSize;
        if ((flags & HasTimes) != 0)
            prefix.Skip(TimesSize);
        if ((flags & HasAttributeLimits) != 0)
            prefix.Skip(AttributeLimitsSize);
        var size = prefix.Number(FieldSize.ChosenBy(flags));
        var prefixSize = leftAtStart - prefix.Left;
        return file.Checked(address, prefixSize + size).Skip(prefixSize);
    }

    // §IV.A.2.q. The list grows as it is walked, since a further block may name yet another.
    private void FollowContinuations(Hdf5File file)
    {
        var visited = new HashSet<long>();
        for (var i = 0; i < messages.Count; i++)
        {
            if (messages[i] is not (MessageType.Continuation, var body))
                continue;
            var address = body.Address();
            var size = body.Length();
            Unless(visited.Add(address) && visited.Count <= MostContinuations);
            AddMessages(isVersion1 ? file.At(address, size) : file.Checked(address, size - FieldSize.Checksum).Expect("OCHK"u8));
        }
    }

    private void AddMessages(Cursor block)
    {
        const int SizeAndFlags = 2 + 1;

        var typeSize = isVersion1 ? 2 : 1;
        while (block.Left >= typeSize + SizeAndFlags + gapBeforeBody)
        {
            var type = (MessageType)block.Number(typeSize);
            var size = block.Short();
            var flags = block.Byte();
            Unless((flags & SharedMessage) == 0 && IsKnown(type));
            messages.Add(new Message(type, block.Skip(gapBeforeBody).Take(size)));
        }
    }

    private static bool IsKnown(MessageType type) => type
        is (>= MessageType.Nothing and <= MessageType.Link)
        or MessageType.Layout
        or (>= MessageType.GroupInfo and <= MessageType.OldTime)
        or (>= MessageType.Continuation and <= MessageType.Time)
        or MessageType.AttributeInfo;

    private sealed record Message(MessageType Type, Cursor Body);
}
