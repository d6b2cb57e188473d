using EnsMon.Diagnostics.Localization;
using EnsMon.Diagnostics.Observations;

namespace EnsMon.Diagnostics.Replay.Cycle;

/// <summary>Collects what a replay needs from a cycle's blocks, and notes what it has to leave out.</summary>
/// <param name="memory">The bytes that the replay may take.</param>
/// <param name="readAgain">Reads the cycle's blocks once more, in the same order.</param>
/// <param name="patch">The part of the network to take; null for all of it.</param>
internal sealed class ReplayInput(
    ReplaySettings settings, LocalSettings local, long memory, Func<IEnumerable<CentredBlock>> readAgain, Patch? patch = null)
{
    private readonly SortedSet<string> withoutMembers = new(StringComparer.Ordinal);

    public ReplaySettings Settings => settings;

    public LocalSettings Local => local;

    /// <summary>The bytes that are left for the sums of trial replays.</summary>
    public long MemoryForSums => memory / 16;

    public Domain Domain { get; private set; }

    public int Members { get; private set; }

    /// <summary>Null until a block has used observations with prior members.</summary>
    public CycleRows? Rows { get; private set; }

    public CycleSample Sample { get; } = new(settings.Sites, local.Seed, patch is null ? null : patch.HoldsSite);

    /// <summary>The used observations, whether they give a row or not.</summary>
    public long Used { get; private set; }

    public IReadOnlyCollection<string> TypesWithoutMembers => withoutMembers;

    /// <summary>The types differ in their ensemble size or their domain.</summary>
    public bool IsMixed { get; private set; }

    public void Add(CentredBlock block)
    {
        var used = block.Source.Status.Count(ObservationStatus.Used);
        Used += used;
        if (Rows is null)
            (Domain, Members) = (block.Source.Domain, block.Members);
        if (used == 0)
            return;
        if (block.Members == 0)
        {
            withoutMembers.Add(block.Source.Type);
            return;
        }
        IsMixed |= block.Members != Members || block.Source.Domain != Domain;
        if (IsMixed)
            return;
        Rows ??= new CycleRows(Members, Domain, memory - MemoryForSums, readAgain, patch is null ? null : patch.HoldsRow);
        Rows.Add(block);
        Sample.Add(block);
    }

    /// <summary>Reads the cycle again, and takes only a part of its network.</summary>
    public ReplayInput Within(Patch part)
    {
        var input = new ReplayInput(settings, local, memory, readAgain, part);
        foreach (var block in readAgain())
            input.Add(block);
        return input;
    }
}

/// <summary>The rows around a place. The sites lie near its centre, away from the rows that are left out.</summary>
/// <param name="RowChordSquared">With <paramref name="SiteChordSquared"/>, how far from the centre each may lie.</param>
internal sealed record Patch(Place Centre, double RowChordSquared, double SiteChordSquared)
{
    public bool HoldsRow(Place place) => Centre.ChordSquaredTo(place) <= RowChordSquared;

    public bool HoldsSite(Place place) => Centre.ChordSquaredTo(place) <= SiteChordSquared;
}
