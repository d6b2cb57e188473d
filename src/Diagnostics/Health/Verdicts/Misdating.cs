namespace EnsMon.Diagnostics.Health.Verdicts;

/// <param name="Written">When the last of the cycle's files was written.</param>
internal readonly record struct DatedCycle(DateTime Time, DateTime Written);

/// <summary>
/// Finds the cycles at either end of a stream whose time is a slip, such as 2062 for 2026. A long gap alone proves nothing, since a
/// stream may resume. Nor does the calendar, since a run may be set in any year. So it takes a gap and one more sign.
/// </summary>
internal static class Misdating
{
    /// <summary>Only so many cycles at each end of a stream bear on the answer.</summary>
    public const int Reach = 200;

    // A gap of more than this many usual intervals is long.
    private const int LongGap = 8;

    // More cycles than this beyond a gap are a run of their own.
    private const int MostStrays = 3;

    private const int OrderSample = 20;
    private const double OrderlyShare = 0.75;

    // An operational cycle is written within this time of its own.
    private static readonly TimeSpan RealTime = TimeSpan.FromDays(2);

    private static readonly TimeSpan ShortestMonth = TimeSpan.FromDays(28);

    /// <param name="all">In time order.</param>
    public static HashSet<DateTime> Find(IReadOnlyList<DatedCycle> all)
    {
        DatedCycle[] cycles = all.Count > 2 * Reach ? [.. all.Take(Reach), .. all.TakeLast(Reach)] : [.. all];
        if (UsualInterval([.. cycles.Select(cycle => cycle.Time)]) is not { } usual)
            return [];
        // The strays are always fewer than the rest.
        var end = cycles.Length / 2 + 1;
        while (end < cycles.Length && !AreStrays(cycles, end, usual))
            end++;
        HashSet<DateTime> found = [.. cycles[end..].Select(cycle => cycle.Time)];
        if (IsEarlyStray(cycles[..end], usual))
            found.Add(cycles[0].Time);
        return found;
    }

    /// <summary>The misdated cycle that was written after all the others, if there is one.</summary>
    public static DateTime? NewestAmong(IReadOnlyList<DatedCycle> misdated, DatedCycle latest) => misdated
        .Where(cycle => cycle.Written > latest.Written).OrderBy(cycle => cycle.Written)
        .Select(cycle => (DateTime?)cycle.Time).LastOrDefault();

    /// <summary>
    /// The earliest of the times that lie within a span of the last. Long gaps do not count, so that a misdated cycle which nothing
    /// has given away yet makes no other cycle old.
    /// </summary>
    /// <param name="times">In order.</param>
    public static DateTime? StartOfSpan(IReadOnlyList<DateTime> times, TimeSpan span)
    {
        if (UsualInterval(times) is not { } usual)
            return null;
        var passed = TimeSpan.Zero;
        for (var i = times.Count - 1; i > 0; i--)
        {
            var gap = times[i] - times[i - 1];
            passed += IsLong(gap, usual) ? TimeSpan.Zero : gap;
            if (passed > span)
                return times[i];
        }
        return null;
    }

    private static TimeSpan? UsualInterval(IReadOnlyList<DateTime> times)
    {
        var gaps = times.Zip(times.Skip(1), (earlier, later) => later - earlier).Order().ToList();
        return gaps.Count < 2 ? null : gaps[(gaps.Count - 1) / 2];
    }

    private static bool IsLong(TimeSpan gap, TimeSpan usual) => gap / LongGap > usual;

    private static bool AreStrays(DatedCycle[] cycles, int start, TimeSpan usual)
    {
        var gap = cycles[start].Time - cycles[start - 1].Time;
        if (gap <= 1.5 * usual)
            return false;
        var body = cycles[..start];
        var strays = cycles[start..];
        if (Array.Exists(strays, IsInRealTime))
            return false;
        if (IsLong(gap, usual) && LeapsIntoTheFuture(body[^1], strays))
            return true;
        return strays.Length <= MostStrays
            && (WentOnWithout(body, strays, usual) || Array.TrueForAll(strays, stray => FillsAHole(body, stray, usual)));
    }

    private static bool IsInRealTime(DatedCycle cycle) => cycle.Written >= cycle.Time && cycle.Written - cycle.Time <= RealTime;

    // A run that is set in the future is there already before the gap.
    private static bool LeapsIntoTheFuture(DatedCycle last, DatedCycle[] strays)
    {
        var gap = strays[0].Time - last.Time;
        var leaps = last.Time - last.Written < gap / 10 && Array.TrueForAll(strays, stray => stray.Time > stray.Written);
        return leaps && (strays.Length < MostStrays || Array.Exists(strays, stray => stray.Written < last.Written));
    }

    // The stream was under way when the strays came, which a backfill is not. The gap is measured as it was then.
    private static bool WentOnWithout(DatedCycle[] body, DatedCycle[] strays, TimeSpan usual)
    {
        var came = strays.Min(stray => stray.Written);
        if (Array.FindAll(body, cycle => cycle.Written <= came) is not [_, .., var frontThen])
            return false;
        var gap = strays[0].Time - frontThen.Time;
        var lastCame = strays.Max(stray => stray.Written);
        // One later file may be a rerun of the last cycle before an outage. A slip leaves a hole, or is a month or more.
        var leftAHole = body[^1].Time - body[^2].Time > usual;
        var hasGoneOn = body[^1].Written > lastCame && (body[^2].Written > lastCame || leftAHole || gap >= ShortestMonth);
        return hasGoneOn && IsLong(gap, usual) && WereWrittenInOrder([.. body.TakeLast(OrderSample)]);
    }

    // With its year put right, it is the one cycle that the stream lacks there.
    private static bool FillsAHole(DatedCycle[] body, DatedCycle stray, TimeSpan usual) => body.Zip(body.Skip(1))
        .Where(pair => pair.Second.Time - pair.First.Time == 2 * usual)
        .Select(pair => pair.First.Time + usual)
        .Any(hole => (hole.Month, hole.Day, hole.TimeOfDay) == (stray.Time.Month, stray.Time.Day, stray.Time.TimeOfDay));

    // The first cycle lies long before the second, yet came when the stream was under way.
    private static bool IsEarlyStray(DatedCycle[] cycles, TimeSpan usual)
    {
        DatedCycle[] next = [.. cycles.Skip(1).Take(OrderSample)];
        return next.Length >= MostStrays
            && IsLong(next[0].Time - cycles[0].Time, usual)
            && (FillsAHole(cycles[1..], cycles[0], usual)
                || (next.Take(MostStrays).All(cycle => cycle.Written < cycles[0].Written) && WereWrittenInOrder(next)));
    }

    // A copy of a folder writes its files in any order, and their times then say nothing.
    private static bool WereWrittenInOrder(DatedCycle[] cycles) =>
        cycles.Zip(cycles.Skip(1)).Count(pair => pair.First.Written <= pair.Second.Written) >= OrderlyShare * (cycles.Length - 1);
}
