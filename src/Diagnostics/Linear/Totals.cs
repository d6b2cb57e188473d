using System.Numerics;
using System.Numerics.Tensors;

namespace EnsMon.Diagnostics.Linear;

internal static class Totals
{
    /// <summary>Adds <paramref name="part"/> into <paramref name="total"/>, which is made where there is none yet.</summary>
    public static T[]? Add<T>(T[]? total, T[]? part) where T : INumberBase<T>
    {
        if (part is null)
            return total;
        total ??= new T[part.Length];
        TensorPrimitives.Add<T>(total, part, total);
        return total;
    }
}
