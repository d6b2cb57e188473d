using EnsMon.Diagnostics.Comparing.Results;

namespace EnsMon.Diagnostics.Comparing.Sums;

/// <summary>The sums of one group in both runs. They add across groups and cycles.</summary>
internal sealed class ComparedSums
{
    public Both OmbSquared { get; set; }

    public Both Omb { get; set; }

    public Both Crps { get; set; }

    public Both InnovationRatio { get; set; }

    public Both PriorVariance { get; set; }

    public Both ErrorVariance { get; set; }

    public Both PosteriorDfs { get; set; }

    public Both DeparturesDfs { get; set; }

    /// <summary>The sums are the numbers of observations.</summary>
    public Both Used { get; set; }

    /// <summary>Σ (O−B)², together with the observations that one run rejected. Rejecting its worst departures flatters a run.</summary>
    public Both OmbSquaredWithRejected { get; set; }

    /// <summary>0 until a cycle is closed.</summary>
    public int Cycles { get; private set; }

    public Both Of(ComparedStatistic statistic) =>
        statistic == ComparedStatistic.OmbRms ? OmbSquared
        : statistic == ComparedStatistic.OmbBias ? Omb
        : statistic == ComparedStatistic.Crps ? Crps
        : statistic == ComparedStatistic.InnovationRatio ? InnovationRatio
        : statistic == ComparedStatistic.PriorSpread ? PriorVariance
        : statistic == ComparedStatistic.ObservationError ? ErrorVariance
        : statistic == ComparedStatistic.PosteriorDfs ? PosteriorDfs
        : statistic == ComparedStatistic.DeparturesDfs ? DeparturesDfs
        : statistic == ComparedStatistic.Used ? Used
        : throw new ArgumentOutOfRangeException(nameof(statistic));

    public void Add(ComparedSums other)
    {
        OmbSquared += other.OmbSquared;
        Omb += other.Omb;
        Crps += other.Crps;
        InnovationRatio += other.InnovationRatio;
        PriorVariance += other.PriorVariance;
        ErrorVariance += other.ErrorVariance;
        PosteriorDfs += other.PosteriorDfs;
        DeparturesDfs += other.DeparturesDfs;
        Used += other.Used;
        OmbSquaredWithRejected += other.OmbSquaredWithRejected;
        Cycles += other.Cycles;
    }

    /// <summary>Marks the sums as those of one whole cycle. What is given per cycle becomes one term.</summary>
    public void CloseCycle()
    {
        PosteriorDfs = PosteriorDfs.AsOneTerm();
        DeparturesDfs = DeparturesDfs.AsOneTerm();
        Used = Used.AsOneTerm();
        Cycles = 1;
    }
}
