using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using EnsMon.Diagnostics;
using EnsMon.Diagnostics.Observations;
using EnsMon.Ingest.Dart.Sequences;

namespace EnsMon.Ingest.Dart;

/// <summary>Turns the batches of one file into blocks, leaving out what the filter never processed.</summary>
internal sealed class DartBlocks(CopyLayout layout, bool membersAreSubset)
{
    public IEnumerable<ObservationBlock> From(IEnumerable<DartObservation[]> batches)
    {
        DartObservation[] held = [];
        foreach (var next in batches.Where(batch => batch.Length > 0))
        {
            var batch = held.Length == 0 ? next : [.. held, .. next];
            // The next batch may hold further channels of the last sounding.
            var whole = batch.Length;
            while (whole > 0 && batch.Length - whole < InputLimits.Channels && batch[whole - 1].SharesSiteWith(batch[^1]))
                whole--;
            held = Array.ConvertAll(batch[whole..], observation => observation.Detach());
            foreach (var block in ByType(batch, whole))
                yield return block;
        }
        foreach (var block in ByType(held, held.Length))
            yield return block;
    }

    private ObservationBlock[] ByType(DartObservation[] batch, int count)
    {
        const int WorthThreads = 1000;
        var rows = new Dictionary<string, List<int>>();
        for (var i = 0; i < count; i++)
        {
            if (layout.StatusOf(batch[i]) is null)
                continue;
            if (!rows.TryGetValue(batch[i].Type, out var ofType))
                rows[batch[i].Type] = ofType = [];
            ofType.Add(i);
        }
        var types = rows.Values.ToArray();
        if (count < WorthThreads)
            return Array.ConvertAll(types, type => ToBlock(batch, BySite(batch, type)));
        var blocks = new ObservationBlock[types.Length];
        Workers.For(types.Length, type => blocks[type] = ToBlock(batch, BySite(batch, types[type])));
        return blocks;
    }

    private static int[] BySite(DartObservation[] batch, List<int> rows) => batch[rows[0]].Channel == ObservationBlock.NoChannel
        ? [.. rows]
        : [.. rows.GroupBy(row => batch[row].Site).SelectMany(site => site)];

    private ObservationBlock ToBlock(DartObservation[] batch, int[] sourceRows)
    {
        var rows = new DartObservation[sourceRows.Length];
        for (var i = 0; i < rows.Length; i++)
            rows[i] = batch[sourceRows[i]];
        var block = new ObservationBlock(rows[0].Type, rows.Length)
        {
            Domain = rows[0].Location.Domain,
            MarksOutliers = layout.DartQc is not null,
            SourceRows = sourceRows,
            Prior = ToValues(rows, layout.Prior),
            Posterior = ToValues(rows, layout.Posterior),
        };
        for (var i = 0; i < rows.Length; i++)
        {
            ref readonly var row = ref rows[i];
            block.Value[i] = row[layout.Observed];
            block.Error[i] = Math.Sqrt(row.Variance);
            (_, block.Longitude[i], block.Latitude[i], block.Vertical[i], block.Coordinate[i]) = row.Location;
            block.Status[i] = layout.StatusOf(row).GetValueOrDefault();
            if (layout.PosteriorFailed(row))
                block.FailedPosteriors++;
            block.Channel[i] = row.Channel;
            block.Time[i] = row.Time.Ticks;
            if (i > 0 && row.SharesSiteWith(rows[i - 1]) && !block.Channel[block.Site[i - 1]..i].Contains(row.Channel))
                block.Site[i] = block.Site[i - 1];
        }
        return block;
    }

    private EnsembleValues ToValues(DartObservation[] rows, StageCopies stage)
    {
        if (!stage.IsPresent)
            return EnsembleValues.Absent;
        var valid = new bool[rows.Length];
        for (var i = 0; i < rows.Length; i++)
            valid[i] = layout.HasValues(rows[i], stage);
        var isSubset = membersAreSubset || layout.LacksMembers(stage);
        var needsCopies = isSubset || stage.Members.Length < 2;
        return new EnsembleValues
        {
            Members = stage.Members.Length > 0 ? ToMembers(rows, valid, stage.Members) : null,
            MembersAreSubset = isSubset,
            Numbers = stage.Numbers,
            Mean = needsCopies && stage.Mean is { } mean ? Column(rows, valid, mean) : null,
            Variance = needsCopies && stage.Spread is { } spread
                ? Array.ConvertAll(Column(rows, valid, spread), value => value * value)
                : null,
        };
    }

    // DART has its own number for what is missing, so a NaN comes of a computation that failed.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Simulated(double stored) =>
        stored == DartObservation.Missing ? double.NaN : double.IsNaN(stored) ? double.PositiveInfinity : BrokenValues.Bounded(stored);

    private static double[] Column(DartObservation[] rows, bool[] valid, int copy)
    {
        var column = new double[rows.Length];
        for (var i = 0; i < rows.Length; i++)
            column[i] = valid[i] ? Simulated(rows[i].Values.Span[copy]) : double.NaN;
        return column;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static MemberMatrix ToMembers(DartObservation[] rows, bool[] valid, int[] copies)
    {
        // Transposing a few rows at a time keeps both sides in cache.
        const int RowsTogether = 32;
        var members = new MemberMatrix(copies.Length, rows.Length);
        var starts = new ArraySegment<double>[RowsTogether];
        for (var first = 0; first < rows.Length; first += RowsTogether)
        {
            var count = Math.Min(RowsTogether, rows.Length - first);
            for (var i = 0; i < count; i++)
                _ = MemoryMarshal.TryGetArray(rows[first + i].Values, out starts[i]);
            for (var m = 0; m < copies.Length; m++)
            {
                var member = members.Doubles(m).Slice(first, count);
                for (var i = 0; i < member.Length; i++)
                    member[i] = valid[first + i] ? Simulated(starts[i][copies[m]]) : double.NaN;
            }
        }
        return members;
    }
}
