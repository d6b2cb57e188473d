using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace EnsMon.Ingest.NetCdf;

/// <summary>Turns a variable's stored numbers into physical ones, by the CF conventions. What is missing becomes NaN.</summary>
internal sealed class ValueDecoder
{
    /// <summary>Larger magnitudes are fill values, whether the file says so or not.</summary>
    public const double Largest = 1e30;

    private readonly double[] missing;
    private readonly double scale, offset, unsignedSpan;
    private readonly double low = -Largest, high = Largest;

    /// <param name="honourRange">False for writers that state a valid range and then use values outside it.</param>
    public ValueDecoder(NetCdfVariable variable, bool honourRange = true)
    {
        var (attributes, type) = (variable.Attributes, variable.Type);
        if (type is NetCdfType.Char or >= NetCdfType.String)
            throw new InputException(variable.Path, $"variable {variable.FullName} does not hold numbers");
        // An attribute may be a double where the values are floats.
        double AsStored(double value) => type == NetCdfType.Float ? (float)value : value;
        double[] markers = [attributes.Number("_FillValue") ?? DefaultFill(type), .. attributes.Numbers("missing_value")];
        missing = Array.FindAll(Array.ConvertAll(markers, AsStored), marker => Math.Abs(marker) <= Largest);
        (scale, offset) = (attributes.Number("scale_factor") ?? 1, attributes.Number("add_offset") ?? 0);
        if (string.Equals(attributes.Text("_Unsigned"), "true", StringComparison.OrdinalIgnoreCase))
            unsignedSpan = type switch { NetCdfType.Byte => 1L << 8, NetCdfType.Short => 1L << 16, NetCdfType.Int => 1L << 32, _ => 0 };
        if (honourRange)
        {
            // The range is in stored units, unless it is given as fractions for packed integers.
            double Bound(string name, double value) =>
                type is not (NetCdfType.Float or NetCdfType.Double) && attributes.TypeOf(name) is NetCdfType.Float or NetCdfType.Double
                    ? Math.Round((value - offset) / scale)
                    : Unsigned(AsStored(value));
            if (attributes.Numbers("valid_range") is [var from, var to])
                (low, high) = (Bound("valid_range", from), Bound("valid_range", to));
            low = attributes.Number("valid_min") is { } least ? Bound("valid_min", least) : low;
            high = attributes.Number("valid_max") is { } most ? Bound("valid_max", most) : high;
            (low, high) = (Math.Max(-Largest, Math.Min(low, high)), Math.Min(Largest, Math.Max(low, high)));
        }
    }

    /// <summary>Decoding would do no more than turn magnitudes above <see cref="Largest"/> into NaN.</summary>
    public bool IsPlain => missing.Length == 0 && (scale, offset, unsignedSpan, low, high) == (1, 0, 0, -Largest, Largest);

    public static double[] ReadAll(NetCdfVariable variable)
    {
        var decoder = new ValueDecoder(variable);
        var values = variable.ReadAll<double>();
        decoder.Apply(values);
        return values;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Apply(Span<double> values)
    {
        var vectors = MemoryMarshal.Cast<double, Vector<double>>(values);
        foreach (ref var vector in vectors)
            vector = Decode(vector);
        foreach (ref var value in values[(vectors.Length * Vector<double>.Count)..])
            value = Decode(new Vector<double>(value))[0];
    }

    private static double DefaultFill(NetCdfType type)
    {
        Span<double> fill = [double.NaN];
        if (type.DefaultFill() is { } stored)
            StoredNumbers.Convert(stored, type, fill);
        return fill[0];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector<double> Decode(Vector<double> values)
    {
        var stored = values + Vector.ConditionalSelect(Vector.LessThan(values, Vector<double>.Zero),
            new Vector<double>(unsignedSpan), Vector<double>.Zero);
        var valid = Vector.GreaterThanOrEqual(stored, new Vector<double>(low)) & Vector.LessThanOrEqual(stored, new Vector<double>(high));
        foreach (var marker in missing)
            valid &= ~Vector.Equals(values, new Vector<double>(marker));
        return Vector.ConditionalSelect(valid, stored * scale + new Vector<double>(offset), new Vector<double>(double.NaN));
    }

    private double Unsigned(double value) => unsignedSpan > 0 && value < 0 ? value + unsignedSpan : value;
}
