namespace EnsMon.Diagnostics.Accumulation;

/// <summary>The covariance of two channels, and their variances. All is in units of σ.</summary>
internal readonly record struct PairMoments(double Covariance, double First, double Second)
{
    /// <summary>The most that the covariance can be.</summary>
    public double Bound => Math.Sqrt(Math.Max(0, First) * Math.Max(0, Second));

    public static PairMoments operator +(PairMoments a, PairMoments b) =>
        new(a.Covariance + b.Covariance, a.First + b.First, a.Second + b.Second);

    public static PairMoments operator *(PairMoments a, double factor) => new(a.Covariance * factor, a.First * factor, a.Second * factor);
}

/// <summary>The departures of two channels at the sites that have both, and what the background accounts for of them.</summary>
internal sealed class ChannelPairSums
{
    private double firstSum, secondSum;
    private PairMoments products, background;

    public long Sites { get; private set; }

    /// <summary>About each channel's own mean, times the sites less one.</summary>
    public PairMoments Departures =>
        products + new PairMoments(firstSum * secondSum, firstSum * firstSum, secondSum * secondSum) * (-1.0 / Sites);

    /// <summary>Times the sites less one.</summary>
    public PairMoments Background => background * ((Sites - 1.0) / Sites);

    public void Add(double first, double second, PairMoments ofBackground)
    {
        Sites++;
        firstSum += first;
        secondSum += second;
        products += new PairMoments(first * second, first * first, second * second);
        background += ofBackground;
    }
}
