using System.Buffers;
using EnsMon.Diagnostics.Linear;
using EnsMon.Ingest.NetCdf;

namespace EnsMon.Ingest.State;

internal delegate void ReadValues(GridBlock block, Span<double> values);

/// <summary>One member's values of a variable at one time. Several threads may read at once.</summary>
/// <param name="index">The member's place along the file's member dimension.</param>
internal sealed class FieldReader(StateFile file, NetCdfVariable variable, int record, int index = 0)
{
    private readonly ValueDecoder decoder = new(variable, honourRange: variable.Type is not (NetCdfType.Float or NetCdfType.Double));
    private readonly FloatDecoder? floats = FloatDecoder.Of(variable);

    public NetCdfVariable Variable => variable;

    public NetCdfDimension[] Space { get; } = file.Space(variable);

    /// <summary>Whether <see cref="ReadSingles"/> gives the values.</summary>
    public bool HasPlainSingles => variable.Type == NetCdfType.Float && floats is { IsPacked: false } && Increment is null;

    /// <summary>Whether NaN is the declared fill value.</summary>
    public bool FillIsNaN => variable.Attributes.Number("_FillValue") is double.NaN || Increment?.FillIsNaN == true;

    private AlignedField? Increment { get; init; }

    /// <summary>The same member after an increment was added to it.</summary>
    public FieldReader Plus(AlignedField increment) => new(file, variable, record, index) { Increment = increment };

    /// <summary>Physical values. What is missing is NaN.</summary>
    public void Read(GridBlock block, Span<double> values)
    {
        ReadOwn(block, values);
        if (floats is null)
            decoder.Apply(values);
        else
            floats.Apply(values);
        Increment?.AddTo(block, values, reader => reader.Read);
    }

    public void ReadSingles(GridBlock block, Span<float> values)
    {
        ReadAs(block, values);
        floats!.Blank(values[..block.Points]);
    }

    /// <summary>The values at each point of a block that may have more dimensions than the variable. What is missing is NaN.</summary>
    public double[] ReadOver(GridBlock block)
    {
        var own = block.Onto(Space);
        var values = new double[own.Points];
        ReadOwn(own, values);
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
        ReadOwn(block, values);
        Increment?.AddTo(block, values, reader => reader.ReadStored);
    }

    private void ReadOwn(GridBlock block, Span<double> values)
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

    private void ReadAs<T>(GridBlock block, Span<T> values) where T : unmanaged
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
