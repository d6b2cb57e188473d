using EnsMon.Diagnostics.Reports;

namespace EnsMon.Diagnostics.Accumulation;

/// <summary>Files do not say whether the posterior was inflated, but its variances can betray it.</summary>
internal static class PosteriorInflation
{
    // Interpolating from localized grid points loses a part of the reduction too, so only a large shortfall counts.
    private const double ShareOfLeastReduction = 0.5;

    // Where the filter could reduce the variance by less than this share, rounding decides.
    private const double DetectableShare = 1e-3;

    public static Note? Check(Dictionary<string, List<Cell>> cellsByType)
    {
        const string Consequence = "The posterior was inflated (RTPS, RTPP), so posterior DFS overstates the information.";
        var cells = cellsByType.Values.SelectMany(list => list).ToList();
        var totals = TypeAccumulator.SumForTheFilter(cells);
        if (totals.AboveOne > 0)
        {
            var types = cellsByType.Where(type => type.Value.Exists(cell => cell.Sums.AboveOne > 0)).Select(type => type.Key);
            return Note.Warning(
                NoteKinds.PosteriorInflation, $"var(Ya)/σ² is above 1 for {totals.AboveOne:N0} observations, of {string.Join(", ", types)}. {Consequence}");
        }
        double reduction = cells.Sum(cell => cell.VarianceReduction), least = cells.Sum(cell => cell.LeastReduction);
        return least > DetectableShare * totals.PriorVarianceRatio && reduction < ShareOfLeastReduction * least
            ? Note.Warning(NoteKinds.PosteriorInflation,
                $"The spread fell by far less than each observation alone would have made it fall. {Consequence}")
            : null;
    }
}
