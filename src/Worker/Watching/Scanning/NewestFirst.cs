namespace EnsMon.Worker.Watching.Scanning;

/// <summary>
/// The order of work: the few newest cycles ever seen, latest first, and then the rest from the oldest on.
/// Going on backwards would have every stored cycle judged again after each step.
/// </summary>
internal sealed class NewestFirst
{
    private const int Few = 8;

    private readonly SortedSet<DateTime> newest = [];

    public void See(IEnumerable<DateTime> times)
    {
        foreach (var time in times)
        {
            if (newest.Add(time) && newest.Count > Few)
                newest.Remove(newest.Min);
        }
    }

    public bool IsAmongNewest(DateTime time) => newest.Contains(time);

    /// <summary>Lower goes first.</summary>
    public long Rank(DateTime time) => IsAmongNewest(time) ? -time.Ticks : time.Ticks;
}
