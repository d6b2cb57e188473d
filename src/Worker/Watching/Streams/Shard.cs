using System.Globalization;

namespace EnsMon.Worker.Watching.Streams;

/// <summary>
/// One of several shares of a stream: every <paramref name="Count"/>th day, in UTC. It depends on nothing but a cycle's time, so files
/// that arrive later move no cycle to another share. A day stays together because each of its replays starts from the one before.
/// </summary>
internal sealed record Shard(int Index, int Count)
{
    public static Shard Whole { get; } = new(0, 1);

    /// <summary>Reads I/N; null where the text is no such thing.</summary>
    public static Shard? Parse(string text)
    {
        static int? Number(string digits) =>
            int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out var number) ? number : null;
        return text.Split('/').Select(Number).ToList() is [{ } index, { } count] && index < count ? new Shard(index, count) : null;
    }

    public static int IndexOf(DateTime time, int count) => DateOnly.FromDateTime(time).DayNumber % count;

    public bool Holds(DateTime time) => IndexOf(time, Count) == Index;

    public override string ToString() => $"{Index}/{Count}";
}
