using EnsMon.Ingest.Formats;

namespace EnsMon.Ingest.Runs;

/// <summary>The sketches of several files as one: the lowest hashes of all their rows.</summary>
internal sealed class KeySet
{
    // Fewer equal rows may be reports that really came twice.
    private const int FewestShared = 3;

    public KeySet(IEnumerable<RowSketch> sketches)
    {
        foreach (var sketch in sketches)
        {
            Limit = Math.Min(Limit, sketch.Limit);
            Keys.UnionWith([.. sketch.ReadKeys()]);
        }
        Keys.RemoveWhere(key => key > Limit);
    }

    public HashSet<ulong> Keys { get; } = [];

    /// <summary>Every row with a hash up to this is among the keys.</summary>
    public ulong Limit { get; } = ulong.MaxValue;

    /// <summary>Whether at least half of the rows of the smaller one are in the other too.</summary>
    public bool Overlaps(KeySet other)
    {
        var shared = Keys.Count(other.Keys.Contains);
        var fewer = Math.Min(Keys.Count(key => key <= other.Limit), other.Keys.Count(key => key <= Limit));
        return 2 * shared >= fewer && (shared >= FewestShared || (shared > 0 && Keys.SetEquals(other.Keys)));
    }
}
