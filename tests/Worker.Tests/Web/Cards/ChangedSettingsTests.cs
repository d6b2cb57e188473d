using EnsMon.Diagnostics.Covariance;
using EnsMon.Worker.Tests.Verdicts;
using EnsMon.Worker.Tests.Watching;
using Microsoft.Playwright;
using static EnsMon.Worker.Tests.Web.Cards.LostSounder;

namespace EnsMon.Worker.Tests.Web.Cards;

[Collection(nameof(Engines))]
public sealed class ChangedSettingsTests(Engines engines, LostSounder sounder, Browser browser)
{
    [Theory]
    [MemberData(nameof(Engines.Both), MemberType = typeof(Engines))]
    public async Task Cycles_that_were_stored_under_other_categories_are_shown_under_the_present_ones(Provider provider)
    {
        var site = await engines.OnAsync(provider);
        // The middle one is read from the sums of its month.
        var cycles = Enumerable.Range(0, 3).Select(month => Site.Synthetic(month) with { Time = Site.TimeOf(0).AddMonths(month) }).ToList();
        var renamed = cycles[1].Types.Select(type => type with { Category = $"old {type.Type}" });
        await site.StoreAsync("renamed", new(), cycles[0], cycles[1] with { Types = [.. renamed] }, cycles[2]);
        var categories = new Dictionary<string, IReadOnlyList<string>> { ["Radiances"] = ["sound*"] };
        await site.ChangeSettingsAsync("renamed", new() { Categories = categories });

        await using var page = await site.OpenAsync("renamed", "&view=information");

        Assert.Equal([Site.HostileType, "Radiances"], (await page.EvaluateChartAsync<string[]>("share", "option.yAxis[0].data")).Order());
        var expected = cycles.Select(cycle => cycle.Types.Single(type => type is { Type: "sounder", Region: "global" }).Sums.PosteriorDfs);
        Assert.Equal(expected, (await page.CsvAsync("history")).Column("Radiances"));
        Assert.DoesNotContain("outdated", await page.CardsAsync());
    }

    [Theory]
    [MemberData(nameof(Engines.Both), MemberType = typeof(Engines))]
    public async Task The_cycles_from_before_a_reconditioning_was_set_are_named_in_the_views_that_it_bears_on(Provider provider)
    {
        var site = await engines.OnAsync(provider);
        var ridge = sounder.Settings.Covariances[0] with { Method = ReconditionMethod.Ridge, Kappa = 10 };
        var present = sounder.Settings with { Covariances = [ridge] };
        await site.StoreAsync("it's ridge", sounder.Settings, sounder.With, sounder.Without);
        await using var page = await site.OpenAsync("it's ridge", "&view=errors");
        Assert.Contains("No reconditioning is configured", await page.TextAsync("#plot-after"));

        await site.StoreAsync("it's ridge", present, sounder.Analyze(present) with { Time = Site.TimeOf(2) });
        await page.Tab.Locator("#plot-after canvas").First.WaitForAsync();

        const string Command = @"ensmon retry --stream 'it'\''s ridge' --from 2026-01-01T00:00:00Z --to 2026-01-01T06:00:00Z";
        Assert.Equal(["2026-01-01T00:00:00Z", "2026-01-01T06:00:00Z", "2", "covariances", Command], (await page.CsvAsync("outdated"))[1]);
        await page.AfterAsync(() => page.Tab.EvaluateAsync("location.hash += '&to=2026-01-01T06:00:00Z'"));
        Assert.Contains("before the present setting of covariances", await page.TextAsync("#plot-after"));
        await page.ShowAsync("observations");
        Assert.DoesNotContain("outdated", await page.CardsAsync());
    }

    [Theory]
    [MemberData(nameof(Engines.Either), MemberType = typeof(Engines))]
    public async Task Watch_takes_the_flags_that_a_card_advises_and_the_card_s_command_fills_it(Provider provider)
    {
        using var suite = new SoundSuite(provider);
        var experiment = suite.Experiment;
        experiment.Settings = experiment.Settings with { Replay = new() { Enabled = false } };
        await experiment.PassAsync();
        using var daemon = await RunningDaemon.StartAsync(
            [.. experiment.Arguments, "--cutoff-km", "900", "--at", "6,20", "--grid-points", "40", "--set", "replay.enabled=false"]);
        await using var page = await browser.OpenAsync($"{daemon.Url}/#view=transform");
        Assert.Contains("before the present setting of local.cutoff_km", await page.TextAsync("#plot-saturation-map"));
        Assert.Contains("local.cutoff_km, local.probes, local.grid.points", await page.TextAsync("#plot-outdated"));

        var command = (await page.TextAsync("#plot-saturation-map code")).Split(' ');
        suite.Ensmon(command[1..]).Succeeded();

        await page.Tab.Locator("#plot-outdated").WaitForAsync(new() { State = WaitForSelectorState.Hidden });
        Assert.StartsWith("6.0°N 20.0°E", await page.TextAsync("#plot-matrix .scope"));
        Assert.Equal(40, (await page.DrawnAsync("saturation-map")).Length);
        await page.AssertSoundAsync();
    }

    [Theory]
    [MemberData(nameof(Engines.Either), MemberType = typeof(Engines))]
    public async Task A_sounder_that_is_too_large_for_an_estimate_gets_one_once_it_is_listed(Provider provider)
    {
        var site = await engines.OnAsync(provider);
        var limited = sounder.Settings with { Local = new(), Desroziers = new() { MaxChannels = 2 } };
        await site.StoreAsync("large", limited, sounder.Analyze(limited));
        await using var page = await site.OpenAsync("large", $"&view=errors&type={Amsua}");
        Assert.Contains($"List {Amsua} under desroziers.types", await page.TextAsync("#plot-desroziers"));

        var listed = limited with { Desroziers = limited.Desroziers with { Types = [Amsua] } };
        await site.StoreAsync("large", listed, sounder.Analyze(listed));

        await page.Tab.Locator("#plot-desroziers canvas").First.WaitForAsync();
    }
}
