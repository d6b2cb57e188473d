using System.Buffers;
using System.Numerics.Tensors;
using EnsMon.Diagnostics;
using EnsMon.Diagnostics.State;

namespace EnsMon.Ingest.State;

/// <summary>One pass over all members of a field on one tile. Only a slab of one member is in memory on each thread.</summary>
internal sealed class FieldScan(IReadOnlyList<(int Number, FieldReader Reader)> members, FieldLayout layout, MemberTwins twins, int regions)
{
    public MemberGaps Gaps { get; } = new(members);

    public PointSample Sample { get; } = new(GridBlock.Whole(members[0].Reader.Space), members.Count);

    public SpreadSums Run()
    {
        var slabs = new Slabs(members[0].Reader);
        var tasks = slabs.Tasks();
        var sums = new SpreadSums[tasks.Count];
        Workers.For(tasks.Count, task =>
        {
            sums[task] = new SpreadSums(layout.Vertical.Points, regions);
            foreach (var slab in slabs.Of(tasks[task]))
                Scan(slab, sums[task]);
        });
        foreach (var later in sums.Skip(1))
            sums[0].Add(later);
        return sums[0];
    }

    private void Scan(GridBlock slab, SpreadSums sums)
    {
        using var moments = PointMoments.OfAnySize(slab.Points);
        var mask = layout.MaskOver(slab);
        var missing = new int[members.Count];
        var hashes = new Dictionary<int, ulong>();
        var sampled = Sample.Within(slab);
        var singles = ArrayPool<float>.Shared.Rent(slab.Points);
        foreach (var (i, (number, reader)) in members.Index())
        {
            if (reader.HasPlainSingles && mask is null && !twins.MayHaveTwin(number))
            {
                reader.ReadSingles(slab, singles);
                foreach (var (row, point) in sampled)
                    row[i] = PointSample.Bounded(singles[point]);
                missing[i] = moments.Add(singles);
                continue;
            }
            reader.Read(slab, moments.Buffer);
            if (twins.MayHaveTwin(number))
                hashes[number] = MemberTwins.Hash(moments.Buffer);
            if (mask is not null)
                TensorPrimitives.Add(moments.Buffer, mask, moments.Buffer);
            foreach (var (row, point) in sampled)
                row[i] = PointSample.Bounded(moments.Buffer[point]);
            missing[i] = moments.Add();
        }
        ArrayPool<float>.Shared.Return(singles);
        twins.Separate(hashes);
        Gaps.Add(slab, moments, missing, mask);

        SlabSums.Add(sums, layout, slab, moments.Variances(), members.Select(member => (ReadValues)member.Reader.Read));
    }
}
