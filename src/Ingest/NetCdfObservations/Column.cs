using System.Buffers;
using System.Numerics.Tensors;

namespace EnsMon.Ingest.NetCdfObservations;

/// <summary>A quantity with <see cref="Width"/> values (one a channel) in each row, wherever and however a file keeps it.</summary>
internal abstract class Column(long rows, int width)
{
    public long Rows => rows;

    public int Width => width;

    /// <summary>Single precision holds its values exactly.</summary>
    public virtual bool IsSingle => false;

    /// <summary>The same column as H(x): a stored NaN or infinity is read as infinity, so that it is not taken for a fill value.</summary>
    public virtual Column AsSimulated() => this;

    /// <summary>Fills <paramref name="values"/> with whole rows. What is missing is NaN.</summary>
    public abstract void Read(long firstRow, Span<double> values);

    /// <summary>The same in single precision, where magnitudes above 1e30 also mean missing.</summary>
    public virtual void Read(long firstRow, Span<float> values)
    {
        var doubles = ArrayPool<double>.Shared.Rent(values.Length);
        Read(firstRow, doubles.AsSpan(0, values.Length));
        TensorPrimitives.ConvertTruncating<double, float>(doubles.AsSpan(0, values.Length), values);
        ArrayPool<double>.Shared.Return(doubles);
    }

    public double[] Read(RowRange range)
    {
        var values = GC.AllocateUninitializedArray<double>(range.Count * Width);
        Read(range.First, values);
        return values;
    }

    /// <summary>Reads one value a row, and gives it to each of the row's channels.</summary>
    public void ReadRepeated(RowRange range, Span<double> values)
    {
        Read(range.First, values[..range.Count]);
        var channels = values.Length / range.Count;
        for (var row = range.Count - 1; channels > 1 && row >= 0; row--)
            values.Slice(row * channels, channels).Fill(values[row]);
    }
}
