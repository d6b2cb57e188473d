namespace EnsMon.Support;

/// <summary>Real files from assimilation systems. They belong to others, so they are kept outside the repository.</summary>
public static class RealData
{
    private const string None = "none";

    private static readonly string? Setting = Environment.GetEnvironmentVariable("ENSMON_TEST_DATA");
    private static readonly string Folder = Path.GetFullPath(Setting ?? Repository.PathOf("../shared/data"));

    /// <summary>Skips the test where the folder is absent. In CI that fails it, unless the setting says that there are no data.</summary>
    public static string PathOf(string relative)
    {
        Assert.SkipWhen(Setting == None, $"ENSMON_TEST_DATA is '{None}'.");
        if (Directory.Exists(Folder))
            return Path.Combine(Folder, relative);
        var message = $"The real data are not at {Folder}. Set ENSMON_TEST_DATA to their folder, or to '{None}' to skip these tests.";
        Assert.SkipWhen(string.IsNullOrEmpty(Environment.GetEnvironmentVariable("CI")), message);
        throw new DirectoryNotFoundException(message);
    }
}
