using System.Numerics.Tensors;
using System.Runtime.InteropServices;
using EnsMon.Ingest.NetCdf;

namespace EnsMon.Ingest.State;

/// <summary>
/// Decodes a floating-point field, of which only the fill values are missing. Dropping a value for its size, or for leaving a stated
/// range, would hide an explosion.
/// </summary>
internal sealed class FloatDecoder
{
    private const double DefaultFill = 9.9692099683868690e36;

    private readonly double[] fills;
    private readonly double scale, offset;

    private FloatDecoder(NetCdfVariable variable)
    {
        var attributes = variable.Attributes;
        double[] stated = [DefaultFill, .. attributes.Numbers("_FillValue"), .. attributes.Numbers("missing_value")];
        // An attribute may be a double where the values are floats.
        fills = [.. stated.Select(fill => variable.Type == NetCdfType.Float ? (float)fill : fill).Where(double.IsFinite).Distinct()];
        (scale, offset) = (attributes.Number("scale_factor") ?? 1, attributes.Number("add_offset") ?? 0);
    }

    public bool IsPacked => (scale, offset) != (1, 0);

    /// <summary>Null for whole numbers.</summary>
    public static FloatDecoder? Of(NetCdfVariable variable) =>
        variable.Type is NetCdfType.Float or NetCdfType.Double ? new(variable) : null;

    public void Apply(Span<double> values)
    {
        // Replacing bits is vectorized, which replacing floating-point numbers is not.
        var bits = MemoryMarshal.Cast<double, long>(values);
        foreach (var fill in fills)
            bits.Replace(BitConverter.DoubleToInt64Bits(fill), BitConverter.DoubleToInt64Bits(double.NaN));
        if (!IsPacked)
            return;
        TensorPrimitives.Multiply(values, scale, values);
        TensorPrimitives.Add(values, offset, values);
    }

    /// <summary>Turns the fill values into NaN.</summary>
    public void Blank(Span<float> values)
    {
        var bits = MemoryMarshal.Cast<float, int>(values);
        foreach (var fill in fills)
            bits.Replace(BitConverter.SingleToInt32Bits((float)fill), BitConverter.SingleToInt32Bits(float.NaN));
    }
}
