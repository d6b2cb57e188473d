using MathNet.Numerics.Statistics;

namespace EnsMon.Ingest.State;

/// <summary>What the values of a variable look like beside the prior's.</summary>
internal enum Likeness
{
    Unknown,

    /// <summary>Near the prior, which is far from zero.</summary>
    FullField,

    /// <summary>They rise and fall with the prior's.</summary>
    Alike,

    /// <summary>Near zero and of the spread's size, where the prior is far from zero.</summary>
    Tiny,

    /// <summary>Low in the members whose prior is high, since an update draws the members together.</summary>
    Opposed,

    /// <summary>Far smaller than the prior, but not as increments are.</summary>
    Doubtful,
}

/// <summary>Compares a few members of a variable with the prior's, at a sample of points.</summary>
internal static class ValueComparison
{
    public const int Members = 6;

    private const int FewestPoints = 8, PointsOfSlab = 1000;
    private const double Small = 0.2, SpreadsFromZero = 3, LargestIncrement = 10, Correlated = 0.5, Opposed = -0.3, StandardErrors = 4;

    public static Likeness Of(TilePair pair, string field, string other)
    {
        var priors = pair.Prior.Readers(field).Take(Members).ToList();
        if (pair.Align(field, other) is { Mismatch: null } alignment)
        {
            var others = pair.Readers(other, alignment);
            priors.RemoveAll(member => !others.ContainsKey(member.Number));
            if (priors.Count < 2)
                return Likeness.Unknown;
            var paired = priors.Select(member => (ReadValues)others[member.Number].Read);
            var rows = Sample(priors[0].Reader, [.. priors.Select(Read), .. paired]);
            return Compare(rows.ConvertAll(row => row[..priors.Count]), rows.ConvertAll(row => row[priors.Count..]), arePaired: true);
        }
        var own = pair.OwnReaders(other).Take(Members).ToList();
        return Compare(Sample(priors[0].Reader, priors.ConvertAll(Read)), Sample(own[0].Reader, own.ConvertAll(Read)), arePaired: false);
    }

    private static ReadValues Read((int Number, FieldReader Reader) member) => member.Reader.Read;

    // A row for each point where all have a value. The first slab alone might be all land, or the model's top.
    private static List<double[]> Sample(FieldReader shape, List<ReadValues> members)
    {
        var slabs = new Slabs(shape);
        var tasks = slabs.Tasks();
        var middle = slabs.Of(tasks[tasks.Count / 2]).ToList();
        var rows = new List<double[]>();
        GridBlock[] chosen = [slabs.Of(tasks[0]).First(), middle[middle.Count / 2]];
        foreach (var slab in chosen.DistinctBy(slab => string.Join(',', slab.Start)))
        {
            var (values, step) = (new double[slab.Points], slab.Points / PointsOfSlab + 1);
            var columns = members.ConvertAll(read =>
            {
                read(slab, values);
                return values.Where((_, point) => point % step == 0).ToArray();
            });
            rows.AddRange(columns[0].Select((_, point) => columns.ConvertAll(column => column[point]).ToArray()));
        }
        return rows.FindAll(row => row.Length > 1 && Array.TrueForAll(row, value => Math.Abs(value) < 9e19));
    }

    private static Likeness Compare(List<double[]> priorRows, List<double[]> otherRows, bool arePaired)
    {
        double[] prior = [.. priorRows.SelectMany(row => row)], other = [.. otherRows.SelectMany(row => row)];
        // A constant field is found among analyses and increments alike.
        if (Math.Min(priorRows.Count, otherRows.Count) < FewestPoints || other.Min() == other.Max())
            return Likeness.Unknown;
        var (size, otherSize) = (prior.RootMeanSquare(), other.RootMeanSquare());
        var spread = Math.Sqrt(priorRows.Average(ArrayStatistics.Variance));
        var isFarFromZero = size > SpreadsFromZero * spread;
        var isSmall = otherSize < Small * size;
        var isTiny = isFarFromZero && isSmall && otherSize <= LargestIncrement * spread;
        if (!arePaired)
            return isTiny && Math.Abs(other.Mean()) < other.StandardDeviation() ? Likeness.Tiny : Likeness.Unknown;
        if (isFarFromZero && prior.Zip(other, (one, two) => one - two).RootMeanSquare() < Small * size)
            return spread > 0 ? Likeness.FullField : Likeness.Unknown;
        // Perturbations, and fields in other units, are small too.
        if (Correlation.Pearson(prior, other) > Correlated)
            return isTiny ? Likeness.Doubtful : Likeness.Alike;
        if (isTiny)
            return Likeness.Tiny;
        var limit = Math.Min(Opposed, -StandardErrors / Math.Sqrt(prior.Length));
        if (otherSize < 2 * size && Correlation.Pearson(Perturbations(priorRows), Perturbations(otherRows)) < limit)
            return Likeness.Opposed;
        return isSmall ? Likeness.Doubtful : Likeness.Unknown;
    }

    private static IEnumerable<double> Perturbations(List<double[]> rows) =>
        rows.SelectMany(row => row.Select(value => value - row.Average()));
}
