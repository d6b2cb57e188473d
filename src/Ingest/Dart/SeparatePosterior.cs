using EnsMon.Diagnostics.Observations;
using EnsMon.Ingest.NetCdfObservations;

namespace EnsMon.Ingest.Dart;

/// <summary>
/// The posterior from a second run of filter, which only evaluated the observations on the analysis and calls that its prior.
/// Its mean and variance are kept, and not its members, so that memory does not grow with the ensemble.
/// </summary>
internal sealed class SeparatePosterior
{
    private readonly Dictionary<(string Type, ulong Row), (double Mean, double Variance)> known = [];

    public SeparatePosterior(IEnumerable<ObservationBlock> blocks)
    {
        foreach (var block in blocks)
        {
            // Such a run may mark its observations as evaluated only.
            block.Status.Replace(ObservationStatus.Monitored, ObservationStatus.Used);
            using var centred = new CentredBlock(block);
            for (var i = 0; i < block.Count; i++)
                known[KeyOf(block, i)] = (centred.PriorMean[i], centred.PriorVariance[i]);
        }
    }

    /// <summary>A block of such a run, for a cycle that has no other.</summary>
    public static ObservationBlock Alone(ObservationBlock block)
    {
        if (block.Posterior == EnsembleValues.Absent)
            (block.Prior, block.Posterior) = (EnsembleValues.Absent, block.Prior);
        return block;
    }

    /// <summary>Gives a block the posterior, unless it has its own.</summary>
    public ObservationBlock Complete(ObservationBlock block)
    {
        if (known.Count == 0 || block.Posterior != EnsembleValues.Absent)
            return block;
        var (means, variances) = (new double[block.Count], new double[block.Count]);
        for (var i = 0; i < block.Count; i++)
            (means[i], variances[i]) = known.GetValueOrDefault(KeyOf(block, i), (double.NaN, double.NaN));
        block.Posterior = new EnsembleValues { Mean = means, Variance = variances };
        return block;
    }

    private static (string, ulong) KeyOf(ObservationBlock block, int i)
    {
        var key = RowKeys.Mix((ulong)block.Time[i], block.Channel[i]);
        foreach (var number in (ReadOnlySpan<double>)[block.Latitude[i], block.Longitude[i], block.Vertical[i], block.Value[i]])
            key = RowKeys.Mix(key, (float)number);
        return (block.Type, key);
    }
}
