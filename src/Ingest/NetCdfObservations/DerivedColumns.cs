using System.Buffers;

namespace EnsMon.Ingest.NetCdfObservations;

/// <summary>A function of two columns, such as H(x) from a departure, or a member from its perturbation.</summary>
internal sealed class CombinedColumn(Column origin, Column term, Func<double, double, double> combine) : Column(origin.Rows, origin.Width)
{
    public override void Read(long firstRow, Span<double> values)
    {
        var terms = ArrayPool<double>.Shared.Rent(values.Length);
        origin.Read(firstRow, values);
        term.Read(firstRow, terms.AsSpan(0, values.Length));
        for (var i = 0; i < values.Length; i++)
            values[i] = combine(values[i], terms[i]);
        ArrayPool<double>.Shared.Return(terms);
    }
}

/// <summary>A function of each value, such as a change of units.</summary>
internal sealed class MappedColumn(Column source, Func<double, double> map) : Column(source.Rows, source.Width)
{
    public override void Read(long firstRow, Span<double> values)
    {
        source.Read(firstRow, values);
        foreach (ref var value in values)
            value = map(value);
    }
}

/// <summary>Channels that a file keeps as separate variables. One that is null is missing throughout.</summary>
internal sealed class StackedColumn(long rows, IReadOnlyList<Column?> channels) : Column(rows, channels.Count)
{
    public override bool IsSingle => channels.All(channel => channel?.IsSingle ?? true);

    public override Column AsSimulated() => new StackedColumn(Rows, [.. channels.Select(channel => channel?.AsSimulated())]);

    public override void Read(long firstRow, Span<double> values)
    {
        var range = new RowRange(firstRow, values.Length / Width);
        for (var channel = 0; channel < Width; channel++)
        {
            var line = channels[channel]?.Read(range);
            for (var row = 0; row < range.Count; row++)
                values[row * Width + channel] = line?[row] ?? double.NaN;
        }
    }
}

internal sealed class ArrayColumn(double[] all) : Column(all.Length, 1)
{
    public override void Read(long firstRow, Span<double> values) => all.AsSpan((int)firstRow, values.Length).CopyTo(values);
}

internal sealed class ConstantColumn(long rows, double value) : Column(rows, 1)
{
    public override void Read(long firstRow, Span<double> values) => values.Fill(value);
}
