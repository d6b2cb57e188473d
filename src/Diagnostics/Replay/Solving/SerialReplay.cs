using System.Numerics;
using System.Runtime.CompilerServices;
using EnsMon.Diagnostics.Linear;
using EnsMon.Diagnostics.Localization;
using EnsMon.Diagnostics.Replay.Cycle;
using EnsMon.Diagnostics.Reports;

namespace EnsMon.Diagnostics.Replay.Solving;

/// <summary>
/// Runs a serial square-root filter (EAKF, EnSRF) in observation space. Each observation, in the order of the file, updates those after
/// it and the sites. With its row s, its departure d and v = s·s + 1, a row t at weight w has the gain g = w t·s/v. Its mean moves by
/// g d, and t by −g s/(1 + 1/√v).
/// </summary>
internal sealed class SerialReplay(ReplayInput input, Work work)
{
    private readonly int k = input.Members;

    /// <summary>For each model, the result at each site.</summary>
    public Replayed[][] Run(IReadOnlyList<FilterModel> models, IReadOnlyList<ReplaySite> sites)
    {
        var kept = InFileOrder();
        var results = new Replayed[models.Count][];
        var pairs = new long[models.Count];
        Replayed[] InOrder(List<(RowChunk Chunk, int Index)> order, int m)
        {
            var rows = Copy(order, sites, Math.Sqrt(models[m].Inflation ?? 1));
            pairs[m] += Assimilate(rows, order.Count, new Weights(models[m], input.Domain, input.Rows!.Types));
            return [.. sites.Select((site, i) => Result(rows.Row(order.Count + i), site, models[m]))];
        }
        Workers.For(models.Count, m =>
        {
            results[m] = InOrder(kept, m);
            // In the mean of an order and its reverse, most of what depends on the order cancels.
            if (models[m].IsReordered)
                results[m] = [.. results[m].Zip(InOrder([.. Enumerable.Reverse(kept)], m), (one, other) => one.Plus(other, 1).Times(0.5))];
        });
        Array.ForEach(pairs, count => work.AddSerial(kept.Count, count));
        return results;
    }

    private List<(RowChunk Chunk, int Index)> InFileOrder()
    {
        var all = new List<(RowChunk Chunk, int Index)>();
        input.Rows!.Visit((chunk, _) => all.AddRange(Enumerable.Range(0, chunk.Count).Select(i => (chunk, i))));
        return [.. all.OrderBy(row => row.Chunk.OrderOf(row.Index))];
    }

    // The sites come last, as rows that are updated but never assimilated. Their departures start at 0.
    private RowChunk Copy(List<(RowChunk Chunk, int Index)> kept, IReadOnlyList<ReplaySite> sites, double inflation)
    {
        var rows = new RowChunk(k, input.Domain);
        rows.Reserve(kept.Count + sites.Count);
        foreach (var (chunk, i) in kept)
            chunk.Row(i).CopyTo(rows.Append(chunk.PlaceOf(i), chunk.TypeOf(i), 0));
        foreach (var site in sites)
            Precision.Narrow(site.Row, rows.Append(site.Place, 0, 0));
        for (var i = 0; inflation != 1 && i < rows.Count; i++)
            AddMultiple(rows.Row(i)[..k], (float)(inflation - 1), rows.Row(i));
        return rows;
    }

    /// <summary>Returns how many pairs of rows it met.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long Assimilate(RowChunk rows, int count, Weights weights)
    {
        var levels = weights.Model.Vertical is { } vertical ? rows.LevelsOn(vertical.Axis) : null;
        var found = new List<Neighbour>();
        long pairs = 0;
        for (var j = 0; j < count; j++)
        {
            var (place, type) = (rows.PlaceOf(j), rows.TypeOf(j));
            var s = rows.Row(j)[..k];
            var departure = rows.Row(j)[k];
            var variance = Dot(s, s) + 1;
            var reduction = 1 / (1 + 1 / MathF.Sqrt(variance));
            var factor = Bands.Factor(weights.Model, place.Latitude);
            foreach (var (i, distance) in rows.Near(place, weights.Reach(factor), found, j + 1))
            {
                var (across, up) = weights.Shares(distance, levels is null ? 0 : levels[i] - levels[j], type, factor);
                var weight = (float)weights.At(across, up);
                if (weight == 0)
                    continue;
                var row = rows.Row(i);
                var gain = weight * Dot(s, row) / variance;
                row[k] -= gain * departure;
                AddMultiple(s, -gain * reduction, row);
            }
            pairs += found.Count;
        }
        return pairs;
    }

    private Replayed Result(ReadOnlySpan<float> row, ReplaySite site, FilterModel model)
    {
        double overlap = 0;
        for (var m = 0; m < k; m++)
            overlap += row[m] * site.Row[m];
        return Replayed.Checked(-row[k], Dot(row[..k], row), overlap * Math.Sqrt(model.Inflation ?? 1));
    }

    // The library's versions of these two run unoptimized for much of a short process.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static float Dot(ReadOnlySpan<float> a, ReadOnlySpan<float> b)
    {
        var i = 0;
        var sums = Vector<float>.Zero;
        for (; i <= a.Length - Vector<float>.Count; i += Vector<float>.Count)
            sums += new Vector<float>(a[i..]) * new Vector<float>(b[i..]);
        var sum = Vector.Sum(sums);
        for (; i < a.Length; i++)
            sum += a[i] * b[i];
        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddMultiple(ReadOnlySpan<float> part, float factor, Span<float> sum)
    {
        var i = 0;
        for (; i <= part.Length - Vector<float>.Count; i += Vector<float>.Count)
            (new Vector<float>(sum[i..]) + new Vector<float>(part[i..]) * factor).CopyTo(sum[i..]);
        for (; i < part.Length; i++)
            sum[i] += part[i] * factor;
    }
}
