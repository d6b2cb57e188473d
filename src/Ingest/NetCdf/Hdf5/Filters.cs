using EnsMon.Ingest.NetCdf.Direct;
using static EnsMon.Ingest.NetCdf.Hdf5.UnfamiliarException;

namespace EnsMon.Ingest.NetCdf.Hdf5;

/// <summary>The filters that a dataset's chunks went through (§IV.A.2.l): shuffle, deflate, both or neither.</summary>
internal sealed class Filters
{
    private const int Deflate = 1;
    private const int Shuffle = 2;

    // Version 2 stores no name for the filters below this, which are HDF5's own.
    private const int FirstNamedFilter = 256;

    private const int ReservedInVersion1 = 6;
    private const int FlagsSize = 2;
    private const int ParameterSize = 4;

    private readonly List<int> steps = [];

    public Filters(Cursor? message, Datatype type)
    {
        if (message is null)
            return;
        var version = message.Byte();
        var count = message.Byte();
        Unless(version is 1 or 2);
        if (version == 1)
            message.Skip(ReservedInVersion1);
        while (steps.Count < count)
            steps.Add(ReadStep(message, version, type));
        Unless(steps is [] or [Deflate] or [Shuffle] or [Shuffle, Deflate]);
    }

    public bool Any => steps.Count > 0;

    /// <param name="skipped">A bit for each step that this chunk did not go through.</param>
    public ChunkPlace Describe(long address, int size, long skipped) =>
        new(address, size, Shuffled: WasApplied(Shuffle, skipped), Deflated: WasApplied(Deflate, skipped));

    private static int ReadStep(Cursor message, int version, Datatype type)
    {
        var filter = message.Short();
        var nameSize = version == 1 || filter >= FirstNamedFilter ? message.Short() : 0;
        var parameterCount = message.Skip(FlagsSize).Short();
        var size = parameterCount * ParameterSize;
        var padding = version == 1 ? FieldSize.Padding(size) : 0;
        var parameters = message.Skip(nameSize).Take(size + padding);
        if (filter == Shuffle)
        {
            var shuffledSize = parameters.Word();
            Unless(!type.InHeap && shuffledSize == type.Size);
        }
        return filter;
    }

    private bool WasApplied(int filter, long skipped)
    {
        var step = steps.IndexOf(filter);
        return step >= 0 && (skipped & 1L << step) == 0;
    }
}
