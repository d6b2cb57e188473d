using System.Runtime.CompilerServices;
using EnsMon.Diagnostics.Observations;

namespace EnsMon.Diagnostics.Detail.Gathering;

/// <summary>What each observation adds to its level and to its box.</summary>
internal static class ObservationTerms
{
    /// <summary>One for each observation from <paramref name="start"/> on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Fill(CentredBlock block, int start, Span<DetailSums> terms)
    {
        ReadOnlySpan<ObservationStatus> status = block.Source.Status;
        ReadOnlySpan<double> value = block.Source.Value;
        ReadOnlySpan<double> error = block.Source.Error;
        ReadOnlySpan<double> meanB = block.PriorMean;
        ReadOnlySpan<double> meanA = block.PosteriorMean;
        ReadOnlySpan<double> varianceB = block.PriorVariance;
        ReadOnlySpan<double> varianceA = block.PosteriorVariance;
        ReadOnlySpan<double> crps = block.Crps;
        var correlated = block.Correlated;
        terms.Clear();
        for (var i = start; i < start + terms.Length; i++)
        {
            ref var term = ref terms[i - start];
            var omb = value[i] - meanB[i];
            term.Total = 1;
            if (status[i] != ObservationStatus.Used)
            {
                SetUnused(ref term, status[i], omb);
                continue;
            }
            var oma = value[i] - meanA[i];
            var precision = 1 / error[i];
            var weight = precision * precision;
            term.Used = 1;
            term.ErrorVariance = error[i] * error[i];
            SetDepartures(ref term, omb, oma, precision);
            SetSpreads(ref term, varianceB[i], varianceA[i], crps[i]);
            var posteriorDfs = correlated?.PosteriorDfs[i] ?? varianceA[i] * weight;
            SetDfs(ref term, posteriorDfs, correlated?.DeparturesDfs[i] ?? (meanA[i] - meanB[i]) * oma * weight);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void SetUnused(ref DetailSums term, ObservationStatus status, double omb)
    {
        term.Outliers = status == ObservationStatus.Outlier ? 1 : 0;
        term.Monitored = status == ObservationStatus.Monitored ? 1 : 0;
        if (status != ObservationStatus.Monitored || double.IsNaN(omb))
            return;
        term.MonitoredOmbCount = 1;
        term.MonitoredOmb = omb;
        term.MonitoredOmbSquared = omb * omb;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void SetDepartures(ref DetailSums term, double omb, double oma, double precision)
    {
        if (!double.IsNaN(omb))
        {
            var scaled = omb * precision;
            term.OmbCount = 1;
            term.Omb = omb;
            term.OmbSquared = omb * omb;
            term.ScaledOmb = scaled;
            term.ScaledOmbSquared = scaled * scaled;
        }
        if (!double.IsNaN(oma))
        {
            term.OmaCount = 1;
            term.Oma = oma;
            term.OmaSquared = oma * oma;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void SetSpreads(ref DetailSums term, double prior, double posterior, double crps)
    {
        if (!double.IsNaN(crps))
        {
            term.PriorSpreadCount = 1;
            term.PriorVariance = prior;
            term.Crps = crps;
        }
        if (!double.IsNaN(posterior))
        {
            term.PosteriorSpreadCount = 1;
            term.PosteriorVariance = posterior;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void SetDfs(ref DetailSums term, double posterior, double departures)
    {
        if (!double.IsNaN(posterior))
        {
            term.PosteriorDfsCount = 1;
            term.PosteriorDfs = posterior;
        }
        if (!double.IsNaN(departures))
        {
            term.DeparturesDfsCount = 1;
            term.DeparturesDfs = departures;
        }
    }
}
