using System.Buffers;
using System.Numerics.Tensors;
using System.Runtime.InteropServices;
using EnsMon.Diagnostics.Linear;
using EnsMon.Diagnostics.Observations;
using EnsMon.Diagnostics.Statistics;

namespace EnsMon.Diagnostics.Accumulation;

/// <param name="Regions">Bit i stands for region i.</param>
/// <param name="Layer">An index into the layers, or −1.</param>
internal readonly record struct CellKey(ulong Regions, int Layer, int Channel);

/// <summary>The observations of one type that share their regions, layer and channel. Every reported group is a union of cells.</summary>
internal sealed class Cell(CellKey key)
{
    // Few enough rows to stay in cache between being written and being multiplied.
    private const int RowsPerProduct = 512;
    private const int RowsAhead = 6;
    private const double NoEffectVarianceRatio = 1e-6;

    // Leaves room for the rounding of single-precision files.
    private const double AboveOneLimit = 1.001;

    private ObservationSums sums = ObservationSums.Zero;
    private ObservationSums monitored = ObservationSums.Zero;

    public CellKey Key => key;

    public ObservationSums Sums => sums;

    /// <summary>The innovations of the monitored observations, which <see cref="Sums"/> leaves out.</summary>
    public ObservationSums MonitoredSums => monitored;

    /// <summary>Its type or its channel is <see cref="Passive"/>. That is known once the cycle has been read.</summary>
    public bool IsPassive { get; set; }

    public long[] StatusCounts { get; } = new long[(int)ObservationStatus.NotSelected + 1];

    public long[]? Ranks { get; private set; }

    /// <summary>The lower triangle of this cell's share of G.</summary>
    public double[]? Gram { get; private set; }

    /// <summary>The size of <see cref="Gram"/>.</summary>
    public int Members { get; private set; }

    /// <summary>Σ (v − a), with v and a the prior and posterior variance over σ².</summary>
    public double VarianceReduction { get; private set; }

    /// <summary>Σ v²/(1 + v): the reduction that each observation would bring about alone.</summary>
    public double LeastReduction { get; private set; }

    public void Add(CentredBlock block, ReadOnlySpan<int> observations)
    {
        AddSums(block, observations);
        if (block.Members > 0)
            AddGram(block, observations);
    }

    /// <summary>tr((I + G)⁻¹ G_cell), given the full K × K inverse.</summary>
    public void SetPriorDfs(ReadOnlySpan<double> inverse)
    {
        if (Gram is null)
            return;
        double trace = 0;
        for (var i = 0; i < Members; i++)
        {
            var row = i * Members;
            trace += 2 * TensorPrimitives.Dot(inverse.Slice(row, i), Gram.AsSpan(row, i)) + inverse[row + i] * Gram[row + i];
        }
        sums.PriorDfs = trace;
        sums.PriorDfsCount = sums.Used;
    }

    public void Merge(Cell other)
    {
        sums += other.sums;
        monitored += other.monitored;
        VarianceReduction += other.VarianceReduction;
        LeastReduction += other.LeastReduction;
        Totals.Add(StatusCounts, other.StatusCounts);
        Ranks = Totals.Add(Ranks, other.Ranks);
        Gram = Totals.Add(Gram, other.Gram);
        Members = Math.Max(Members, other.Members);
    }

    private void AddSums(CentredBlock block, ReadOnlySpan<int> observations)
    {
        ReadOnlySpan<double> value = block.Source.Value;
        ReadOnlySpan<double> error = block.Source.Error;
        ReadOnlySpan<double> meanB = block.PriorMean;
        ReadOnlySpan<double> meanA = block.PosteriorMean;
        ReadOnlySpan<double> varianceB = block.PriorVariance;
        ReadOnlySpan<double> varianceA = block.PosteriorVariance;
        ReadOnlySpan<ObservationStatus> statuses = block.Source.Status;
        ReadOnlySpan<int> ranks = block.Rank;
        var correlated = block.Correlated;
        var rankBins = block.Source.Prior.Members?.Members + 1 ?? 0;
        var checks = block.Source.MarksOutliers ? 1 : 0;
        ReadOnlySpan<double> crps = block.Crps;
        DepartureProducts products = default;
        MonitoredDepartures passive = default;
        long crpsCount = 0;
        double crpsSum = 0;
        foreach (var i in observations)
        {
            var status = statuses[i];
            StatusCounts[(int)status]++;
            if (status is not (ObservationStatus.Used or ObservationStatus.Outlier or ObservationStatus.Monitored))
                continue;
            var precision = 1 / error[i];
            var weight = precision * precision;
            var omb = value[i] - meanB[i];
            var oma = value[i] - meanA[i];
            ref var tested = ref status == ObservationStatus.Monitored ? ref monitored : ref sums;
            tested.OutlierChecks += checks;
            AddInnovation(ref tested, omb * precision, varianceB[i] * weight);
            if (status == ObservationStatus.Monitored)
            {
                passive.Add(omb, oma);
                continue;
            }
            if (ranks[i] >= 0)
            {
                Ranks ??= new long[rankBins];
                Ranks[ranks[i]]++;
            }
            if (status != ObservationStatus.Used)
                continue;
            sums.ErrorVariance += error[i] * error[i];
            var increment = meanA[i] - meanB[i];
            AddDepartures(omb, oma, correlated?.DeparturesDfs[i] ?? increment * oma * weight);
            AddSpreads(varianceB[i], varianceA[i], weight, correlated?.PosteriorDfs[i]);
            products.Add(omb, oma, weight);
            if (double.IsNaN(crps[i]))
                continue;
            crpsCount++;
            crpsSum += crps[i];
        }
        products.AddTo(ref sums);
        passive.AddTo(ref sums);
        sums.CrpsCount += crpsCount;
        sums.Crps += crpsSum;
        sums.Total += observations.Length;
        sums.Used = StatusCounts[(int)ObservationStatus.Used];
        sums.Monitored = StatusCounts[(int)ObservationStatus.Monitored];
        sums.Outliers = StatusCounts[(int)ObservationStatus.Outlier];
    }

    private static void AddInnovation(ref ObservationSums sums, double scaled, double varianceRatio)
    {
        if (double.IsNaN(scaled + varianceRatio))
            return;
        sums.InnovationCount++;
        sums.InnovationRatio += scaled * scaled / (1 + varianceRatio);
        sums.ScaledInnovation += scaled;
        sums.ScaledInnovationSquared += scaled * scaled;
        sums.InnovationVarianceRatio += varianceRatio;
    }

    private void AddDepartures(double omb, double oma, double dfs)
    {
        if (!double.IsNaN(omb))
        {
            sums.OmbCount++;
            sums.Omb += omb;
            sums.OmbSquared += omb * omb;
        }
        if (!double.IsNaN(oma))
        {
            sums.OmaCount++;
            sums.Oma += oma;
            sums.OmaSquared += oma * oma;
        }
        if (!double.IsNaN(dfs))
        {
            sums.DeparturesDfsCount++;
            sums.DeparturesDfs += dfs;
        }
    }

    private void AddSpreads(double prior, double posterior, double weight, double? correlatedDfs)
    {
        var v = prior * weight;
        var a = posterior * weight;
        var dfs = correlatedDfs ?? a;
        if (!double.IsNaN(prior))
        {
            sums.PriorSpreadCount++;
            sums.PriorVariance += prior;
            sums.PriorVarianceRatio += v;
            sums.NoEffect += v < NoEffectVarianceRatio ? 1 : 0;
        }
        if (!double.IsNaN(posterior))
        {
            sums.PosteriorSpreadCount++;
            sums.PosteriorVariance += posterior;
        }
        if (!double.IsNaN(dfs))
        {
            sums.PosteriorDfsCount++;
            sums.PosteriorDfs += dfs;
        }
        // The bounds that betray inflation hold for a diagonal R only.
        if (correlatedDfs is not null)
            return;
        sums.AboveOne += a > AboveOneLimit ? 1 : 0;
        if (!double.IsNaN(v + a))
        {
            VarianceReduction = VarianceReduction + v - a;
            LeastReduction += v * v / (1 + v);
        }
    }

    private void AddGram(CentredBlock block, ReadOnlySpan<int> observations)
    {
        var k = block.Members;
        var partnerRows = block.Correlated?.PartnerRows;
        var status = block.Source.Status;
        var buffer = ArrayPool<double>.Shared.Rent(2 * RowsPerProduct * k);
        var rows = buffer.AsSpan(0, RowsPerProduct * k);
        var partners = buffer.AsSpan(RowsPerProduct * k);
        for (var next = 0; next < observations.Length;)
        {
            var count = 0;
            for (; next < observations.Length && count < RowsPerProduct; next++)
            {
                var i = observations[next];
                if (next + RowsAhead < observations.Length)
                    Cache.Prefetch(MemoryMarshal.AsBytes(block.PriorRow(observations[next + RowsAhead])));
                if (status[i] != ObservationStatus.Used)
                    continue;
                block.PriorRow(i).CopyTo(rows[(count * k)..]);
                partnerRows?.AsSpan(i * k, k).CopyTo(partners[(count * k)..]);
                count++;
            }
            if (count == 0)
                break;
            Gram ??= new double[k * k];
            Members = k;
            if (partnerRows is null)
                Kernels.Default.AddGram(rows, count, k, Gram);
            else
                Kernels.Default.AddCrossGram(rows, partners, count, k, Gram);
        }
        ArrayPool<double>.Shared.Return(buffer);
    }
}
