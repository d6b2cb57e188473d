using static EnsMon.Ingest.NetCdf.Hdf5.UnfamiliarException;

namespace EnsMon.Ingest.NetCdf.Hdf5;

/// <summary>Reads a dataspace message (§IV.A.2.b): the shape of a dataset or attribute.</summary>
internal static class Dataspace
{
    private const int MostAxes = 32;
    private const int HasLargestShape = 1 << 0;
    private const int NullSpace = 2;
    private const int ReservedInVersion1 = 4;
    private const long Unlimited = -1;

    /// <summary>The length of each axis: none for a scalar, and null for a space without any element.</summary>
    /// <param name="largest">Asks for the lengths that it may grow to, with −1 for no limit.</param>
    public static long[]? Shape(Cursor message, bool largest = false)
    {
        var version = message.Byte();
        var rank = message.Byte();
        var flags = message.Byte();
        var type = message.Byte(); // reserved in version 1
        Unless(version is 1 or 2 && rank <= MostAxes);
        if (version == 1)
            message.Skip(ReservedInVersion1);
        else if (type == NullSpace)
            return null;
        if (largest && (flags & HasLargestShape) != 0)
            message.Skip(rank * FieldSize.Length);
        var shape = new long[rank];
        for (var axis = 0; axis < rank; axis++)
        {
            shape[axis] = message.Length();
            Unless(shape[axis] >= 0 || (largest && shape[axis] == Unlimited));
        }
        return shape;
    }

    /// <summary>The number of elements. It is a double, so that the lengths in a damaged file cannot overflow it.</summary>
    public static double Count(long[] shape)
    {
        double count = 1;
        foreach (var length in shape)
            count *= length;
        return count;
    }
}
