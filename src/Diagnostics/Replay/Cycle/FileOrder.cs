using EnsMon.Diagnostics.Observations;

namespace EnsMon.Diagnostics.Replay.Cycle;

/// <summary>Restores the order of the files, which readers break up when they split a run of rows by type.</summary>
internal sealed class FileOrder
{
    private int runStart, runLength, lastFirstRow = int.MaxValue;

    /// <summary>Takes each block in turn. An observation's rank is the result, plus its source row or else its index.</summary>
    public int StartOf(ObservationBlock block)
    {
        // The blocks of one run come in the order of their first rows.
        var firstRow = block.SourceRows?[0] ?? 0;
        if (firstRow <= lastFirstRow)
            (runStart, runLength) = (runStart + runLength, 0);
        lastFirstRow = block.SourceRows is null ? int.MaxValue : firstRow;
        runLength = Math.Max(runLength, block.SourceRows?.Max() + 1 ?? block.Count);
        return runStart;
    }
}
