using System.Numerics;
using EnsMon.Diagnostics.Detail;
using EnsMon.Diagnostics.Statistics;

namespace EnsMon.Diagnostics.Explaining.Sums;

/// <summary>The few sums that are compared, alike for every kind of place. They add across places and cycles.</summary>
internal record struct Tally : IAdditionOperators<Tally, Tally, Tally>
{
    public double Total { get; init; }
    public double Rejected { get; init; }
    public double Used { get; init; }
    public double ErrorVariance { get; init; }

    /// <summary>The departures that the next four sums are of: O−B, or for a member its H(x) less the members' mean.</summary>
    public double Count { get; init; }
    public double Sum { get; init; }
    public double Squares { get; init; }

    /// <summary>For stations and members: the same over the size that each departure should have.</summary>
    public double ScaledSum { get; init; }
    public double ScaledSquares { get; init; }

    public double SpreadCount { get; init; }
    public double Variance { get; init; }

    /// <summary>By the posterior estimator, over the used observations.</summary>
    public double Dfs { get; init; }

    public readonly double Bias => Sum / Count;
    public readonly double Rms => Math.Sqrt(Squares / Count);
    public readonly double ScaledRms => Math.Sqrt(ScaledSquares / Count);
    public readonly double Error => Math.Sqrt(ErrorVariance / Used);
    public readonly double Spread => Math.Sqrt(Variance / SpreadCount);

    public static Tally Of(in ObservationSums sums) => new()
    {
        Total = sums.Total,
        Rejected = sums.Total - sums.Used - sums.Monitored,
        Used = sums.Used,
        ErrorVariance = sums.ErrorVariance,
        Count = sums.OmbCount,
        Sum = sums.Omb,
        Squares = sums.OmbSquared,
        SpreadCount = sums.PriorSpreadCount,
        Variance = sums.PriorVariance,
        Dfs = sums.PosteriorDfsCount > 0 || sums.Used == 0 ? sums.PosteriorDfs : double.NaN,
    };

    public static Tally Of(in DetailSums sums) => new()
    {
        Total = sums.Total,
        Rejected = sums.Total - sums.Used - sums.Monitored,
        Used = sums.Used,
        ErrorVariance = sums.ErrorVariance,
        Count = sums.OmbCount,
        Sum = sums.Omb,
        Squares = sums.OmbSquared,
        SpreadCount = sums.PriorSpreadCount,
        Variance = sums.PriorVariance,
    };

    public static Tally Of(in StationSums sums) => new()
    {
        Total = sums.Total,
        Count = sums.Count,
        Sum = sums.Omb,
        Squares = sums.OmbSquared,
        ScaledSum = sums.Z,
        ScaledSquares = sums.ZSquared,
    };

    /// <summary>Scaled by the RMS distance of all members from their mean. Empty where there is no spread.</summary>
    public static Tally Of(MemberSums member) => member.UsualSquares is > 0 and < double.PositiveInfinity
        ? new()
        {
            Total = member.Count,
            Count = member.Count,
            Sum = member.Offset,
            ScaledSum = member.ScaledOffset / Math.Sqrt(member.UsualSquares / member.Count),
            ScaledSquares = member.ScaledSquares / (member.UsualSquares / member.Count),
        }
        : default;

    public static Tally operator +(Tally a, Tally b) => new()
    {
        Total = a.Total + b.Total,
        Rejected = a.Rejected + b.Rejected,
        Used = a.Used + b.Used,
        ErrorVariance = a.ErrorVariance + b.ErrorVariance,
        Count = a.Count + b.Count,
        Sum = a.Sum + b.Sum,
        Squares = a.Squares + b.Squares,
        ScaledSum = a.ScaledSum + b.ScaledSum,
        ScaledSquares = a.ScaledSquares + b.ScaledSquares,
        SpreadCount = a.SpreadCount + b.SpreadCount,
        Variance = a.Variance + b.Variance,
        Dfs = a.Dfs + b.Dfs,
    };

    public static Tally Pool(ReadOnlySpan<Tally> parts)
    {
        Tally total = default;
        foreach (var part in parts)
            total += part;
        return total;
    }
}
