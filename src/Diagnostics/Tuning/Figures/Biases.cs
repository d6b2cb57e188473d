namespace EnsMon.Diagnostics.Tuning.Figures;

/// <summary>What lasting biases add to the products of departures. Neither σ nor the spread should cover it.</summary>
/// <param name="InProduct">Their part of Σ (O−B)(O−A)/σ².</param>
/// <param name="InIncrementProduct">Their part of Σ (O−B)(A−B)/σ².</param>
internal readonly record struct Biases(double InProduct, double InIncrementProduct)
{
    /// <summary>Of one group, over all cycles.</summary>
    public static Biases Of(in TuningSums total)
    {
        if (total.Paired < 2)
            return default;
        var scale = total.Paired * total.ErrorVariance / total.Used;
        // A mean of n products is never quite 0. Chance gives it the share of one of them, which is taken off.
        var inProduct = total.Omb * total.Oma / scale - total.ScaledProduct / total.Paired;
        var inIncrements = total.Omb * (total.Omb - total.Oma) / scale - total.IncrementProduct / total.Paired;
        return Sum([new Biases(inProduct, total.PairedVariance > 0 ? inIncrements : 0), OfUnequalErrors(total)]);
    }

    /// <summary>Of each type. It goes by channels or layers where they hold the whole type, since their biases may cancel in it.</summary>
    public static Dictionary<string, Biases> OfTypes(TuningSeries series)
    {
        var totals = series.Groups.Where(group => group.Key.Region == Grouping.Region.GlobalName)
            .ToLookup(group => group.Key.Type, group => (Group: group.Key, Total: TuningSeries.Total(group.Value)));
        return totals.ToDictionary(type => type.Key, type =>
        {
            var whole = type.FirstOrDefault(part => part.Group is { Layer: null, Channel: null }).Total;
            List<TuningSums>[] divisions =
            [
                [.. type.Where(part => part.Group.Channel is not null).Select(part => part.Total)],
                [.. type.Where(part => part.Group.Layer is not null).Select(part => part.Total)],
            ];
            var parts = Array.Find(divisions, division => division.Sum(part => part.Paired) >= whole.Paired) ?? [whole];
            return Sum(parts.Select(part => Of(part)));
        });
    }

    public static Biases Sum(IEnumerable<Biases> parts) => parts.Aggregate(
        default(Biases), (sum, part) => new Biases(sum.InProduct + part.InProduct, sum.InIncrementProduct + part.InIncrementProduct));

    // A bias b adds b² Σ 1/σ², which is more than b² n/mean(σ²) where σ varies. The excess lies with the precise observations, whose own
    // biases are not kept. So it is shared between the two products as their totals are.
    private static Biases OfUnequalErrors(in TuningSums total)
    {
        if (total.ScaledProduct <= 0 || total.IncrementProduct <= 0)
            return default;
        var squaredBias = Math.Max(0, total.Omb * total.Omb - total.OmbSquared) / (total.Paired * total.Paired);
        var excess = squaredBias * Math.Max(0, total.InverseErrorVariance - total.Paired * total.Used / total.ErrorVariance);
        var share = total.ScaledProduct / (total.ScaledProduct + total.IncrementProduct);
        return new Biases(share * excess, (1 - share) * excess);
    }
}
