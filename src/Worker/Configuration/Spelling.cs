namespace EnsMon.Worker.Configuration;

internal static class Spelling
{
    public static string? Nearest(string word, IEnumerable<string> known) => known.MinBy(candidate => Distance(word, candidate));

    /// <summary>Levenshtein distance between folded keys.</summary>
    public static int Distance(string first, string second)
    {
        string a = SettingNode.Fold(first), b = SettingNode.Fold(second);
        var row = Enumerable.Range(0, b.Length + 1).ToArray();
        for (var i = 1; i <= a.Length; i++)
        {
            var diagonal = row[0]++;
            for (var j = 1; j <= b.Length; j++)
            {
                var substitution = diagonal + (a[i - 1] == b[j - 1] ? 0 : 1);
                var insertionOrDeletion = Math.Min(row[j], row[j - 1]) + 1;
                diagonal = row[j];
                row[j] = Math.Min(substitution, insertionOrDeletion);
            }
        }
        return row[^1];
    }
}
