using System.Runtime.CompilerServices;
using EnsMon.Diagnostics.Statistics;

namespace EnsMon.Diagnostics.Accumulation;

/// <summary>The products of O−B and O−A over a run of observations. Plain numbers add faster than nullable sums.</summary>
internal struct DepartureProducts
{
    private long count;
    private double products, scaled, scaledSquares, scaledIncrements;

    /// <param name="weight">1/σ².</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(double omb, double oma, double weight)
    {
        var product = omb * oma;
        if (double.IsNaN(product))
            return;
        count++;
        products += product;
        scaled += product * weight;
        scaledSquares += product * weight * (product * weight);
        scaledIncrements += omb * (omb - oma) * weight;
    }

    public readonly void AddTo(ref ObservationSums sums)
    {
        sums.ProductCount += count;
        sums.DepartureProduct += products;
        sums.ScaledProduct += scaled;
        sums.ScaledProductSquared += scaledSquares;
        sums.ScaledIncrementProduct += scaledIncrements;
    }
}
