using EnsMon.Worker.Tests.Web;

namespace EnsMon.Worker.Tests.Explaining;

[Collection(nameof(Site))]
public sealed class WhyTests(Site site)
{
    [Fact]
    public async Task Why_beside_a_finding_tells_what_changed_with_names_as_text()
    {
        await using var page = await site.Browser.OpenAsync($"{site.Daemon.Url}/#stream={Uri.EscapeDataString(Site.Year)}&last=20");

        await page.Tab.Locator("#verdict .why-button").First.ClickAsync();
        var first = await page.Tab.Locator("dialog li").First.InnerTextAsync();

        Assert.Matches(@"prior spread went from 0\.50 to 0\.05\.", first);
        Assert.Contains("(10 cycles)", first);
        Assert.Contains(Site.HostileType, first);
        await page.AssertSoundAsync();
        await page.Tab.ClickAsync("dialog button");
        await page.Tab.Locator("dialog").WaitForAsync(new() { State = Microsoft.Playwright.WaitForSelectorState.Detached });
    }
}
