using System.Numerics;
using System.Runtime.CompilerServices;
using EnsMon.Diagnostics.Linear;
using EnsMon.Diagnostics.Observations;

namespace EnsMon.Diagnostics.Replay.Cycle;

/// <summary>A cycle's rows as a series of chunks. They are kept while they fit in memory, and else read again for each visit.</summary>
/// <param name="readAgain">Reads the blocks that were added once more, in the same order.</param>
/// <param name="keeps">Picks the places that belong; null takes all.</param>
internal sealed class CycleRows(
    int members, Domain domain, long memory, Func<IEnumerable<CentredBlock>> readAgain, Func<Place, bool>? keeps)
{
    private const int MostInChunk = 32768;

    private readonly int chunkRows = (int)Math.Clamp(memory / 8 / RowChunk.BytesPerRow(members), 64, MostInChunk);
    private readonly List<string> types = [];
    private readonly FileOrder order = new();
    private List<RowChunk>? kept = [];
    private RowChunk open = new(members, domain);

    public long Count { get; private set; }

    public IReadOnlyList<string> Types => types;

    public bool IsInMemory => kept is not null;

    public void Add(CentredBlock block) => Count += Pack(block, KeepOpenChunk);

    /// <param name="visit">Takes each chunk, and how many rows come before it.</param>
    public void Visit(Action<RowChunk, long> visit)
    {
        long visited = 0;
        void Pass(RowChunk chunk)
        {
            visit(chunk, visited);
            visited += chunk.Count;
        }
        kept?.ForEach(Pass);
        if (kept is null)
            Reread(Pass);
        Pass(open);
        if (visited != Count)
            throw new InvalidDataException("the cycle's files changed while they were read");
    }

    private void Reread(Action<RowChunk> whenFull)
    {
        open.Clear();
        foreach (var block in readAgain().Where(block => block.Count > 0 && block.Members == members && types.Contains(block.Source.Type)))
            Pack(block, () => whenFull(open));
    }

    private void KeepOpenChunk()
    {
        if ((kept?.Count + 2L) * chunkRows * RowChunk.BytesPerRow(members) > memory)
            kept = null;
        if (kept is null)
            return;
        kept.Add(open);
        open = new RowChunk(members, domain);
    }

    /// <summary>Returns how many rows the block gave.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Pack(CentredBlock block, Action whenFull)
    {
        var source = block.Source;
        if (!types.Contains(source.Type))
            types.Add(source.Type);
        var type = types.IndexOf(source.Type);
        var firstRank = order.StartOf(source);
        var packed = 0;
        open.Reserve(Math.Min(chunkRows, (int)BitOperations.RoundUpToPowerOf2((uint)(open.Count + block.Count))));
        for (var i = 0; i < block.Count; i++)
        {
            if (source.Status[i] != ObservationStatus.Used || !Place.IsKnown(source, i))
                continue;
            var place = Place.Of(source, i);
            if (keeps?.Invoke(place) == false)
                continue;
            if (open.Count == chunkRows)
            {
                whenFull();
                open.Clear();
                open.Reserve(chunkRows);
            }
            var row = open.Append(place, type, firstRank + (source.SourceRows?[i] ?? i));
            Precision.Narrow(block.WhitenedRow(i), row);
            row[members] = (float)block.WhitenedDeparture(i);
            packed++;
        }
        return packed;
    }
}
