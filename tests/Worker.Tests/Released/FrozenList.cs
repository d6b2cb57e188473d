namespace EnsMon.Worker.Tests.Released;

/// <summary>A text file with one line for each name that a release offers.</summary>
internal static class FrozenList
{
    private static readonly bool IsRecording = Environment.GetEnvironmentVariable("ENSMON_TEST_RECORD_RELEASE") == "1";

    /// <summary>Fails if a line of the list is not among <paramref name="offered"/>. Recording only adds lines.</summary>
    public static void Holds(string list, IEnumerable<string> offered)
    {
        var path = Repository.PathOf($"tests/Worker.Tests/Released/Lists/{list}.txt");
        var today = offered.ToHashSet();
        if (IsRecording)
            File.WriteAllLines(path, today.Union(File.Exists(path) ? File.ReadAllLines(path) : []).Order(StringComparer.Ordinal));

        var released = File.ReadAllLines(path);
        var lost = released.Where(line => !today.Contains(line)).ToList();

        Assert.NotEmpty(released);
        Assert.True(lost.Count == 0, $"These lines of {list}.txt were released, and are no longer offered:\n{string.Join('\n', lost)}");
    }
}
