using System.Text.Json.Nodes;
using EnsMon.Worker.Tests.Web;

namespace EnsMon.Worker.Tests.Output;

public sealed class MisleadingFigureTests(Browser browser)
{
    [Fact]
    public async Task A_real_DFS_of_413_percent_has_a_warning_in_the_tables_the_JSON_and_the_report()
    {
        const string Warning = "per observation is 413";
        using var folder = new TempFolder();
        var input = RealData.PathOf("gsi/2024031812");

        Programs.Ensmon("report", input, "--out", folder.PathOf("report.html")).Succeeded();

        Assert.Contains(Warning, Programs.Ensmon("analyze", input).Succeeded().Output);
        Assert.Contains(Cycle(input)["warnings"]!.AsArray(), warning => ((string)warning!).Contains(Warning));
        await using var page = await browser.OpenAsync(new Uri(folder.PathOf("report.html")).AbsoluteUri);
        await page.ShowAsync("information");
        Assert.Contains(Warning, await page.TextAsync("#plot-dfs-warnings"));
        await page.AssertSoundAsync();
    }

    // 37 monitored observations and 2 outliers. The outliers alone would give 12.2 and 100 %.
    [Fact]
    public void A_real_passive_type_is_measured_by_all_its_observations()
    {
        var type = Cycle(RealData.PathOf("dart/real/obs_seq.final.ascii.medium"))["types"]!.AsArray()
            .First(row => (string?)row!["type"] == "AIRS_SPECIFIC_HUMIDITY")!;

        Assert.Equal(1.90, (double)type["innovationRatio"]!, 0.005);
        Assert.Equal(2.0 / 39, (double)type["outlierShare"]!, 1e-12);
    }

    private static JsonNode Cycle(string path) => Programs.Ensmon("analyze", path, "--json").Succeeded().Json["cycles"]![0]!;
}
