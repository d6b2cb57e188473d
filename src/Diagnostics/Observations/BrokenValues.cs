namespace EnsMon.Diagnostics.Observations;

/// <summary>Finds the H(x) that a file holds as NaN or infinity. Readers hand those on as infinity, and fill values as missing.</summary>
internal static class BrokenValues
{
    /// <summary>What readers hand on for a number above 1e30 that is no fill value, since such magnitudes mean missing.</summary>
    public const double BlownUp = 1e28;

    private const double LeastBlownUp = 1e25;
    private const double LeastFill = 1e30;

    /// <summary>The value as readers hand it on, given that it is no fill value.</summary>
    public static double Bounded(double value) => Math.Abs(value) > LeastFill && double.IsFinite(value) ? BlownUp : value;

    /// <summary>Null where no value is broken; else the members at fault, if the file has members and they are.</summary>
    /// <param name="rows">The observations to look at, in ascending order.</param>
    public static List<int>? Find(EnsembleValues values, List<int> rows) => Find(values, rows, double.IsInfinity);

    /// <summary>Also finds huge numbers. In a prior they may mark a failed operator, but here the update has made them.</summary>
    public static List<int>? FindInPosterior(EnsembleValues values, List<int> rows) =>
        Find(values, rows, value => double.IsInfinity(value) || Math.Abs(value) is >= LeastBlownUp and <= LeastFill);

    private static List<int>? Find(EnsembleValues values, List<int> rows, Func<double, bool> isBroken)
    {
        var members = new List<int>();
        for (var m = 0; rows.Count > 0 && m < values.Members?.Members; m++)
        {
            foreach (var row in rows)
            {
                if (!isBroken(values.Members.At(m, row)))
                    continue;
                members.Add(values.NumberOf(m));
                break;
            }
        }
        var inMoments = rows.Exists(row => isBroken(values.Mean?[row] ?? 0) || double.IsInfinity(values.Variance?[row] ?? 0));
        return members.Count > 0 || inMoments ? members : null;
    }
}
