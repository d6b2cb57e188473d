using System.Runtime.CompilerServices;
using EnsMon.Diagnostics.Reports;
using MathNet.Numerics.Statistics;

namespace EnsMon.Diagnostics.Members;

/// <summary>Each member's squared distance from the centre of the ensemble, summed over a sample of places that count alike.</summary>
internal sealed class MemberDistances(IReadOnlyList<int> numbers)
{
    /// <summary>A member with no more than this times the median member's squared distance is an ordinary one.</summary>
    public const double OrdinaryRatio = 3;

    // One place adds at most ten mean deviations, squared.
    private const double MostFromOnePlace = 100;

    // Rain, cloud and ice rest on a bound in many members, and there it is normal for one member to stand alone.
    private const double IntermittentShare = 0.05;

    private const double SmallestFill = 1e25;

    private const int FewestOthers = 3;

    private readonly IReadOnlyList<int> numbers = numbers;
    private readonly double[] squares = new double[numbers.Count];
    private readonly List<double[]> rows = [];
    private int intermittentRows;

    /// <summary>Null where the members are too few or agree everywhere, or the quantity is intermittent.</summary>
    /// <param name="largest">Larger magnitudes are fill values.</param>
    public static MemberDistances? Of(MemberSample sample, double largest = SmallestFill)
    {
        if (sample.Numbers.Count <= FewestOthers)
            return null;
        var distances = new MemberDistances(sample.Numbers);
        foreach (var row in sample.Rows)
            distances.Add(row, largest);
        return distances.intermittentRows < IntermittentShare * distances.rows.Count ? distances : null;
    }

    /// <summary>Those of the parts that have the same members as the largest.</summary>
    public static MemberDistances Pool(IReadOnlyList<MemberDistances> parts)
    {
        var pooled = new MemberDistances(parts.MaxBy(part => part.rows.Count)!.numbers);
        foreach (var part in parts.Where(part => part.numbers.SequenceEqual(pooled.numbers)))
        {
            pooled.rows.AddRange(part.rows);
            for (var m = 0; m < part.squares.Length; m++)
                pooled.squares[m] += part.squares[m];
        }
        return pooled;
    }

    /// <summary>The members that are not ordinary, each with what is needed to tell that from chance.</summary>
    public IEnumerable<DistantMember> FindDistant(string? subject, string stage)
    {
        double[] sorted = [.. squares];
        Array.Sort(sorted);
        var median = SortedArrayStatistics.Median(sorted);
        return median > 0 && sorted[^1] > OrdinaryRatio * median ? Describe(subject, stage, median) : [];
    }

    private IEnumerable<DistantMember> Describe(string? subject, string stage, double median)
    {
        int[] ordinary = [.. Enumerable.Range(0, squares.Length).Where(m => squares[m] <= OrdinaryRatio * median)];
        if (ordinary.Length < FewestOthers)
            return [];
        var others = new OtherMembers(rows, ordinary);
        var directions = others.Directions();
        // A sum of ν squared normal deviates has a logarithm of variance 2/ν. Heavier tails show in how the members scatter.
        const double DeviationsPerMedianDeviation = 1.4826;
        var scatter = DeviationsPerMedianDeviation * squares.Select(square => Math.Abs(Math.Log(square / median))).Median();
        return Enumerable.Range(0, squares.Length).Except(ordinary).Select(m => new DistantMember(subject, stage, numbers[m])
        {
            Distance = others.DistanceOf(m),
            Ratio = squares[m] / median,
            Noise = Math.Max(Math.Sqrt(2 / directions), scatter),
            Directions = directions,
        });
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Add(double[] row, double largest)
    {
        double sum = 0, least = row[0], most = row[0];
        foreach (var value in row)
        {
            sum += value;
            least = double.MinNative(least, value);
            most = double.MaxNative(most, value);
        }
        if (!(Math.Abs(sum) < largest && most > least && most - least < largest))
            return;
        // The centre leaves out the furthest member, which would else drag it along.
        var mean = sum / row.Length;
        var centre = (sum - (most - mean > mean - least ? most : least)) / (row.Length - 1);
        double deviations = 0;
        var onBound = 0;
        foreach (var value in row)
        {
            deviations += Math.Abs(value - centre);
            onBound += value == least || value == most ? 1 : 0;
        }
        // Beyond the two that are the least and the most, a third of the members.
        if (3 * (onBound - 2) >= row.Length)
        {
            intermittentRows++;
            return;
        }
        rows.Add(row);
        var scale = row.Length / deviations;
        for (var m = 0; m < row.Length; m++)
        {
            var distance = (row[m] - centre) * scale;
            squares[m] += double.MinNative(distance * distance, MostFromOnePlace);
        }
    }
}
