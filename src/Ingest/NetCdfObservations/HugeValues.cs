using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using EnsMon.Diagnostics.Observations;
using EnsMon.Ingest.NetCdf;

namespace EnsMon.Ingest.NetCdfObservations;

/// <summary>Tells a variable's numbers that have blown up from its fill values, which are as large.</summary>
internal sealed class HugeValues(NetCdfVariable variable)
{
    // A fill value may have passed through single precision, or through text.
    private const double SameFill = 1e-4;

    // Writers use these without declaring them: NetCDF's default, JEDI's two, and the largest numbers.
    private static readonly double[] UsualFills = [9.96921e36, 3.3687953e38, 1.7617393e308, float.MaxValue, double.MaxValue];

    private readonly double[] fills =
        [.. UsualFills, .. variable.Attributes.Numbers("_FillValue"), .. variable.Attributes.Numbers("missing_value")];

    /// <summary>Puts <see cref="BrokenValues.BlownUp"/> in the place of each, so that it is not read as missing.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Mark<T>(Span<T> values) where T : unmanaged, IFloatingPointIeee754<T>
    {
        var largest = T.CreateTruncating(ValueDecoder.Largest);
        var vectors = MemoryMarshal.Cast<T, Vector<T>>(values);
        for (var n = 0; n < vectors.Length; n++)
        {
            if (Vector.GreaterThanOrEqualAny(Vector.Abs(vectors[n]), new Vector<T>(largest)))
                MarkEach(values.Slice(n * Vector<T>.Count, Vector<T>.Count));
        }
        MarkEach(values[(vectors.Length * Vector<T>.Count)..]);
    }

    private void MarkEach<T>(Span<T> values) where T : unmanaged, IFloatingPointIeee754<T>
    {
        foreach (ref var value in values)
        {
            var size = Math.Abs(double.CreateTruncating(value));
            if (size > ValueDecoder.Largest && !IsFill(size))
                value = T.CreateTruncating(BrokenValues.Bounded(size));
        }
    }

    private bool IsFill(double size)
    {
        foreach (var fill in fills)
        {
            if (Math.Abs(size - Math.Abs(fill)) <= SameFill * size)
                return true;
        }
        return false;
    }
}
