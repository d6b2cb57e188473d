using System.Runtime.CompilerServices;
using EnsMon.Diagnostics.Linear;
using EnsMon.Diagnostics.Localization;
using EnsMon.Diagnostics.Replay.Cycle;
using EnsMon.Diagnostics.Reports;

namespace EnsMon.Diagnostics.Replay.Solving;

/// <summary>Σ w (s, d)ᵀ(s, d) around one site, under one model.</summary>
internal sealed class TrialSum
{
    private readonly Weights weights;
    private readonly double factor, level;
    private readonly NearestRows? nearest;

    /// <param name="room">Zeros, as many as <see cref="Size"/> says.</param>
    public TrialSum(Weights weights, ReplaySite site, Memory<double> room)
    {
        this.weights = weights;
        var model = weights.Model;
        factor = Bands.Factor(model, site.Place.Latitude);
        level = model.Vertical is { } vertical ? site.Place.LevelOn(vertical.Axis) : double.NaN;
        Reach = weights.Reach(factor);
        Packed = room[..PackedGram.Length(site.Row.Length + 1)];
        nearest = model.Cap is null ? null : new NearestRows(room[Packed.Length..]);
    }

    public double Reach { get; }

    public Memory<double> Packed { get; }

    /// <summary>How many rows were added.</summary>
    public long Rows { get; private set; }

    public static int Size(FilterModel model, int members) => PackedGram.Length(members + 1) + 2 * (model.Cap ?? 0);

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
                nearest.Offer(remoteness, first + i);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(RowChunk chunk, long first, ReadOnlySpan<Neighbour> neighbours, GramBatch batch, Span<double> row)
    {
        nearest?.Trim();
        var levels = LevelsOf(chunk);
        foreach (var (i, distance) in neighbours)
        {
            var (weight, remoteness) = Weigh(chunk, levels, i, distance);
            if (weight == 0 || nearest?.Admits(remoteness, first + i) == false)
                continue;
            Precision.Widen(chunk.Row(i), row);
            batch.Add(row, weight);
            Rows++;
        }
        batch.MoveTo(Packed.Span);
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
