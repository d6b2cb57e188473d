using System.Runtime.CompilerServices;
using EnsMon.Diagnostics.Observations;

namespace EnsMon.Diagnostics.Covariance;

/// <summary>Applies a correlated R⁻¹ to a block, site by site. Its storage is reused, so a result is valid until the next call.</summary>
/// <param name="priorOnly">Leaves out the posterior DFS, which is half of the work.</param>
public sealed class CorrelatedWeigher(bool priorOnly = false)
{
    private readonly SiteLayout layout = new();
    private double[] posteriorDfs = [], departuresDfs = [], partnerRows = [], whitenedRows = [], whitenedDepartures = [];

    /// <summary>The terms of a block whose R is not known: nothing can be computed.</summary>
    public static CorrelatedTerms Unknown(CentredBlock block)
    {
        var absent = new double[block.Count];
        Array.Fill(absent, double.NaN);
        return new CorrelatedTerms(absent, absent, null, null);
    }

    /// <param name="rowOf">The matrix's row for each channel number. A channel without one keeps its own error, uncorrelated.</param>
    public CorrelatedTerms Weigh(CentredBlock block, ChannelErrors errors, Dictionary<int, int> rowOf)
    {
        layout.Fill(block.Source, errors, rowOf);
        Reserve(ref posteriorDfs, block.Count);
        Reserve(ref departuresDfs, block.Count);
        Reserve(ref partnerRows, block.Count * block.Members);
        layout.Lone.ForEach(observation => WeighLone(block, observation));
        Workers.For(layout.Pieces.Count, piece => WeighSites(block, errors, layout.Pieces[piece]));
        return block.Members == 0
            ? new CorrelatedTerms(posteriorDfs, departuresDfs, null, null)
            : new CorrelatedTerms(posteriorDfs, departuresDfs, partnerRows, new Lazy<double[]>(() => WhitenRows(block, errors)))
            {
                WhitenedDepartures = new Lazy<double[]>(() => WhitenDepartures(block, errors)),
            };
    }

    private static void Reserve(ref double[] buffer, int length)
    {
        if (buffer.Length < length)
            buffer = GC.AllocateUninitializedArray<double>(length);
    }

    // The block's rows are scaled by the observation's own error, which need not be R's.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Rescaling(CentredBlock block, int observation) => block.Source.Error[observation] / layout.Deviations[observation];

    private void WeighLone(CentredBlock block, int i)
    {
        double weight = 1 / (layout.Deviations[i] * layout.Deviations[i]), rescaling = Rescaling(block, i);
        posteriorDfs[i] = block.PosteriorVariance[i] * weight;
        departuresDfs[i] = (block.PosteriorMean[i] - block.PriorMean[i]) * (block.Source.Value[i] - block.PosteriorMean[i]) * weight;
        ShortRows.Scale(block.PriorRow(i), rescaling * rescaling, partnerRows.AsSpan(i * block.Members));
    }

    // One solve a site serves all three estimators: its columns are D⁻¹ [Yb/√(K−1), Ya/√(K−1), O−A].
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void WeighSites(CentredBlock block, ChannelErrors errors, ChannelRun[] sites)
    {
        var members = !priorOnly && block.Source.Posterior is { MembersAreSubset: false, Members: { Members: >= 2 } whole } ? whole : null;
        int k = block.Members, kPosterior = members?.Members ?? 0, columns = k + kPosterior + 1;
        using var posterior = members is null ? null : new PosteriorRows(members, sites.Max(site => site.Length));
        using var solver = new SubsetSolver(errors, columns, whiten: false);
        ReadOnlySpan<double> value = block.Source.Value, meanB = block.PriorMean, meanA = block.PosteriorMean, sigma = layout.Deviations;
        foreach (var site in sites)
        {
            var observations = layout.Observations(site);
            solver.Select(layout.Rows(site));
            posterior?.Load(site, sigma);
            for (var j = 0; j < observations.Length; j++)
            {
                var i = observations[j];
                var row = solver.Input(j);
                ShortRows.Scale(block.PriorRow(i), Rescaling(block, i), row);
                posterior?[i].CopyTo(row[k..]);
                row[^1] = (value[i] - meanA[i]) / sigma[i];
            }
            solver.Solve();
            for (var j = 0; j < observations.Length; j++)
            {
                var i = observations[j];
                var row = solver.Output(j);
                ShortRows.Scale(row[..k], Rescaling(block, i), partnerRows.AsSpan(i * k));
                posteriorDfs[i] = posterior is null ? double.NaN : ShortRows.Dot(posterior[i], row[k..^1]);
                departuresDfs[i] = (meanA[i] - meanB[i]) / sigma[i] * row[^1];
            }
        }
    }

    private double[] WhitenRows(CentredBlock block, ChannelErrors errors)
    {
        Reserve(ref whitenedRows, block.Count * block.Members);
        return Whiten(errors, block.Members, (i, row) => ShortRows.Scale(block.PriorRow(i), Rescaling(block, i), row), whitenedRows);
    }

    private double[] WhitenDepartures(CentredBlock block, ChannelErrors errors)
    {
        Reserve(ref whitenedDepartures, block.Count);
        void Fill(int i, Span<double> row) => row[0] = (block.Source.Value[i] - block.PriorMean[i]) / layout.Deviations[i];
        return Whiten(errors, 1, Fill, whitenedDepartures);
    }

    /// <param name="fill">Writes an observation's <paramref name="k"/> numbers, over its standard deviation.</param>
    private double[] Whiten(ChannelErrors errors, int k, Action<int, Span<double>> fill, double[] whitened)
    {
        layout.Lone.ForEach(i => fill(i, whitened.AsSpan(i * k)));
        Workers.For(layout.Pieces.Count, piece =>
        {
            using var solver = new SubsetSolver(errors, k, whiten: true);
            foreach (var site in layout.Pieces[piece])
            {
                var observations = layout.Observations(site);
                solver.Select(layout.Rows(site));
                for (var j = 0; j < observations.Length; j++)
                    fill(observations[j], solver.Input(j));
                solver.Solve();
                for (var j = 0; j < observations.Length; j++)
                    solver.Output(j).CopyTo(whitened.AsSpan(observations[j] * k));
            }
        });
        return whitened;
    }
}
