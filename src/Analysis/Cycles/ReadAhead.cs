using System.Collections.Concurrent;
using EnsMon.Diagnostics;
using EnsMon.Diagnostics.Observations;
using EnsMon.Ingest.Cycles;

namespace EnsMon.Analysis.Cycles;

/// <summary>Reads and centres the next blocks while the caller sums this one, once blocks are large enough to pay for a thread.</summary>
internal static class ReadAhead
{
    private const int WorthAThread = 1000, Depth = 1;

    public static IEnumerable<CentredBlock> Blocks(CycleInput input)
    {
        using var blocks = input.ReadBlocks().GetEnumerator();
        var more = blocks.MoveNext();
        for (; more && (Workers.Count == 1 || blocks.Current.Count < WorthAThread); more = blocks.MoveNext())
            yield return new CentredBlock(blocks.Current);
        foreach (var block in more ? OnOwnThread(blocks) : [])
            yield return block;
    }

    /// <summary>From the current block on.</summary>
    private static IEnumerable<CentredBlock> OnOwnThread(IEnumerator<ObservationBlock> blocks)
    {
        using var ready = new BlockingCollection<CentredBlock>(Depth);
        using var abandoned = new CancellationTokenSource();
        var reader = Task.Factory.StartNew(() => Fill(ready, blocks, abandoned.Token), TaskCreationOptions.LongRunning);
        try
        {
            foreach (var block in ready.GetConsumingEnumerable())
                yield return block;
            reader.GetAwaiter().GetResult();
        }
        finally
        {
            // The reader's files must not be closed under it.
            abandoned.Cancel();
            reader.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing).GetAwaiter().GetResult();
        }
    }

    private static void Fill(BlockingCollection<CentredBlock> ready, IEnumerator<ObservationBlock> blocks, CancellationToken abandoned)
    {
        try
        {
            do
                ready.Add(new CentredBlock(blocks.Current), abandoned);
            while (blocks.MoveNext());
        }
        finally
        {
            ready.CompleteAdding();
        }
    }
}
