using EnsMon.Diagnostics.Health;
using EnsMon.Persistence.Health;
using static EnsMon.Worker.Tests.Web.TroubledStreams;

namespace EnsMon.Worker.Tests.Web;

/// <summary>A collapse shows in every region and range, during it and after it.</summary>
[Collection(nameof(Engines))]
public sealed class IncidentPageTests(Engines engines)
{
    [Theory]
    [MemberData(nameof(Engines.Both), MemberType = typeof(Engines))]
    public async Task A_finished_incident_gives_its_onset_worst_cycle_and_end_whatever_the_range(Provider provider)
    {
        var site = await engines.WithIncidentAsync(provider);
        var findings = new FindingStore(site.Database);
        List<int> alarmed = [];
        for (var cycle = 0; cycle < Cycles; cycle++)
        {
            if ((await findings.ReadAsync(Incident, TimeOf(cycle)))!.Findings.Any(finding => finding.Kind == FindingKinds.SpreadCollapse))
                alarmed.Add(cycle);
        }

        // The range holds the single cycle before the worst, and then the single one after it.
        await using var page = await site.OpenAsync(Incident, $"&last=1&to={Iso(WorstCycle - 1)}");
        foreach (var shown in new[] { WorstCycle - 1, WorstCycle + 1 })
        {
            await page.GoAsync($"stream={Incident}&last=1&to={Iso(shown)}");
            var cells = await page.Tab.Locator("#plot-findings tr:has-text('Spread collapse') td").AllInnerTextsAsync();
            Assert.Equal(["critical", "Spread collapse", Shown(alarmed[0]), Shown(alarmed[^1]), $"{alarmed.Count}", Shown(WorstCycle)],
                cells.Take(6));
            Assert.Matches("^The spread is 3[678] % of its usual level", cells[6]);
        }
        Assert.Contains($"At its worst, on {Shown(WorstCycle)}", await page.TextAsync("#verdict"));

        await page.AfterAsync(() => page.Tab.ClickAsync($"#plot-findings a:text('{Shown(WorstCycle)}')"));
        Assert.Contains($"Cycle {Shown(WorstCycle)}", await page.TextAsync("#verdict"));
        Assert.Contains(Shown(WorstCycle), await page.ScopeAsync("spread"));
        await page.AssertSoundAsync();
    }

    [Theory]
    [MemberData(nameof(Engines.Both), MemberType = typeof(Engines))]
    public async Task A_region_has_its_band_and_every_type_that_shares_in_the_collapse_is_red(Provider provider)
    {
        const int Mild = Onset + 2;
        var site = await engines.WithIncidentAsync(provider);
        var types = (await site.GetAsync($"types?stream={Incident}&region=nh&to={Iso(Mild)}"))["rows"]!.AsArray();
        Assert.Contains(types, type => (double)type!["spreadRatio"]! > (double)type["spreadRatioLow"]!);

        await using var page = await site.OpenAsync(Incident, $"&region=nh&at={Iso(Mild)}");

        Assert.Equal(["Spread / error", "Baseline", "Healthy range"],
            await page.EvaluateChartAsync<string[]>("spread", "option.series.filter(one => one.data.length > 30).map(one => one.name)"));
        Assert.Equal(types.Count, await page.Tab.Locator("#plot-types td[data-title='Spread / error'] .outside").CountAsync());
        Assert.Contains("of all types in all regions", await page.TextAsync("#verdict"));
        await page.GoAsync($"stream={Incident}&region=nh&at={Iso(Onset - 1)}");
        Assert.Equal(0, await page.Tab.Locator(".outside").CountAsync());
    }

    [Theory]
    [MemberData(nameof(Engines.Both), MemberType = typeof(Engines))]
    public async Task An_open_page_follows_a_baseline_reset_that_leaves_the_verdict_as_it_was(Provider provider)
    {
        const string Stream = "reset";
        var site = await engines.OnAsync(provider);
        await site.StoreAsync(Stream, IncidentReports().Take(Onset));
        await using var page = await site.OpenAsync(Stream);
        Task<bool> HasBaselineAsync(int cycle) => page.EvaluateChartAsync<bool>("spread", $"option.series[1].data[{cycle}][1] != null");
        Assert.True(await HasBaselineAsync(15));

        await new FindingStore(site.Database).ResetBaselineAsync(Stream, TimeOf(15), null, new HealthSettings());

        await page.WaitForAsync("#plot-spread .scope", $"baseline reset at {Shown(15)}");
        Assert.False(await HasBaselineAsync(15));
        Assert.Equal("The ensemble is healthy", await page.TextAsync("h1"));
    }
}
