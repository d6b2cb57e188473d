using System.Buffers;
using EnsMon.Diagnostics.Linear;
using EnsMon.Ingest.NetCdf;

namespace EnsMon.Ingest.State;

/// <summary>One member's values of a variable at one time. Several threads may read at once.</summary>
/// <param name="index">The member's place along the file's member dimension.</param>
internal sealed class FieldReader(StateFile file, NetCdfVariable variable, int record, int index = 0)
{
    // Models state a valid range as a hint and then leave it. Dropping the members that do would hide an explosion.
    private readonly ValueDecoder decoder = new(variable, honourRange: variable.Type is not (NetCdfType.Float or NetCdfType.Double));

    public NetCdfVariable Variable => variable;

    public NetCdfDimension[] Space { get; } = file.Space(variable);

    /// <summary>Whether the file holds single-precision numbers that need no decoding.</summary>
    public bool HasPlainSingles => variable.Type == NetCdfType.Float && decoder.IsPlain;

    /// <summary>Physical values. What is missing is NaN, or above 1e30.</summary>
    public void Read(GridBlock block, Span<double> values)
    {
        ReadStored(block, values);
        if (!decoder.IsPlain)
            decoder.Apply(values);
    }

    /// <summary>The values at each point of a block that may have more dimensions than the variable. What is missing is NaN.</summary>
    public double[] ReadOver(GridBlock block)
    {
        var own = block.Onto(Space);
        var values = new double[own.Points];
        ReadStored(own, values);
        decoder.Apply(values);
        return Broadcast(values, own, block);
    }

    /// <summary>Repeats the values of <paramref name="own"/> along the other dimensions of <paramref name="block"/>.</summary>
    public static double[] Broadcast(double[] values, GridBlock own, GridBlock block)
    {
        if (own.Space.SequenceEqual(block.Space))
            return values;
        var indices = new int[block.Points];
        block.IndexIn(own, indices);
        return Array.ConvertAll(indices, index => values[index]);
    }

    /// <summary>The numbers in the file, with fill values and packing left in.</summary>
    public void ReadStored(GridBlock block, Span<double> values)
    {
        if (variable.Type != NetCdfType.Float)
        {
            ReadAs(block, values);
            return;
        }
        // Widening here is several times quicker than libnetcdf's.
        var singles = ArrayPool<float>.Shared.Rent(values.Length);
        ReadAs<float>(block, singles);
        Precision.Widen(singles.AsSpan(0, values.Length), values);
        ArrayPool<float>.Shared.Return(singles);
    }

    public void ReadAs<T>(GridBlock block, Span<T> values) where T : unmanaged
    {
        var dimensions = variable.Dimensions;
        Span<long> start = stackalloc long[dimensions.Count], count = stackalloc long[dimensions.Count];
        for (var axis = 0; axis < dimensions.Count; axis++)
        {
            var name = dimensions[axis].Name;
            (start[axis], count[axis]) = Array.IndexOf(block.Space, dimensions[axis]) is >= 0 and var own
                ? (block.Start[own], block.Count[own])
                : (name == file.TimeDimension ? record : name == file.MemberDimension ? index : 0, 1);
        }
        variable.Read(start, count, values);
    }
}
