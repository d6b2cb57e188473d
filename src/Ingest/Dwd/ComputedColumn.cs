using EnsMon.Ingest.NetCdfObservations;

namespace EnsMon.Ingest.Dwd;

/// <summary>A column that is worked out for each range of rows as it is read.</summary>
internal sealed class ComputedColumn(long rows, Func<RowRange, double[]> compute) : Column(rows, 1)
{
    public override void Read(long firstRow, Span<double> values) => compute(new RowRange(firstRow, values.Length)).CopyTo(values);
}
