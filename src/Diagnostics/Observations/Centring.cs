using System.Runtime.CompilerServices;

namespace EnsMon.Diagnostics.Observations;

/// <summary>Computes a <see cref="CentredBlock"/>, one cache-sized tile at a time.</summary>
internal static class Centring
{
    private const int PieceSize = 16 * MemberTile.Width;

    // No observed quantity comes near this, while one fill value among many thousand members lifts their mean above it.
    private const double Largest = 1e25;

    public static void Fill(CentredBlock block)
    {
        var offsets = new MemberOffsets?[(block.Count + PieceSize - 1) / PieceSize];
        Workers.For(offsets.Length, piece =>
        {
            var source = block.Source;
            using var prior = source.Prior.Members is { } priorMembers ? new MemberTile(priorMembers) : null;
            using var posterior = source.Posterior.Members is { } posteriorMembers ? new MemberTile(posteriorMembers) : null;
            offsets[piece] = prior is { Members: >= 2 } ? new MemberOffsets(prior.Members) : null;
            var end = Math.Min(block.Count, (piece + 1) * PieceSize);
            for (var start = piece * PieceSize; start < end; start += MemberTile.Width)
            {
                var tile = start..Math.Min(end, start + MemberTile.Width);
                FillMoments(source.Prior, prior, tile, block.PriorMean[tile], block.PriorVariance[tile]);
                Screen(block, prior, tile);
                FillCrps(block, tile);
                offsets[piece]?.Add(prior!, source.Status[tile], source.Error[tile]);
                if (prior is { Members: >= 2 })
                    prior.Rank(source.Value[tile], source.Error[tile], block.Rank[tile]);
                else
                    block.Rank[tile].Fill(-1);
                if (block.Members > 0)
                    prior?.WriteRows(source.Error[tile], block.Rows[(start * block.Members)..]);
                FillMoments(source.Posterior, posterior, tile, block.PosteriorMean[tile], block.PosteriorVariance[tile]);
                FindBadPosterior(block, posterior, tile);
            }
        });
        block.Offsets = offsets.FirstOrDefault();
        foreach (var ofPiece in offsets.Skip(1))
            block.Offsets?.Add(ofPiece!);
    }

    private static bool IsValid(double value) => Math.Abs(value) < Largest;

    private static void FillMoments(EnsembleValues values, MemberTile? members, Range tile, Span<double> mean, Span<double> variance)
    {
        members?.Load(tile.Start.Value, mean.Length);
        for (var i = 0; i < mean.Length; i++)
        {
            var hasMembers = members is not null && IsValid(members.Mean[i]) && !(members.Variance[i] >= Largest * Largest);
            var m = values.Mean?[tile.Start.Value + i] ?? (hasMembers ? members!.Mean[i] : double.NaN);
            var v = values.Variance?[tile.Start.Value + i] ?? (hasMembers ? members!.Variance[i] : double.NaN);
            mean[i] = IsValid(m) ? m : double.NaN;
            variance[i] = v is >= 0 and < Largest * Largest ? v : double.NaN;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void FillCrps(CentredBlock block, Range tile)
    {
        ReadOnlySpan<double> value = block.Source.Value[tile];
        ReadOnlySpan<double> error = block.Source.Error[tile];
        ReadOnlySpan<double> mean = block.PriorMean[tile];
        ReadOnlySpan<double> variance = block.PriorVariance[tile];
        var crps = block.Crps[tile];
        for (var i = 0; i < crps.Length; i++)
            crps[i] = NormalCrps.Of(value[i] - mean[i], variance[i] + error[i] * error[i]);
    }

    // A solver drops an observation whose value, error or H(x) in any member is missing, whatever its flag says.
    private static void Screen(CentredBlock block, MemberTile? prior, Range tile)
    {
        var source = block.Source;
        Span<double> value = source.Value[tile], error = source.Error[tile], mean = block.PriorMean[tile];
        var status = source.Status[tile];
        var needsMean = source.Prior.Mean is not null;
        for (var i = 0; i < status.Length; i++)
        {
            if (!IsValid(value[i]))
                value[i] = double.NaN;
            var errorIsZero = error[i] is >= 0 and <= 1 / Largest;
            if (!(error[i] is > 1 / Largest and < Largest))
                error[i] = double.NaN;
            if (status[i] != ObservationStatus.Used)
                continue;
            if (double.IsNaN(value[i]))
            {
                status[i] = ObservationStatus.MissingValue;
            }
            else if (double.IsNaN(error[i]))
            {
                status[i] = ObservationStatus.InvalidError;
                if (errorIsZero)
                    block.Faults.AddZeroError();
            }
            else if (prior is not null && (!IsValid(prior.Mean[i]) || prior.Variance[i] >= Largest * Largest))
            {
                status[i] = ObservationStatus.MissingValue;
                if (Blame(source.Prior, tile.Start.Value + i) is { } members)
                    block.Faults.AddPrior(members);
                else
                    block.Faults.AddWholePrior(BrokenValues.Find(source.Prior, [tile.Start.Value + i]));
            }
            else if (needsMean && double.IsNaN(mean[i]))
            {
                status[i] = ObservationStatus.MissingValue;
                block.Faults.AddWholePrior(BrokenValues.Find(source.Prior, [tile.Start.Value + i]));
            }
        }
    }

    private static void FindBadPosterior(CentredBlock block, MemberTile? posterior, Range tile)
    {
        const int FewestFailures = 5;
        var values = block.Source.Posterior;
        if (values is { Members: null, Mean: null, Variance: null })
            return;
        var status = block.Source.Status[tile];
        var mean = block.PosteriorMean[tile];
        var variance = block.PosteriorVariance[tile];
        var hasVariance = posterior is not null || values.Variance is not null;
        var hasMean = posterior is not null || values.Mean is not null;
        List<int>? lacking = null;
        var anyWhole = false;
        for (var i = 0; i < status.Length; i++)
        {
            if (status[i] != ObservationStatus.Used)
                continue;
            var hasMembers = posterior is null || IsValid(posterior.Mean[i]);
            anyWhole |= hasMembers;
            if (!hasMembers || (hasMean && double.IsNaN(mean[i])) || (hasVariance && double.IsNaN(variance[i])))
                (lacking ??= []).Add(tile.Start.Value + i);
        }
        if (lacking is null)
            return;
        block.Faults.AddPosterior(BrokenValues.FindInPosterior(values, lacking));
        // A posterior operator may fail for some observations without any member being at fault, so fill values take a whole tile.
        if (!anyWhole && lacking.Count >= FewestFailures)
            block.Faults.AddPosterior(Blame(values, lacking[^1]));
    }

    // Null where every member is missing: the observation is then at fault, and no member is.
    private static List<int>? Blame(EnsembleValues values, int observation)
    {
        var bad = new List<int>();
        for (var m = 0; m < values.Members!.Members; m++)
        {
            if (!IsValid(values.Members.At(m, observation)))
                bad.Add(values.NumberOf(m));
        }
        return bad.Count > 0 && bad.Count < values.Members.Members ? bad : null;
    }
}
