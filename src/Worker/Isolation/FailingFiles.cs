namespace EnsMon.Worker.Isolation;

internal static class FailingFiles
{
    /// <summary>Narrows files that fail together down to one, or else to the fewest that halving finds.</summary>
    public static async Task<IReadOnlyList<T>> FindAsync<T>(IReadOnlyList<T> files, Func<IReadOnlyList<T>, Task<bool>> fail)
    {
        var suspects = files.ToArray();
        while (suspects.Length > 1)
        {
            T[] first = suspects[..(suspects.Length / 2)], second = suspects[(suspects.Length / 2)..];
            if (await fail(first))
                suspects = first;
            else if (await fail(second))
                suspects = second;
            else
                return await FindByOmissionAsync(files, suspects, fail);
        }
        return suspects;
    }

    // A member's file may be read only in the company of others.
    private static async Task<T[]> FindByOmissionAsync<T>(IReadOnlyList<T> files, T[] suspects, Func<IReadOnlyList<T>, Task<bool>> fail)
    {
        foreach (var suspect in suspects)
        {
            if (!await fail([.. files.Except([suspect])]))
                return [suspect];
        }
        return suspects;
    }
}
