namespace EnsMon.Worker.Tests.Web.Grafana;

/// <summary>A folder with Grafana's npm packages and our scripts that use them. It is installed again only when the lock changes.</summary>
internal static class GrafanaPackages
{
    private static readonly Lazy<string> Installed = new(Install);

    public static string Folder => Installed.Value;

    /// <summary>The folder that Compose has Grafana provision, or one with other dashboards to try.</summary>
    public static string Dashboards { get; } =
        Environment.GetEnvironmentVariable("ENSMON_TEST_DASHBOARDS") ?? Repository.PathOf("dashboards");

    private static string Install()
    {
        var folder = Directory.CreateDirectory(Repository.PathOf("artifacts/grafana")).FullName;
        var sources = Directory.GetFiles(Repository.PathOf("tests/Worker.Tests/Web/Grafana"), "*.*js*");
        foreach (var file in sources.Append(Repository.PathOf("dashboards/source/types/check.mjs")))
            File.Copy(file, Path.Combine(folder, Path.GetFileName(file)), overwrite: true);

        var wanted = File.ReadAllText(Path.Combine(folder, "package-lock.json"));
        var installed = Path.Combine(folder, "node_modules/installed-lock.json");
        if (!File.Exists(installed) || File.ReadAllText(installed) != wanted)
        {
            // The peers are React and Grafana's widgets, which only draw.
            string[] flags = ["--legacy-peer-deps", "--prefer-offline", "--ignore-scripts", "--no-audit", "--no-fund"];
            Programs.Run("npm", ["ci", "--prefix", folder, .. flags]).Succeeded();
            File.WriteAllText(installed, wanted);
        }
        return folder;
    }
}
