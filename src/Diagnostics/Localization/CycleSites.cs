using EnsMon.Diagnostics.Grouping;
using EnsMon.Diagnostics.Observations;

namespace EnsMon.Diagnostics.Localization;

/// <summary>
/// The used observations of a cycle's main ensemble, as a series of chunks. A cycle that fits in a single chunk is never read again.
/// </summary>
/// <param name="readAgain">Reads the cycle's blocks once more, in the same order.</param>
/// <param name="firstPass">Sees each chunk while the blocks are first added.</param>
/// <param name="members">The size of the ensemble to take. Null takes the first that comes: see <see cref="BetterSize"/>.</param>
internal sealed class CycleSites(
    LocalSettings settings, Groups groups, Func<IEnumerable<CentredBlock>> readAgain, Action<SiteChunk> firstPass, int? members = null)
{
    private readonly EnsembleSizes sizes = new();
    private SiteChunk? chunk;
    private int? size;
    private bool spilled, anyUsed, usesSingleStates;

    public Domain Domain { get; private set; }

    public int Members { get; private set; }

    /// <summary>Why no local analysis can be solved.</summary>
    public string? Problem { get; private set; }

    public long WithoutPosition { get; private set; }

    /// <summary>Once all blocks are added: the main ensemble's size, if another was taken. The caller then starts again with it.</summary>
    public int? BetterSize => members is null && size is not null && size != sizes.Main ? sizes.Main : null;

    public long Count => chunk is null ? 0 : chunk.FirstOrdinal + chunk.Sites.Length;

    public void Add(CentredBlock block)
    {
        sizes.Add(block);
        usesSingleStates |= EnsembleSizes.Of(block) == 0 && HasUsed(block);
        if (size is null && HasUsed(block) && EnsembleSizes.Of(block) > 0)
            size = members ?? EnsembleSizes.Of(block);
        if (!anyUsed && block.Members > 0)
            (Domain, Members) = (block.Source.Domain, block.Members);
        if (Problem is not null || !IsTaken(block))
            return;
        anyUsed = true;
        Problem = Mismatch(block);
        if (Problem is null)
            WithoutPosition += Append(chunk ??= new SiteChunk(settings, groups, Members), block, firstPass);
    }

    public void EndFirstPass()
    {
        if (Members == 0 || (size is null && usesSingleStates))
            Problem ??= "the files hold no prior members for the used observations";
        if (Count == 0 && WithoutPosition > 0)
            Problem ??= $"none of the {WithoutPosition:N0} used observations has a position";
        if (Problem is null && chunk is not null)
            firstPass(chunk);
    }

    public void Visit(Action<SiteChunk> visit)
    {
        if (chunk is null)
            return;
        if (spilled)
        {
            var expected = Count;
            chunk.Restart(0);
            foreach (var block in readAgain().Where(IsTaken))
                Append(chunk, Mismatch(block) is null ? block : throw Changed(), visit);
            if (Count != expected)
                throw Changed();
        }
        visit(chunk);
    }

    private static bool HasUsed(CentredBlock block) => block.Source.Status.Contains(ObservationStatus.Used);

    private static InvalidDataException Changed() => new("the cycle's files changed while they were read");

    private bool IsTaken(CentredBlock block) => EnsembleSizes.Of(block) == size && HasUsed(block);

    private int Append(SiteChunk into, CentredBlock block, Action<SiteChunk> whenFull)
    {
        if (!into.HasRoomFor(block))
        {
            whenFull(into);
            into.Restart(Count);
            spilled = true;
        }
        return into.Append(block);
    }

    private string? Mismatch(CentredBlock block) => block switch
    {
        { Source.Prior.MembersAreSubset: true } => $"the files hold only some of the filter's members for {block.Source.Type}",
        { Members: 0 } => $"the R of {block.Source.Type} is unknown",
        _ when block.Source.Domain != Domain => "some observations lie on the sphere and others on a ring",
        _ => null,
    };
}
