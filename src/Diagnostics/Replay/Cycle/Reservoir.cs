namespace EnsMon.Diagnostics.Replay.Cycle;

/// <summary>A simple random sample of a stream, in random order, so that its first few are a random sample too.</summary>
internal sealed class Reservoir<T>(int size, Random random)
{
    private readonly List<T> items = [];

    public IReadOnlyList<T> Items => items;

    public long Population { get; private set; }

    /// <summary>Counts one more item, and says whether to <see cref="Put"/> it. Most are never built.</summary>
    public bool Draws(out int slot)
    {
        slot = (int)Math.Min(size, (long)(random.NextDouble() * ++Population));
        return slot < size;
    }

    public void Put(int slot, T item)
    {
        // Until the sample is full, this is the inside-out form of the Fisher–Yates shuffle.
        if (items.Count < size)
            items.Add(slot < items.Count ? items[slot] : item);
        items[slot] = item;
    }
}
