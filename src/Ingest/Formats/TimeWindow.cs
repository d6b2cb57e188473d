namespace EnsMon.Ingest.Cycles;

/// <summary>The times of a file's first and last observation, in UTC.</summary>
public sealed record TimeWindow(DateTime First, DateTime Last)
{
    private static readonly int[] RoundSeconds = [86400, 43200, 21600, 10800, 3600, 1800, 900, 600, 300, 60, 30, 10];

    /// <summary>The window of a global system, assumed where a folder shows no rhythm of its own.</summary>
    internal static TimeSpan Usual { get; } = TimeSpan.FromHours(6);

    internal TimeSpan Length => Last - First;

    internal DateTime Middle => First + Length / 2;

    /// <summary>
    /// The likeliest cycle time: the roundest one in the middle half of the window, so that adjacent windows never get the same.
    /// A few observations just beside a full hour, as in the head of a longer file, get that hour.
    /// </summary>
    public DateTime GuessCycle()
    {
        var hour = Round(Middle, 3600);
        if (Length > TimeSpan.Zero && Length < TimeSpan.FromMinutes(10) && DistanceTo(hour) < TimeSpan.FromSeconds(15))
            return hour;
        return RoundSeconds.Select(unit => Round(Middle, unit)).FirstOrDefault(Surrounds, Round(Middle, 1));
    }

    /// <summary>Zero for a time inside the window.</summary>
    public TimeSpan DistanceTo(DateTime time) => time < First ? First - time : time > Last ? time - Last : TimeSpan.Zero;

    /// <summary>Whether a time lies in the middle half of the window.</summary>
    internal bool Surrounds(DateTime time) => (time - Middle).Duration() <= Length / 4;

    internal TimeWindow Union(TimeWindow other) => new(First < other.First ? First : other.First, Last > other.Last ? Last : other.Last);

    private static DateTime Round(DateTime time, int seconds)
    {
        var unit = seconds * TimeSpan.TicksPerSecond;
        return new DateTime(Math.Min((time.Ticks + unit / 2) / unit, DateTime.MaxValue.Ticks / unit) * unit, DateTimeKind.Utc);
    }
}
