using EnsMon.Diagnostics.Observations;

namespace EnsMon.Diagnostics.Replay.Cycle;

/// <summary>An observation at which the analysis is solved again, with what the filter wrote there. All is in units of σ.</summary>
/// <param name="Row">Yb/√(K−1).</param>
/// <param name="PosteriorSpread">NaN where the file has none.</param>
internal sealed record ReplaySite(Place Place, double[] Row, double Increment, double PriorSpread, double PosteriorSpread)
{
    // An error far below the spread would let one site outweigh all others. Such a site is measured in a larger unit.
    private const double LargestSpread = 5;

    public static ReplaySite Of(CentredBlock block, int i)
    {
        var row = block.PriorRow(i).ToArray();
        var spread = Math.Sqrt(row.Sum(value => value * value));
        var shrink = Math.Min(1, LargestSpread / spread);
        var unit = block.Source.Error[i] / shrink;
        return new ReplaySite(
            Place.Of(block.Source, i), Array.ConvertAll(row, value => value * shrink),
            (block.PosteriorMean[i] - block.PriorMean[i]) / unit, spread * shrink, Math.Sqrt(block.PosteriorVariance[i]) / unit);
    }
}
