namespace EnsMon.Diagnostics.Observations;

/// <summary>Finds the H(x) that a file holds as NaN or infinity. Readers hand those on as infinity, and fill values as missing.</summary>
internal static class BrokenValues
{
    /// <summary>Null where no value is broken; else the members at fault, if the file has members and they are.</summary>
    /// <param name="rows">The observations to look at, in ascending order.</param>
    public static List<int>? Find(EnsembleValues values, List<int> rows)
    {
        var members = new List<int>();
        for (var m = 0; rows.Count > 0 && m < values.Members?.Members; m++)
        {
            foreach (var row in rows)
            {
                if (!double.IsInfinity(values.Members.At(m, row)))
                    continue;
                members.Add(values.NumberOf(m));
                break;
            }
        }
        var inMoments = rows.Exists(row => double.IsInfinity(values.Mean?[row] ?? 0) || double.IsInfinity(values.Variance?[row] ?? 0));
        return members.Count > 0 || inMoments ? members : null;
    }
}
