using EnsMon.Diagnostics.Linear;
using MathNet.Numerics.Distributions;

namespace EnsMon.Diagnostics.Members;

/// <summary>The ordinary members of a sample, against which a distant one is measured.</summary>
internal sealed class OtherMembers
{
    // How often the bound on the directions may be too high.
    private const double Risk = 0.01;

    private readonly List<double[]> rows;
    private readonly int count;
    private readonly double[] means;
    private readonly double[] gram;
    private readonly double variance;

    /// <param name="members">Their places in a row; at least three.</param>
    public OtherMembers(List<double[]> rows, int[] members)
    {
        this.rows = rows;
        count = members.Length;
        means = new double[rows.Count];
        var scaled = new double[rows.Count * count];
        for (var i = 0; i < rows.Count; i++)
        {
            foreach (var member in members)
                means[i] += rows[i][member] / count;
            double squares = 0;
            foreach (var member in members)
                squares += Square(rows[i][member] - means[i]);
            variance += squares / (count - 1);
            for (var m = 0; m < count && squares > 0; m++)
                scaled[i * count + m] = (rows[i][members[m]] - means[i]) / Math.Sqrt(squares);
        }
        gram = new double[count * count];
        Kernels.Default.AddGram(scaled, rows.Count, count, gram);
    }

    /// <summary>A member's RMS distance from their mean, over their spread.</summary>
    public double DistanceOf(int member) => Math.Sqrt(rows.Select((row, i) => Square(row[member] - means[i])).Sum() / variance);

    /// <summary>
    /// A lower bound on ν, the number of independent directions, which may far exceed the number of members.
    /// For a Gram matrix G of p centred dimensions and U = p tr(G²)/tr(G)² − 1,
    /// (pν + 2) U/2 is about χ² with (p + 2)(p − 1)/2 degrees.
    /// </summary>
    public double Directions()
    {
        double trace = 0, squares = 0;
        for (var i = 0; i < count; i++)
        {
            trace += gram[i * count + i];
            for (var j = 0; j <= i; j++)
                squares += (i == j ? 1 : 2) * Square(gram[i * count + j]);
        }
        double p = count - 1;
        var unevenness = p * squares / Square(trace) - 1;
        var degrees = (p + 2) * (p - 1) / 2;
        // Wilson and Hilferty's quantile of χ².
        var cubeVariance = 2 / (9 * degrees);
        var quantile = degrees * Math.Pow(1 - cubeVariance + Normal.InvCDF(0, 1, Risk) * Math.Sqrt(cubeVariance), 3);
        var bound = (2 * quantile / unevenness - 2) / p;
        return bound > 1 ? Math.Min(bound, rows.Count) : 1;
    }

    private static double Square(double value) => value * value;
}
