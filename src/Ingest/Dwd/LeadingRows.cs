using EnsMon.Ingest.NetCdfObservations;

namespace EnsMon.Ingest.Dwd;

/// <summary>The rows that are in use, of a column with room for more.</summary>
internal sealed class LeadingRows(Column source, long rows) : Column(rows, 1)
{
    public override bool IsSingle => source.IsSingle;

    public override void Read(long firstRow, Span<double> values) => source.Read(firstRow, values);

    public override void Read(long firstRow, Span<float> values) => source.Read(firstRow, values);
}
