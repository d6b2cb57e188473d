using EnsMon.Diagnostics.Comparing.Results;
using EnsMon.Diagnostics.Comparing.Sums;
using EnsMon.Persistence.Queries.Comparing;
using EnsMon.Worker.Cli.Compare;
using EnsMon.Worker.Tests.Web;

namespace EnsMon.Worker.Tests.Comparing;

[Collection(nameof(Engines))]
public sealed class CompareViewTests(Engines engines, Browser browser)
{
    [Theory]
    [MemberData(nameof(Engines.Either), MemberType = typeof(Engines))]
    public async Task The_page_and_the_file_show_the_verdict_the_scorecard_profiles_and_series(Provider provider)
    {
        var site = await engines.OnAsync(provider);
        await site.StoreOnceAsync("compared-control", () => StoredPair.Run(0.5));
        await site.StoreOnceAsync("compared-wide", () => StoredPair.Run(0.8));
        StoredRun RunOf(string stream) => new(site.Database, stream, stream);
        var report = await StoredComparison.RunAsync(
            RunOf("compared-control"), RunOf("compared-wide"), new ComparedRange(Skip: 4), CancellationToken.None);
        using var folder = new TempFolder();
        var file = folder.PathOf("compare.html");
        ComparisonFile.WriterOf(file)(report);

        await using var served = await site.OpenAsync("compared-wide", "&view=compare&control=compared-control&skip=4");
        await using var offline = await browser.OpenAsync(new Uri(file).AbsoluteUri, width: 380);

        await AssertShowsAsync(served, report);
        await AssertShowsAsync(offline, report);
    }

    private static async Task AssertShowsAsync(OpenPage page, ComparisonReport report)
    {
        Assert.Equal(report.Summary, await page.TextAsync(".comparison-summary.worse"));
        Assert.Equal(["change-profile", "change-series"], await page.PlotsAsync());
        var series = report.Series.Where(cycle => cycle.Type is null).Select(cycle => cycle.ChangePercent!.Value);
        Assert.Equal(series, await page.DrawnAsync("change-series"));
        var headings = await page.Tab.Locator(".scorecard thead tr:first-child th[colspan]").AllTextContentsAsync();
        Assert.Equal(ComparedStatistic.All.Select(statistic => statistic.Label), headings.Select(heading => heading.Split(',')[0]));

        await page.AfterAsync(() => page.Tab.ClickAsync(".scorecard tr:last-child a[href*='region=nh'][href*='compared=crps']"));

        var channels = report.Rows.Where(row => row is { Statistic: "crps", Region: "nh", Channel: not null });
        Assert.Equal(
            channels.Select(row => row.ChangePercent!.Value),
            await page.EvaluateChartAsync<double[]>("change-profile", "option.series[0].data.map(dot => dot.value[1])"));
        Assert.Contains(StoredPair.Sounder, await page.TextAsync("#plot-change-profile .scope"));
        await page.AssertSoundAsync();
    }
}
