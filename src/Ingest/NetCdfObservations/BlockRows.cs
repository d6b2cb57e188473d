using EnsMon.Diagnostics.Observations;

namespace EnsMon.Ingest.NetCdfObservations;

/// <summary>Copies some of a block's observations into blocks of their own.</summary>
internal static class BlockRows
{
    /// <summary>
    /// Takes over <paramref name="block"/>, and gives one block for each type in it. Observations of the type null are left out.
    /// </summary>
    public static List<ObservationBlock> Split(ObservationBlock block, Func<int, string?> typeOf)
    {
        var types = Enumerable.Range(0, block.Count).GroupBy(typeOf).ToList();
        if (types is [var only] && only.Key == block.Type)
            return [block];
        using (block)
            return [.. types.Where(type => type.Key is not null).Select(type => Select(block, type.Key!, [.. type]))];
    }

    private static ObservationBlock Select(ObservationBlock source, string type, int[] rows)
    {
        var block = new ObservationBlock(type, rows.Length)
        {
            Domain = source.Domain,
            MarksOutliers = source.MarksOutliers,
            SourceRows = rows,
            Prior = Select(source.Prior, rows),
            Posterior = Select(source.Posterior, rows),
            Stations = source.Stations is { } names ? Array.ConvertAll(rows, row => names[row]) : null,
        };
        Gather(source.Value, rows, block.Value);
        Gather(source.Error, rows, block.Error);
        Gather(source.Latitude, rows, block.Latitude);
        Gather(source.Longitude, rows, block.Longitude);
        Gather(source.Vertical, rows, block.Vertical);
        Gather(source.Time, rows, block.Time);
        Gather(source.Coordinate, rows, block.Coordinate);
        Gather(source.Status, rows, block.Status);
        Gather(source.Channel, rows, block.Channel);
        Gather(source.Site, rows, block.Site);
        return block;
    }

    private static EnsembleValues Select(EnsembleValues values, int[] rows)
    {
        double[]? Pick(double[]? all) => all is null ? null : Array.ConvertAll(rows, row => all[row]);
        var members = values.Members is null ? null : new MemberMatrix(values.Members.Members, rows.Length);
        var line = new double[members is null ? 0 : rows[^1] + 1 - rows[0]];
        var offsets = Array.ConvertAll(rows, row => row - rows[0]);
        for (var member = 0; member < members?.Members; member++)
        {
            values.Members!.Read(member, rows[0], line);
            Gather(line, offsets, members.Doubles(member));
        }
        return values with { Members = members, Mean = Pick(values.Mean), Variance = Pick(values.Variance) };
    }

    private static void Gather<T>(ReadOnlySpan<T> source, int[] rows, Span<T> target)
    {
        for (var i = 0; i < rows.Length; i++)
            target[i] = source[rows[i]];
    }
}
