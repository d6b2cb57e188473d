using EnsMon.Persistence.Model;

namespace EnsMon.Persistence.Queries.Detail;

/// <summary>Works out why a scan gave no row, or rows of only some of its cycles.</summary>
internal static class DetailReasons
{
    /// <summary>The answer about the selected type, or about all types.</summary>
    /// <param name="notInFiles">What to say where a cycle has the type and its detail, and yet gave nothing.</param>
    /// <param name="lacks">Whether a cycle in some state lacks such detail. By default only one whose detail is kept has it.</param>
    public static Task<DetailAnswer<T>> OfTypeAsync<T>(
        this DetailScan scan, IReadOnlyList<T> rows, string notInFiles,
        Resolution? resolution = null, Func<DetailState?, bool>? lacks = null)
    {
        var type = scan.Selection.Type;
        var present = scan.Covered.Sums<TypeSumsRow>().Where(row => type == null || row.Type == type).Select(row => row.Time);
        var notObserved = $"These cycles have no observation{(type is null ? "" : $" of {type}")} in the region {scan.Selection.Region}.";
        return scan.ExplainAsync(rows, present, notObserved, notInFiles, resolution, lacks);
    }

    public static Task<DetailAnswer<T>> OfVariableAsync<T>(this DetailScan scan, IReadOnlyList<T> rows, string notInFiles)
    {
        var variable = scan.Selection.Variable;
        var present = scan.Covered.Rows<StateSpreadRow>().Where(row => row.Variable == variable && row.Level == null)
            .Select(row => row.Time);
        return scan.ExplainAsync(rows, present, $"These cycles have no state variable {variable}.", notInFiles, null, null);
    }

    /// <param name="present">The times of the cycles that have the subject.</param>
    private static async Task<DetailAnswer<T>> ExplainAsync<T>(
        this DetailScan scan, IReadOnlyList<T> rows, IQueryable<DateTime> present, string notObserved, string notInFiles,
        Resolution? resolution, Func<DetailState?, bool>? lacks)
    {
        lacks ??= state => state != DetailState.Kept;
        if (rows.Count > 0 && !scan.Cycles.Exists(cycle => lacks(cycle.Detail)))
            return scan.Answer(rows, [], resolution);
        var times = (await scan.Window.ListAsync(present.Distinct())).ToHashSet();
        var cycles = scan.Cycles.Where(cycle => times.Contains(cycle.Time)).ToLookup(cycle => lacks(cycle.Detail));
        List<Absence> reasons = [.. cycles[true].GroupBy(cycle => cycle.Detail).Select(alike => Absence.Of(alike.Key, alike.Count())!)];
        if (rows.Count == 0 && cycles[false].Any())
            reasons.Insert(0, new Absence(AbsenceKind.NotInFiles, notInFiles));
        if (rows.Count == 0 && reasons.Count == 0)
            reasons.Add(new Absence(AbsenceKind.NotObserved, notObserved));
        return scan.Answer(rows, reasons, resolution);
    }
}
