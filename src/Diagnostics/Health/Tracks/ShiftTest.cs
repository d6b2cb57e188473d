namespace EnsMon.Diagnostics.Health.Tracks;

/// <summary>The one test for a change of level: the larger the change, the fewer cycles need show it.</summary>
/// <param name="least">The least change that counts: negative for a fall, positive for a rise.</param>
/// <param name="sigmas">How many standard deviations of noise widen it.</param>
internal sealed class ShiftTest(Track track, double least, double sigmas)
{
    /// <summary>An alarm lasts until the change is below this share of its limit.</summary>
    public const double Release = 0.5;

    // One cycle is enough at this many times its limit.
    private const double Gross = 2.5;

    // A short history has not shown all that is normal, so limits are wider by 1 + this over its length.
    private const double YouthCycles = 6;

    /// <summary>A factor on the limit.</summary>
    public double Strictness { get; init; } = 1;

    /// <summary>Variance that each cycle's circumstances add. It delays an alarm, but ends none.</summary>
    public double[]? Disturbance { get; init; }

    /// <summary>Whether the change has been beyond its limit for long enough to raise an alarm.</summary>
    public bool Holds => Score(2) >= 1 || Sustained(5) >= 1 || Sustained(Track.LongestWindow) >= 1;

    public bool IsGross => Score(1) >= Gross;

    /// <summary>Whether enough of the change is left to keep an alarm up.</summary>
    public bool Lingers => track.Lingering(Direction) >= Release * Limit(Track.LongestWindow, null);

    /// <summary>The same for most of the last five cycles, which two low ones of a noisy series do not end.</summary>
    public bool MostlyLingers => track.Change(Direction, 5) >= Release * Limit(Track.LongestWindow, null);

    /// <summary>Whether the latest cycle alone is back to normal.</summary>
    public bool HasReturned => Direction * track.Latest < Release * Limit(Track.LongestWindow, null);

    /// <summary>The change, with its sign, that counts where it lasts two cycles.</summary>
    public double Bound => Direction * Limit(2, Disturbance);

    private int Direction => least < 0 ? -1 : 1;

    /// <summary>The share of its limit that the change has held over a window; 0 where the last two cycles show little of it.</summary>
    public double Sustained(int window)
    {
        var isCurrent = track.Change(Direction, 2) >= Release * track.Change(Direction, window) || Score(2) >= Release;
        return isCurrent ? Math.Max(0, Score(window)) : 0;
    }

    private double Score(int window) => track.Change(Direction, window) / Limit(window, Disturbance);

    private double Limit(int window, double[]? disturbance) =>
        Strictness * double.Hypot(least, sigmas * track.Noise(window, disturbance)) * (1 + (YouthCycles / track.Samples));
}
