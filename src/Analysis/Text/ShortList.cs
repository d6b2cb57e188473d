namespace EnsMon.Analysis.Text;

internal static class ShortList
{
    /// <summary>The first few items, and how many more there are.</summary>
    public static string Of<T>(IEnumerable<T> items)
    {
        const int Shown = 5;
        var list = items.ToList();
        return string.Join(", ", list.Take(Shown)) + (list.Count > Shown ? $" and {list.Count - Shown} more" : "");
    }
}
