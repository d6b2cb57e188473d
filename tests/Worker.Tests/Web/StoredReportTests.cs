namespace EnsMon.Worker.Tests.Web;

[Collection(nameof(Site))]
public sealed class StoredReportTests(Site site)
{
    [Fact]
    public async Task A_report_from_the_database_shows_its_range_of_its_stream_alone()
    {
        using var folder = new TempFolder();
        var to = Site.Iso(Site.TimeOf(100));

        Programs.Ensmon(
            "report", "--database", site.Tables.Address, "--stream", Site.Year, "--to", to, "--last", "5", "--out", folder.PathOf("r.html"))
            .Succeeded();

        await using var page = await site.Browser.OpenAsync(new Uri(folder.PathOf("r.html")).AbsoluteUri);
        var rows = (await site.GetAsync($"observations?stream={Uri.EscapeDataString(Site.Year)}&to={to}&last=5"))["rows"]!.AsArray();
        Assert.Equal(rows.Select(row => (double)row!["spreadRatio"]!), await page.DrawnAsync("spread"));
        Assert.StartsWith("5 cycles", await page.TextAsync("#freshness"));
        // The stream ends in a collapse, long after this range.
        Assert.Equal("The ensemble is healthy", await page.TextAsync("h1"));
        Assert.DoesNotContain(PlacedCycles.Stream, await page.TextAsync("#controls"));
        await page.AssertSoundAsync();
    }
}
