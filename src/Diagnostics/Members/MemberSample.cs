using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using EnsMon.Diagnostics.Observations;

namespace EnsMon.Diagnostics.Members;

/// <summary>
/// All members' values at a few hundred evenly spread places, however many are offered. Place n has the ticket n times the golden
/// ratio, modulo 1, which falls in step with no cycle of channels or levels. Those with the lowest tickets are kept.
/// </summary>
internal sealed class MemberSample
{
    public const int Capacity = 512;

    /// <summary>2⁶⁴ over the golden ratio.</summary>
    public const ulong GoldenStep = 0x9E3779B97F4A7C15;

    private readonly List<ulong> tickets = [];
    private ulong ticket, limit = ulong.MaxValue;
    private long offered;

    /// <summary>The files' own number for each member.</summary>
    public IReadOnlyList<int> Numbers { get; private set; } = [];

    /// <summary>One value for each member. A row may hold missing values.</summary>
    public List<double[]> Rows { get; } = [];

    /// <summary>Offers the used observations, in units of σ.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(ObservationBlock block, EnsembleValues values)
    {
        if (values.Members is not { } members || !Accepts(values.MemberNumbers))
            return;
        ReadOnlySpan<ObservationStatus> status = block.Status;
        MakeRoom(MemoryMarshal.AsBytes(status).Count((byte)ObservationStatus.Used));
        for (var i = 0; i < status.Length; i++)
        {
            if (status[i] != ObservationStatus.Used || !TakesNext())
                continue;
            var row = new double[members.Members];
            var precision = 1 / block.Error[i];
            for (var m = 0; m < row.Length; m++)
                row[m] = members.At(m, i) * precision;
            Rows.Add(row);
        }
    }

    public void Add(IReadOnlyList<int> numbers, IReadOnlyList<double[]> rows)
    {
        if (!Accepts(numbers))
            return;
        MakeRoom(rows.Count);
        foreach (var row in rows)
        {
            if (TakesNext())
                Rows.Add(row);
        }
    }

    // Parts with other members than the first are of another ensemble.
    private bool Accepts(IReadOnlyList<int> numbers)
    {
        if (offered == 0)
            Numbers = numbers;
        return numbers.SequenceEqual(Numbers);
    }

    private void MakeRoom(int coming)
    {
        offered += coming;
        if (offered <= Capacity)
            return;
        limit = ulong.MaxValue / (ulong)offered * Capacity;
        var kept = 0;
        for (var i = 0; i < tickets.Count; i++)
        {
            if (tickets[i] > limit)
                continue;
            tickets[kept] = tickets[i];
            Rows[kept++] = Rows[i];
        }
        tickets.RemoveRange(kept, tickets.Count - kept);
        Rows.RemoveRange(kept, Rows.Count - kept);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TakesNext()
    {
        ticket += GoldenStep;
        if (ticket > limit)
            return false;
        tickets.Add(ticket);
        return true;
    }
}
