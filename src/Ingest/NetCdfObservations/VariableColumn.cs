using System.Numerics;
using EnsMon.Ingest.NetCdf;

namespace EnsMon.Ingest.NetCdfObservations;

/// <summary>A variable over (row) or (row, channel), or one line along the rows of a variable with more dimensions.</summary>
internal sealed class VariableColumn : Column
{
    private readonly NetCdfVariable variable;
    private readonly ValueDecoder decoder;
    private readonly long[] corner;
    private readonly int rowAxis;
    private bool keepsBroken, fillIsNaN;
    private HugeValues? huge;

    private VariableColumn(NetCdfVariable variable, ValueDecoder decoder, long[] corner, int rowAxis, int width)
        : base(variable.Dimensions[rowAxis].Length, width)
    {
        (this.variable, this.decoder, this.corner, this.rowAxis) = (variable, decoder, corner, rowAxis);
        InputLimits.Check(variable.Path, "the number of observations", Rows, InputLimits.ObservationsPerFile);
    }

    public override bool IsSingle => variable.Type == NetCdfType.Float && decoder.IsPlain;

    /// <summary>
    /// Refuses a variable of another shape than (rows) or (rows, width). JEDI and GSI pay no heed to a valid range, so nor does this.
    /// </summary>
    public static VariableColumn Of(NetCdfVariable variable, long rows, int width = 1)
    {
        var shape = variable.Shape;
        if (shape.Length is not (1 or 2) || shape[0] != rows || (shape.Length == 2 ? shape[1] : 1) != width)
        {
            var expected = width == 1 ? $"{rows}" : $"{rows}, {width}";
            throw new InputException(variable.Path,
                $"variable {variable.FullName} has the shape ({string.Join(", ", shape)}), and the observations have ({expected})");
        }
        return new VariableColumn(variable, new ValueDecoder(variable, honourRange: false), new long[shape.Length], 0, width);
    }

    /// <param name="corner">The index on every other axis.</param>
    /// <param name="width">How many values to take along the last axis.</param>
    public static VariableColumn Along(NetCdfVariable variable, int rowAxis, long[] corner, int width = 1) =>
        new(variable, new ValueDecoder(variable), corner, rowAxis, width);

    public override Column AsSimulated() => new VariableColumn(variable, decoder, corner, rowAxis, Width)
    {
        keepsBroken = true,
        huge = new HugeValues(variable),
        fillIsNaN = variable.Attributes.Number("_FillValue") is double.NaN || variable.Attributes.Number("missing_value") is double.NaN,
    };

    public override void Read(long firstRow, Span<double> values)
    {
        ReadStored(firstRow, values);
        var broken = FindBroken<double>(values);
        huge?.Mark(values);
        decoder.Apply(values);
        foreach (var place in broken)
            values[place] = double.PositiveInfinity;
    }

    public override void Read(long firstRow, Span<float> values)
    {
        if (!IsSingle)
        {
            base.Read(firstRow, values);
            return;
        }
        ReadStored(firstRow, values);
        huge?.Mark(values);
        foreach (var place in FindBroken<float>(values))
            values[place] = float.PositiveInfinity;
    }

    private List<int> FindBroken<T>(ReadOnlySpan<T> values) where T : unmanaged, IFloatingPointIeee754<T> =>
        keepsBroken && NotFinite.IsAmong(values) ? NotFinite.Places(values, fillIsNaN) : [];

    private void ReadStored<T>(long firstRow, Span<T> values) where T : unmanaged
    {
        Span<long> start = stackalloc long[corner.Length], count = stackalloc long[corner.Length];
        corner.CopyTo(start);
        count.Fill(1);
        count[^1] = Width;
        (start[rowAxis], count[rowAxis]) = (firstRow, values.Length / Width);
        variable.Read(start, count, values);
    }
}
