using static EnsMon.Worker.Tests.Web.TroubledStreams;

namespace EnsMon.Worker.Tests.Web;

/// <summary>No healthy stream or cycle hides an alarm, or stands in for another stream.</summary>
[Collection(nameof(Engines))]
public sealed class StreamsPageTests(Engines engines)
{
    private const string Alarmed = "alarmed";

    [Theory]
    [MemberData(nameof(Engines.Either), MemberType = typeof(Engines))]
    public async Task Several_streams_open_on_an_overview_and_an_alarm_stays_in_sight(Provider provider)
    {
        var site = await engines.WithIncidentAsync(provider);
        await site.StoreOnceAsync(Alarmed, () => IncidentReports().Take(WorstCycle + 1));
        await using var page = await site.OpenLinkAsync("");
        Assert.Matches(@"^\d+ of \d+ streams needs? attention$", await page.TextAsync("#verdict.critical h1"));
        Assert.Matches($@"^critical\s+{Alarmed}\s+spread collapse", await page.TextAsync("#plot-streams tbody tr"));

        await page.AfterAsync(() => page.Tab.ClickAsync($"#plot-streams a:text-is('{Incident}')"));
        Assert.Equal("The ensemble is healthy", await page.TextAsync("h1"));
        Assert.Contains($"critical Stream {Alarmed}: spread collapse", await page.TextAsync("#elsewhere"));

        await page.GoAsync($"stream={Alarmed}&at={Iso(Onset - 1)}");
        Assert.Equal("The ensemble was healthy", await page.TextAsync("h1"));
        Assert.StartsWith("critical This stream now: spread collapse", await page.TextAsync("#elsewhere"));
        await page.AssertSoundAsync();
    }

    [Theory]
    [MemberData(nameof(Engines.Either), MemberType = typeof(Engines))]
    public async Task A_link_to_an_unknown_or_empty_stream_shows_no_other_s_verdict(Provider provider)
    {
        var site = await engines.WithIncidentAsync(provider);
        await site.RefuseAsync("empty", 0);

        await using var page = await site.OpenAsync("incid");
        Assert.Equal("Unknown: no such stream", await page.TextAsync("#verdict.unknown h1"));
        Assert.Contains(Incident, await page.TextAsync("#plot-streams"));

        await page.GoAsync("stream=empty");
        Assert.Equal("No cycles yet", await page.TextAsync("#verdict.unknown h1"));
        await page.AssertSoundAsync();
    }
}
