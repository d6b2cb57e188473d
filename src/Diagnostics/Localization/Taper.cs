using System.Runtime.CompilerServices;
using EnsMon.Diagnostics.Observations;

namespace EnsMon.Diagnostics.Localization;

/// <summary>The weight on an observation's R⁻¹. Distances are those of <see cref="Distances"/>; a cut-off is the filter's own.</summary>
internal readonly record struct Taper(TaperShape Shape, Domain Domain)
{
    // At the cut-off, d = 2√(10/3) σ, so d²/2σ² = 20/3.
    private const double GaussianExponent = 20.0 / 3;
    private const double Diameter = 2 * Distances.EarthRadiusKm;

    private bool MeasuresChords => Shape == TaperShape.EnkfC && Domain == Domain.Sphere;

    public double Weight(double distance, double cutoff) => WeightAt(Share(distance, cutoff));

    /// <summary>A horizontal distance as the filter measures it, over the cut-off.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Share(double distance, double cutoff) => (MeasuresChords ? Diameter * Math.Sin(distance / Diameter) : distance) / cutoff;

    /// <summary>The weight at a share of a cut-off, horizontal or vertical.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double WeightAt(double share)
    {
        if (Shape == TaperShape.Gaussian)
            return share < 1 ? Math.Exp(-GaussianExponent * share * share) : 0;
        var weight = GaspariCohn.Weight(share, 1);
        return Shape == TaperShape.EnkfC ? weight * weight : weight;
    }

    /// <summary>How far to search for observations that have a weight. An arc is longer than its chord.</summary>
    public double SearchDistance(double cutoff) =>
        !MeasuresChords ? cutoff : cutoff > Diameter ? double.PositiveInfinity : Diameter * Math.Asin(cutoff / Diameter);
}
