using System.Runtime.CompilerServices;
using EnsMon.Diagnostics.Observations;

namespace EnsMon.Diagnostics.Covariance;

/// <summary>Which of a block's used observations have errors that are correlated with one another, and their standard deviations.</summary>
internal sealed class SiteLayout
{
    private const int ObservationsPerPiece = 2048, FewestSitesPerPiece = 8;

    private readonly List<ChannelRun> sites = [];
    private int[] rows = [], observations = [];
    private double[] deviations = [];

    /// <summary>Used observations that are correlated with no other.</summary>
    public List<int> Lone { get; } = [];

    /// <summary>The entries of D, indexed like the block.</summary>
    public double[] Deviations => deviations;

    /// <summary>Runs of sites of about equal work. Sites with the same channels are adjacent.</summary>
    public List<ChannelRun[]> Pieces { get; private set; } = [];

    /// <summary>The site's rows of the matrix, ascending.</summary>
    public ReadOnlySpan<int> Rows(ChannelRun site) => rows.AsSpan(site.Start, site.Correlated);

    /// <summary>The observation of each of those rows.</summary>
    public ReadOnlySpan<int> Observations(ChannelRun site) => observations.AsSpan(site.Start, site.Correlated);

    /// <param name="rowOf">The row of each channel number. A channel without one keeps its own error, uncorrelated.</param>
    public void Fill(ObservationBlock block, ChannelErrors errors, Dictionary<int, int> rowOf)
    {
        if (rows.Length < block.Count)
        {
            rows = new int[block.Count];
            observations = new int[block.Count];
            deviations = new double[block.Count];
        }
        block.Error.CopyTo(deviations);
        sites.Clear();
        Lone.Clear();
        var observationOf = new int[errors.Correlations.Size];
        Array.Fill(observationOf, -1);
        for (int start = 0, length; start < block.Count; start += length)
        {
            length = block.Site[start..].IndexOfAnyExcept(block.Site[start]) is > 0 and var next ? next : block.Count - start;
            Assign(block, start, length, errors, rowOf, observationOf);
            AddSite(start, length, observationOf);
        }
        sites.Sort((left, right) => left.Pattern.CompareTo(right.Pattern));
        Pieces = [.. sites.Chunk(Math.Max(FewestSitesPerPiece, ObservationsPerPiece * sites.Count / Math.Max(1, block.Count)))];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Assign(ObservationBlock block, int start, int length, ChannelErrors errors, Dictionary<int, int> rowOf,
        int[] observationOf)
    {
        ReadOnlySpan<ObservationStatus> status = block.Status;
        ReadOnlySpan<int> channel = block.Channel;
        for (var i = start; i < start + length; i++)
        {
            if (status[i] != ObservationStatus.Used)
                continue;
            var known = rowOf.TryGetValue(channel[i], out var row);
            if (known)
                deviations[i] = errors.Deviation(row, deviations[i]);
            if (known && errors.IsCorrelated(row) && observationOf[row] < 0)
                observationOf[row] = i;
            else
                Lone.Add(i);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddSite(int start, int length, int[] observationOf)
    {
        int count = 0, pattern = 0;
        for (var row = 0; row < observationOf.Length; row++)
        {
            if (observationOf[row] < 0)
                continue;
            (rows[start + count], observations[start + count], observationOf[row]) = (row, observationOf[row], -1);
            (count, pattern) = (count + 1, unchecked(pattern * 16_777_619 + row + 1));
        }
        if (count == 1)
            Lone.Add(observations[start]);
        else if (count > 1)
            sites.Add(new ChannelRun(start, length, count, pattern));
    }
}

/// <param name="Start">With <paramref name="Length"/>, the site's observations in the block.</param>
/// <param name="Correlated">How many of them are used and correlated.</param>
/// <param name="Pattern">A hash of their rows.</param>
internal sealed record ChannelRun(int Start, int Length, int Correlated, int Pattern);
