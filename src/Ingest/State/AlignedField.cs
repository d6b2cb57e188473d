using System.Buffers;
using System.Numerics.Tensors;

namespace EnsMon.Ingest.State;

/// <summary>One member's values of a variable, read in the order of another file's points.</summary>
/// <param name="tiles">Several where the other file has a first dimension for the tiles, and this member has a file for each.</param>
/// <param name="reversed">For each of the variable's dimensions, whether it runs the other way.</param>
internal sealed class AlignedField(IReadOnlyList<FieldReader> tiles, bool[] reversed)
{
    public bool FillIsNaN => tiles[0].FillIsNaN;

    public void Read(GridBlock block, Span<double> values) => Read(block, values, reader => reader.Read);

    public void AddTo(GridBlock block, Span<double> values, Func<FieldReader, ReadValues> how)
    {
        var own = ArrayPool<double>.Shared.Rent(values.Length);
        Read(block, own.AsSpan(0, values.Length), how);
        TensorPrimitives.Add(values, own.AsSpan(0, values.Length), values);
        ArrayPool<double>.Shared.Return(own);
    }

    private void Read(GridBlock block, Span<double> values, Func<FieldReader, ReadValues> how)
    {
        var (firstTile, tileCount, skipped) = tiles.Count > 1 ? ((int)block.Start[0], (int)block.Count[0], 1) : (0, 1, 0);
        var (space, count) = (tiles[0].Space, block.Count[skipped..]);
        long Start(long first, int axis) => reversed[axis] ? space[axis].Length - first - count[axis] : first;
        long[] start = [.. block.Start[skipped..].Select(Start)];
        for (var tile = 0; tile < tileCount; tile++)
        {
            var reader = tiles[firstTile + tile];
            var own = new GridBlock(reader.Space, start, count);
            var part = values.Slice(tile * own.Points, own.Points);
            how(reader)(own, part);
            Reverse(part, count);
        }
    }

    private void Reverse(Span<double> values, long[] count)
    {
        var length = values.Length;
        for (var axis = 0; axis < count.Length; axis++)
        {
            // Reversing a run, and then each of its rows, leaves only the order of the rows reversed.
            var row = length / (int)count[axis];
            if (reversed[axis])
            {
                ReverseEach(values, length);
                ReverseEach(values, row);
            }
            length = row;
        }
    }

    private static void ReverseEach(Span<double> values, int length)
    {
        for (var start = 0; length > 1 && start < values.Length; start += length)
            values.Slice(start, length).Reverse();
    }
}
