using EnsMon.Diagnostics.Reports;
using EnsMon.Diagnostics.Statistics;

namespace EnsMon.Diagnostics.Health.History;

/// <summary>
/// The mean O−B of a type and of its parts, stored in columns because an instrument has hundreds of channels. Row 0 is the whole type,
/// then come its layers, then its channels in ascending order.
/// </summary>
/// <param name="Means">In hundredths of the standard deviation of the same departures.</param>
/// <param name="Deviations">That standard deviation in the type's own units, or 0 where it is unknown.</param>
internal sealed record BiasVitals(string[] Layers, int[] Channels, long[] Counts, int[] Means, float[] Deviations)
{
    // With fewer, a mean over its own standard deviation has tails too heavy to test.
    private const int FewestObservations = 8;
    private const double LargestMean = 1000;

    public static BiasVitals? Of(TypeReport type)
    {
        if (Row.Of(type.Sums) is not { } whole)
            return null;
        var layers = type.Layers.Select(layer => (layer.Layer, Row: Row.Of(layer.Sums))).Where(layer => layer.Row is not null).ToList();
        var channels = type.Channels.Select(channel => (channel.Channel, Row: Row.Of(channel.Sums)))
            .Where(channel => channel.Row is not null).OrderBy(channel => channel.Channel).ToList();
        Row[] rows = [whole, .. layers.Select(layer => layer.Row!), .. channels.Select(channel => channel.Row!)];
        return new BiasVitals(
            [.. layers.Select(layer => layer.Layer)],
            [.. channels.Select(channel => channel.Channel)],
            Array.ConvertAll(rows, row => row.Count),
            Array.ConvertAll(rows, row => (int)Math.Round(100 * Math.Clamp(row.Mean, -LargestMean, LargestMean))),
            Array.ConvertAll(rows, row => ThreeDigits(row.Deviation)));
    }

    /// <summary>In standard deviations.</summary>
    public double Mean(int row) => Means[row] / 100.0;

    /// <summary>Such as "channel 8"; empty for the whole type.</summary>
    public string PartName(int row) =>
        row == 0 ? "" : row <= Layers.Length ? $"layer {Layers[row - 1]}" : $"channel {Channels[row - 1 - Layers.Length]}";

    /// <summary>The row here of the part that has <paramref name="row"/> in another cycle; −1 where there is none.</summary>
    public int Find(BiasVitals other, int row)
    {
        if (row == 0)
            return 0;
        if (row <= other.Layers.Length)
            return Array.IndexOf(Layers, other.Layers[row - 1]) is >= 0 and var layer ? 1 + layer : -1;
        var index = row - 1 - other.Layers.Length;
        var channel = other.Channels[index];
        // Most cycles have the same channels.
        if (index >= Channels.Length || Channels[index] != channel)
            index = Array.BinarySearch(Channels, channel);
        return index >= 0 ? 1 + Layers.Length + index : -1;
    }

    private static float ThreeDigits(double value)
    {
        if (value is not (> 1e-30 and < 1e30))
            return 0;
        var unit = Math.Pow(10, Math.Floor(Math.Log10(value)) - 2);
        return (float)(Math.Round(value / unit) * unit);
    }

    private sealed record Row(long Count, double Mean, double Deviation)
    {
        // A few gross errors must not move the mean. But where a bias has most observations rejected, only they can show it.
        public static Row? Of(ObservationSums sums)
        {
            if (sums.Outliers <= sums.Used + sums.Monitored)
                return Of(sums.OmbCount, sums.Omb, sums.OmbSquared);
            return Of(sums.InnovationCount, sums.ScaledInnovation, sums.ScaledInnovationSquared) is { } scaled
                ? scaled with { Deviation = 0 }
                : null;
        }

        private static Row? Of(long count, double sum, double squares)
        {
            var mean = sum / count;
            var deviation = Math.Sqrt((squares - (sum * mean)) / (count - 1));
            return count >= FewestObservations && deviation > 0 && double.IsFinite(deviation)
                ? new Row(count, mean / deviation, deviation)
                : null;
        }
    }
}
