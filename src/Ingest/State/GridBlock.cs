using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using EnsMon.Ingest.NetCdf;

namespace EnsMon.Ingest.State;

/// <summary>A block of a field's points, with a start and a count along each of its dimensions.</summary>
internal sealed record GridBlock(NetCdfDimension[] Space, long[] Start, long[] Count)
{
    public int Points => checked((int)Count.Aggregate(1L, (points, count) => points * count));

    public static GridBlock Whole(NetCdfDimension[] space) =>
        new(space, new long[space.Length], Array.ConvertAll(space, dimension => dimension.Length));

    /// <summary>Cuts this block into ones of a shape, in storage order. Those at the far edges are smaller.</summary>
    public IEnumerable<GridBlock> Split(long[] shape)
    {
        IEnumerable<GridBlock> blocks = [this];
        foreach (var axis in Enumerable.Range(0, Space.Length))
            blocks = blocks.SelectMany(block => block.Split(axis, shape[axis]));
        return blocks;
    }

    /// <summary>
    /// Gives each point, in storage order, its index in an array that spans <paramref name="frame"/>. Other dimensions do not move it.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void IndexIn(GridBlock frame, Span<int> indices)
    {
        var strides = new int[Space.Length];
        indices[0] = 0;
        var stride = 1;
        for (var axis = frame.Space.Length - 1; axis >= 0; axis--)
        {
            var own = Array.IndexOf(Space, frame.Space[axis]);
            strides[own] = stride;
            indices[0] += stride * (int)(Start[own] - frame.Start[axis]);
            stride *= (int)frame.Count[axis];
        }
        var filled = 1;
        for (var axis = Space.Length - 1; axis >= 0; axis--)
        {
            // Doubling what is filled keeps the copies long enough to vectorize.
            for (var done = 1; done < Count[axis]; done *= 2)
            {
                var length = (int)Math.Min(done, Count[axis] - done) * filled;
                TensorPrimitives.Add(indices[..length], done * strides[axis], indices.Slice(done * filled, length));
            }
            filled *= (int)Count[axis];
        }
    }

    /// <summary>This block as seen along some of its dimensions only.</summary>
    public GridBlock Onto(NetCdfDimension[] space)
    {
        var axes = Array.ConvertAll(space, dimension => Array.IndexOf(Space, dimension));
        return new GridBlock(space, Array.ConvertAll(axes, axis => Start[axis]), Array.ConvertAll(axes, axis => Count[axis]));
    }

    private IEnumerable<GridBlock> Split(int axis, long step)
    {
        for (long done = 0; done < Count[axis]; done += step)
        {
            var piece = new GridBlock(Space, [.. Start], [.. Count]);
            piece.Start[axis] = Start[axis] + done;
            piece.Count[axis] = Math.Min(step, Count[axis] - done);
            yield return piece;
        }
    }
}
