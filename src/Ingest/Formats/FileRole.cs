using EnsMon.Ingest.Paths;

namespace EnsMon.Ingest.Formats;

/// <summary>What the planner found a file to be, by comparing it with the others of its cycle.</summary>
internal sealed record FileRole
{
    /// <summary>The path that tells its obs space and member, where its own does not.</summary>
    public string? NamedAs { get; init; }

    /// <summary>What it calls the prior is the posterior: it comes from an observer that ran on the analysis.</summary>
    public bool IsPosterior { get; init; }

    /// <summary>For a posterior whose name gives another obs space than its prior's: the path of such a prior.</summary>
    public string? Partner { get; init; }

    /// <summary>For an entry of an archive: it is another run's.</summary>
    public bool IsLeftOut { get; init; }

    public static bool IsSetAsPosterior(string path, InputSettings settings) =>
        Glob.SelectsFile(settings.Netcdf.Posterior, path) && !Glob.SelectsFile(settings.Netcdf.Prior, path);
}
