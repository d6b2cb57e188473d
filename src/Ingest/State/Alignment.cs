using EnsMon.Ingest.NetCdf;

namespace EnsMon.Ingest.State;

/// <summary>How the points of one variable lie on those of another: which dimensions are reversed, or else why they differ.</summary>
internal sealed record Alignment(bool[] Reversed, string? Mismatch)
{
    // As a share of the step between two points, so that single precision and rounded Gaussian latitudes agree with exact ones.
    private const double Tolerance = 0.05;

    /// <param name="space">The dimensions of <paramref name="field"/> that the other must have.</param>
    public static Alignment Of(StateFile file, NetCdfVariable field, NetCdfDimension[] space, StateFile otherFile, NetCdfVariable other)
    {
        var otherSpace = otherFile.Space(other);
        static string Shape(NetCdfDimension[] dimensions) => string.Join(" × ", dimensions.Select(dimension => dimension.Length));
        if (Shape(space) != Shape(otherSpace))
            return new([], $"{other.Name} has {Shape(otherSpace)} points, and the prior's {field.Name} has {Shape(space)}");
        var (grid, otherGrid) = (new GridVariables(file).Of(field), new GridVariables(otherFile).Of(other));
        var reversed = new bool[space.Length];
        foreach (var (axis, (own, others)) in space.Zip(otherSpace).Index())
        {
            var isMoved = own.Name != others.Name && Array.Exists(otherSpace, dimension => dimension.Name == own.Name);
            var direction = IsReversed(Line(file, grid, own), Line(otherFile, otherGrid, others), own.Name == others.Name);
            if (isMoved || direction is null)
                return new([], $"the points of {other.Name} along {others.Name} are not known to be the prior's along {own.Name}");
            reversed[axis] = direction.Value;
        }
        return new(reversed, null);
    }

    // Null where the two are not the same points.
    private static bool? IsReversed(double[]? one, double[]? other, bool haveOneName)
    {
        if (one is not null && other is not null)
        {
            if (AreEqual(one, other))
                return false;
            if (AreEqual(one, [.. other.Reverse()]))
                return true;
            if (!IsCount(one) && !IsCount(other))
                return null;
        }
        // A file that only counts its points has them in the model's order, in which latitude, pressure and depth rise.
        static bool Rises(double[]? line) => line is null || line[0] <= line[^1];
        return (haveOneName && (one is null || other is null)) || (Rises(one) && Rises(other)) ? false : null;
    }

    private static bool AreEqual(double[] one, double[] other) => one.Index().All(point =>
    {
        var step = Math.Abs(point.Item - one[point.Index == 0 ? 1 : point.Index - 1]);
        return Math.Abs(point.Item - other[point.Index]) <= Math.Max(Tolerance * step, 1e-6 * Math.Abs(point.Item));
    });

    private static bool IsCount(double[] line) => line[0] is 0 or 1 && line.Index().All(point => point.Item == line[0] + point.Index);

    // The positions along a dimension, at the start of all others. Null where the file has none.
    private static double[]? Line(StateFile file, FieldGrid grid, NetCdfDimension dimension)
    {
        NetCdfVariable? If(NetCdfVariable? variable, Func<NetCdfDimension[], bool> test) =>
            variable is not null && variable.HoldsNumbers() && test(file.Space(variable)) ? variable : null;
        var coordinate = If(grid.Latitude, space => space.TakeLast(2).Take(1).Contains(dimension))
            ?? If(grid.Longitude, space => space.TakeLast(1).Contains(dimension))
            ?? If(file.Root.Variables.GetValueOrDefault(dimension.Name), space => space is [var only] && only == dimension);
        if (coordinate is null)
            return null;
        var line = new double[dimension.Length];
        new FieldReader(file, coordinate, 0).Read(GridBlock.Whole([dimension]), line);
        return Array.TrueForAll(line, double.IsFinite) && line.Min() < line.Max() ? line : null;
    }
}
