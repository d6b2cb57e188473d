using EnsMon.Diagnostics.Comparing.Pairing;
using EnsMon.Ingest.Archives;

namespace EnsMon.Analysis.Comparing;

/// <summary>Both runs' rows of one cycle. If they overfill memory, they go to a scratch file and come back in shares.</summary>
internal sealed class RowStore(int mostRows) : IDisposable
{
    // The system gives memory only to the part that is written.
    private ObservationRow[] held = GC.AllocateUninitializedArray<ObservationRow>(mostRows);
    private int count;
    private ScratchList<ObservationRow>? spilled;

    public void Add(ReadOnlySpan<ObservationRow> rows)
    {
        if (count + rows.Length > mostRows)
        {
            (spilled ??= new()).Add(rows);
            return;
        }
        rows.CopyTo(held.AsSpan(count));
        count += rows.Length;
    }

    public void PairWith(CyclePairing pairing, Families families)
    {
        if (spilled is null)
        {
            foreach (ref var row in held.AsSpan(0, count))
                families.DropLonePosition(ref row);
            pairing.Add(new ArraySegment<ObservationRow>(held, 0, count), isShare: false);
            return;
        }
        spilled.Add(held.AsSpan(0, count));
        // The shares are only about equal, so some room is left.
        var shares = (int)(spilled.Count * 5 / 4 / mostRows) + 1;
        for (var share = 0; share < shares; share++)
            pairing.Add(ReadShare(share, shares, families), isShare: true);
    }

    /// <summary>Makes it ready for the next cycle.</summary>
    public void Clear()
    {
        spilled?.Dispose();
        spilled = null;
        count = 0;
    }

    public void Dispose() => Clear();

    private ArraySegment<ObservationRow> ReadShare(int share, int shares, Families families)
    {
        var kept = 0;
        foreach (var part in spilled!.Read())
        {
            foreach (ref var row in part.Span)
            {
                families.DropLonePosition(ref row);
                if (Shares.Of(row, shares) != share)
                    continue;
                // Only very many observations in one box overfill a share.
                if (kept == held.Length)
                    Array.Resize(ref held, kept + kept / 2 + 1);
                held[kept++] = row;
            }
        }
        return new ArraySegment<ObservationRow>(held, 0, kept);
    }
}
