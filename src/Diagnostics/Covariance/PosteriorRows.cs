using System.Buffers;
using System.Runtime.CompilerServices;
using EnsMon.Diagnostics.Observations;

namespace EnsMon.Diagnostics.Covariance;

/// <summary>Ya/(σ√(K−1)) of one site at a time.</summary>
internal sealed class PosteriorRows(MemberMatrix members, int longestSite) : IDisposable
{
    private readonly MemberTile tile = new(members);
    private readonly double[] rows = ArrayPool<double>.Shared.Rent(longestSite * members.Members);
    private int first;

    /// <summary>All NaN where a member lacks the observation.</summary>
    public ReadOnlySpan<double> this[int observation]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => rows.AsSpan((observation - first) * members.Members, members.Members);
    }

    /// <param name="deviations">σ, indexed like the block.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Load(ChannelRun site, ReadOnlySpan<double> deviations)
    {
        // Only a fill value among the members gives such a variance.
        const double LargestVariance = 1e50;
        first = site.Start;
        for (var done = 0; done < site.Length; done += MemberTile.Width)
        {
            var count = Math.Min(MemberTile.Width, site.Length - done);
            var destination = rows.AsSpan(done * members.Members);
            tile.Load(first + done, count);
            tile.WriteRows(deviations.Slice(first + done, count), destination);
            for (var i = 0; i < count; i++)
            {
                if (tile.Variance[i] + tile.Mean[i] * tile.Mean[i] >= LargestVariance)
                    destination.Slice(i * members.Members, members.Members).Fill(double.NaN);
            }
        }
    }

    public void Dispose()
    {
        tile.Dispose();
        ArrayPool<double>.Shared.Return(rows);
    }
}
