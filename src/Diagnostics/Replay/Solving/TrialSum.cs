using System.Runtime.CompilerServices;
using EnsMon.Diagnostics.Linear;
using EnsMon.Diagnostics.Localization;
using EnsMon.Diagnostics.Replay.Cycle;

namespace EnsMon.Diagnostics.Replay.Solving;

/// <summary>Σ w (s, d)ᵀ(s, d) around one site, under one model.</summary>
internal sealed class TrialSum
{
    private readonly Weights weights;
    private readonly double factor, level;
    private readonly NearestSites? nearest;

    public TrialSum(Weights weights, ReplaySite site)
    {
        this.weights = weights;
        var model = weights.Model;
        factor = Bands.Factor(model, site.Place.Latitude);
        level = model.Vertical is { } vertical ? site.Place.LevelOn(vertical.Axis) : double.NaN;
        nearest = model.Cap is { } cap ? new NearestSites(cap) : null;
        Reach = weights.Reach(factor);
        Packed = new double[PackedGram.Length(site.Row.Length + 1)];
    }

    public double Reach { get; }

    public double[] Packed { get; }

    /// <summary>How many rows were added.</summary>
    public long Rows { get; private set; }

    /// <summary>Under a cap, every chunk must be offered before any is added.</summary>
    /// <param name="first">How many rows come before the chunk.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Offer(RowChunk chunk, long first, ReadOnlySpan<Neighbour> neighbours)
    {
        if (nearest is null)
            return;
        var levels = LevelsOf(chunk);
        foreach (var (i, distance) in neighbours)
        {
            var (weight, remoteness) = Weigh(chunk, levels, i, distance);
            if (weight > 0)
                nearest.Offer(remoteness, first + i, 1);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(RowChunk chunk, long first, ReadOnlySpan<Neighbour> neighbours, GramBatch batch, Span<double> row)
    {
        var levels = LevelsOf(chunk);
        foreach (var (i, distance) in neighbours)
        {
            var (weight, remoteness) = Weigh(chunk, levels, i, distance);
            if (weight == 0 || nearest?.Admitted(remoteness, first + i, 1) == 0)
                continue;
            Precision.Widen(chunk.Row(i), row);
            batch.Add(row, weight);
            Rows++;
        }
        batch.MoveTo(Packed);
    }

    private float[]? LevelsOf(RowChunk chunk) => weights.Model.Vertical is { } vertical ? chunk.LevelsOn(vertical.Axis) : null;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (double Weight, double Remoteness) Weigh(RowChunk chunk, float[]? levels, int i, double distance)
    {
        if (distance >= Reach)
            return default;
        var (across, up) = weights.Shares(distance, levels is null ? 0 : levels[i] - level, chunk.TypeOf(i), factor);
        return (weights.At(across, up), across * across + up * up);
    }
}
