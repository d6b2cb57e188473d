namespace EnsMon.Ingest.State;

/// <summary>
/// Cuts a field into blocks that follow its chunks, and whose sums stay in the processor's cache while every member is added.
/// </summary>
internal sealed class Slabs
{
    private const long CachedPoints = 1 << 14, TaskPoints = 1 << 18, LargestSlab = 1_250_000;

    private readonly GridBlock whole;
    private readonly long[] chunk;
    private readonly long slabPoints;

    public Slabs(FieldReader field)
    {
        whole = GridBlock.Whole(field.Space);
        var dimensions = field.Variable.Dimensions.ToList();
        chunk = Array.ConvertAll(field.Space, dimension =>
            Math.Min(dimension.Length, field.Variable.Chunks?[dimensions.IndexOf(dimension)] ?? long.MaxValue));
        // A compressed chunk is read at once. In parts, each member's would have to stay in memory meanwhile.
        slabPoints = field.Variable.IsCompressed ? Math.Clamp(Size(chunk), CachedPoints, LargestSlab) : CachedPoints;
    }

    /// <summary>Pieces of work that do not depend on the thread count.</summary>
    public List<GridBlock> Tasks() => [.. Cut(whole, Math.Max(TaskPoints, slabPoints))];

    public IEnumerable<GridBlock> Of(GridBlock task) => Cut(task, slabPoints);

    // As many whole chunks as fit, or else parts of one.
    private IEnumerable<GridBlock> Cut(GridBlock block, long points) =>
        block.Split(Grow(chunk, block.Count, points))
            .SelectMany(chunks => chunks.Split(Grow([.. chunk.Select(_ => 1L)], chunks.Count, points)));

    private static long[] Grow(long[] unit, long[] limit, long points)
    {
        long[] shape = [.. unit];
        for (var axis = shape.Length - 1; axis >= 0; axis--)
            shape[axis] = Math.Min(limit[axis], shape[axis] * Math.Max(1, points / Size(shape)));
        return shape;
    }

    private static long Size(long[] shape) => shape.Aggregate(1L, (size, length) => size * length);
}
