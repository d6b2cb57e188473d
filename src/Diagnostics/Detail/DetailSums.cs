using System.Numerics;
using System.Runtime.CompilerServices;

namespace EnsMon.Diagnostics.Detail;

/// <summary>
/// The sums of one level or box: fewer than a type keeps, since a cycle has a thousand such groups. They add across groups and cycles.
/// Each sum is over the observations of the count above it, and means nothing where that count is 0.
/// </summary>
internal record struct DetailSums : IAdditionOperators<DetailSums, DetailSums, DetailSums>
{
    /// <summary>Every observation, whatever became of it.</summary>
    public long Total { get; set; }
    public long Monitored { get; set; }
    public long Outliers { get; set; }

    public long Used { get; set; }

    /// <summary>Σσ².</summary>
    public double ErrorVariance { get; set; }

    // Used observations with O−B.
    public long OmbCount { get; set; }
    public double Omb { get; set; }
    public double OmbSquared { get; set; }

    /// <summary>Σ (O−B)/σ.</summary>
    public double ScaledOmb { get; set; }

    /// <summary>Σ (O−B)²/σ².</summary>
    public double ScaledOmbSquared { get; set; }

    // Used observations with O−A.
    public long OmaCount { get; set; }
    public double Oma { get; set; }
    public double OmaSquared { get; set; }

    // Used observations with O−B and a prior spread.
    public long PriorSpreadCount { get; set; }
    public double PriorVariance { get; set; }
    public double Crps { get; set; }

    // Used observations with a posterior spread.
    public long PosteriorSpreadCount { get; set; }
    public double PosteriorVariance { get; set; }

    // The two DFS estimators that give each observation a value of its own.
    public long PosteriorDfsCount { get; set; }
    public double PosteriorDfs { get; set; }
    public long DeparturesDfsCount { get; set; }
    public double DeparturesDfs { get; set; }

    // Monitored observations with O−B.
    public long MonitoredOmbCount { get; set; }
    public double MonitoredOmb { get; set; }
    public double MonitoredOmbSquared { get; set; }

    public static DetailSums operator +(DetailSums a, DetailSums b)
    {
        a.Add(b);
        return a;
    }

    public static DetailSums Sum(IEnumerable<DetailSums> parts) => parts.Aggregate(default(DetailSums), (total, part) => total + part);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(in DetailSums other)
    {
        Total += other.Total;
        Monitored += other.Monitored;
        Outliers += other.Outliers;
        Used += other.Used;
        ErrorVariance += other.ErrorVariance;
        OmbCount += other.OmbCount;
        Omb += other.Omb;
        OmbSquared += other.OmbSquared;
        ScaledOmb += other.ScaledOmb;
        ScaledOmbSquared += other.ScaledOmbSquared;
        OmaCount += other.OmaCount;
        Oma += other.Oma;
        OmaSquared += other.OmaSquared;
        PriorSpreadCount += other.PriorSpreadCount;
        PriorVariance += other.PriorVariance;
        Crps += other.Crps;
        PosteriorSpreadCount += other.PosteriorSpreadCount;
        PosteriorVariance += other.PosteriorVariance;
        PosteriorDfsCount += other.PosteriorDfsCount;
        PosteriorDfs += other.PosteriorDfs;
        DeparturesDfsCount += other.DeparturesDfsCount;
        DeparturesDfs += other.DeparturesDfs;
        MonitoredOmbCount += other.MonitoredOmbCount;
        MonitoredOmb += other.MonitoredOmb;
        MonitoredOmbSquared += other.MonitoredOmbSquared;
    }
}
