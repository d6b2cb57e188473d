namespace EnsMon.Generator;

/// <summary>A file that follows from the catalogue of statistics, as it should be.</summary>
/// <param name="Path">From the repository's root.</param>
internal sealed record GeneratedFile(string Path, string Text)
{
    /// <summary>The files that are missing or differ. Nothing is written.</summary>
    public static List<GeneratedFile> Outdated(string root, string migrationName, DateTime now)
    {
        var migrations = new StatisticsMigrations(root);
        var view = new ObservationsView(migrations.LatestScript);
        return [.. migrations.Next(view, migrationName, now), .. ManualTables.Outdated(root, view)];
    }
}
