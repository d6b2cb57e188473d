using System.Globalization;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace EnsMon.Ingest.Tests.State;

/// <summary>Four members' values at each point, as [member][point].</summary>
internal static class Ensembles
{
    public const int Members = 4;

    public static double[][] Draw(int seed, int points, double mean, double spread)
    {
        var normal = new Normal(mean, spread, new Random(seed));
        return [.. Enumerable.Range(0, Members).Select(_ => normal.Samples().Take(points).ToArray())];
    }

    public static double[][] Map(this double[][] members, Func<double, int, double> change) =>
        [.. members.Select(member => member.Select(change).ToArray())];

    public static double[][] Plus(this double[][] members, double[][] others) =>
        [.. members.Zip(others, (one, other) => one.Zip(other, (a, b) => a + b).ToArray())];

    public static double Spread(this double[][] members, Func<int, double>? weight = null)
    {
        var points = Enumerable.Range(0, members[0].Length).Select(point => (Weight: weight?.Invoke(point) ?? 1, Point: point)).ToList();
        var sum = points.Sum(entry => entry.Weight * members.Select(member => member[entry.Point]).Variance());
        return Math.Sqrt(sum / points.Sum(entry => entry.Weight));
    }

    public static string Cdl(IEnumerable<double> values) =>
        string.Join(", ", values.Select(value => value.ToString("E17", CultureInfo.InvariantCulture)));

    /// <param name="name">Its # stands for the member.</param>
    /// <param name="cdl">It ends in its data section.</param>
    public static void Write(this StateFolder folder, string name, string cdl, params (string Variable, double[][] Members)[] fields)
    {
        for (var member = 0; member < Members; member++)
        {
            var data = fields.Select(field => $"{field.Variable} = {Cdl(field.Members[member])};");
            folder.Write(name.Replace("#", $"{member + 1}"), $"{cdl} {string.Join(' ', data)}");
        }
    }

    /// <summary>One variable on a line of points.</summary>
    public static void Write(this StateFolder folder, string name, double[][] members, string variable = "t", string attributes = "") =>
        folder.Write(name, $"dimensions: x = {members[0].Length}; variables: double {variable}(x); {attributes} data:",
            (variable, members));
}
