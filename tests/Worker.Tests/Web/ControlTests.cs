using static EnsMon.Worker.Tests.Web.TroubledStreams;

namespace EnsMon.Worker.Tests.Web;

[Collection(nameof(Engines))]
public sealed class ControlTests(Engines engines)
{
    [Theory]
    [MemberData(nameof(Engines.Either), MemberType = typeof(Engines))]
    public async Task A_date_can_be_typed_and_typed_over(Provider provider)
    {
        await using var page = await (await engines.WithIncidentAsync(provider)).OpenAsync(Incident);
        foreach (var (keys, day) in new[] { ("03202024", "2024-03-20"), ("03252024", "2024-03-25") })
        {
            await page.Tab.ClickAsync("input[name=to]", new() { Position = new() { X = 12, Y = 15 } });
            foreach (var key in keys)
            {
                await page.Tab.Keyboard.PressAsync($"{key}");
                await page.RedrawAsync();
            }
            Assert.Equal(day, await page.Tab.InputValueAsync("input[name=to]"));
            Assert.Contains($"Cycle {day} 18:00Z", await page.TextAsync("#verdict"));
        }
        await page.AfterAsync(() => page.Tab.ClickAsync("text=Back to the latest"));
        Assert.Equal("", await page.Tab.InputValueAsync("input[name=to]"));
        await page.AssertSoundAsync();
    }

    [Theory]
    [MemberData(nameof(Engines.Either), MemberType = typeof(Engines))]
    public async Task Keys_pick_a_cycle_and_a_range_can_be_that_one_cycle(Provider provider)
    {
        await using var page = await (await engines.WithIncidentAsync(provider)).OpenAsync(Incident, "&view=information");
        await page.Tab.FocusAsync("select[name=at]");
        for (var step = 0; step < 3; step++)
            await page.AfterAsync(() => page.Tab.Keyboard.PressAsync("ArrowDown"));

        var picked = IncidentReports()[^3];
        var types = picked.Types.Where(type => type.Region == "global").Select(type => type.Sums.PosteriorDfs / picked.Totals.PosteriorDfs);
        Assert.Equal(types.OrderDescending(), await page.DrawnAsync("share"), (one, other) => Math.Abs(one - other) < 1e-12);
        Assert.Contains($"{Cycles} cycles", await page.ScopeAsync("history"));

        await page.AfterAsync(() => page.Tab.SelectOptionAsync("select[name=last]", "1"));
        Assert.EndsWith($"cycle {Shown(Cycles - 3)}", await page.ScopeAsync("history"));
    }

    [Theory]
    [MemberData(nameof(Engines.Either), MemberType = typeof(Engines))]
    public async Task The_focus_survives_a_new_cycle(Provider provider)
    {
        const string Stream = "growing";
        var (site, reports) = (await engines.OnAsync(provider), IncidentReports());
        await site.StoreAsync(Stream, reports.Take(WorstCycle));
        await using var page = await site.OpenAsync(Stream);

        await page.Tab.FocusAsync("#verdict .why-button");
        await site.StoreAsync(Stream, [reports[WorstCycle]]);
        await page.WaitForAsync("#verdict", $"Latest cycle {Shown(WorstCycle)}");
        Assert.Equal(1, await page.Tab.Locator("#verdict .why-button:focus").CountAsync());

        foreach (var control in new[] { "nav a:text('Tuning')", "select[name=at]", "#plot-types a:text('iasi')" })
        {
            await page.Tab.FocusAsync(control);
            await page.RedrawAsync();
            Assert.Equal(1, await page.Tab.Locator($"{control}:focus").CountAsync());
        }
    }

    [Theory]
    [MemberData(nameof(Engines.Either), MemberType = typeof(Engines))]
    public async Task A_link_that_is_cut_short_shows_the_stream_and_says_what_it_passed_over(Provider provider)
    {
        await using var page = await (await engines.WithIncidentAsync(provider)).OpenAsync(Incident, "&to=2024-03-2");
        Assert.Contains("“to=2024-03-2” cannot be read", await page.TextAsync("#link-notice"));
        (string Ending, string Notice, int Cycle)[] links =
        [
            ("at=2024-03-20T06%3A0", "cannot be read", Cycles - 1), ("at=2024-03-20T06%3", "cannot be read", Cycles - 1),
            ("last=al", "cannot be read", Cycles - 1), ("last=0&to=0000-01-01", "cannot be read", Cycles - 1),
            ("view=transf", "no view", Cycles - 1), ("type=ia", "all types", Cycles - 1), ("region=n", "global", Cycles - 1),
            ("at=2024-03-18T07:00", "the one before", 1), ("at=2020-01-01", "No cycle is stored", Cycles - 1),
        ];
        foreach (var (ending, notice, cycle) in links)
        {
            await page.GoAsync($"stream={Incident}&{ending}");
            Assert.Contains(notice, await page.TextAsync("#link-notice"));
            Assert.Contains(Shown(cycle), await page.TextAsync("#verdict"));
        }
        await page.AssertSoundAsync();
    }

    [Theory]
    [MemberData(nameof(Engines.Either), MemberType = typeof(Engines))]
    public async Task Tables_of_sentences_need_no_sideways_scrolling_on_a_phone(Provider provider)
    {
        await using var page = await (await engines.WithVanishingAsync(provider)).OpenAsync(Vanishing, width: 360);
        foreach (var (view, card) in new[] { ("health", "findings"), ("inputs", "refused"), ("tuning", "advice"), ("streams", "streams") })
        {
            await page.GoAsync($"stream={Vanishing}&view={view}");
            var body = page.Tab.Locator($"#plot-{card} .body");
            Assert.Equal(0, await body.EvaluateAsync<int>("body => body.scrollWidth - body.clientWidth"));
            Assert.InRange((await body.Locator("td.text").First.BoundingBoxAsync())!.Width, 280, 360);
        }
        await page.AssertSoundAsync();
    }
}
