using EnsMon.Analysis.Inspection;
using EnsMon.Analysis.Settings;
using EnsMon.Diagnostics.Covariance;
using EnsMon.Diagnostics.Reports;
using EnsMon.Persistence;
using static EnsMon.Worker.Tests.Web.Cards.LostSounder;

namespace EnsMon.Worker.Tests.Web.Cards;

[Collection(nameof(Engines))]
public sealed class EmptyCardTests(Engines engines, LostSounder sounder)
{
    [Theory]
    [MemberData(nameof(Engines.Either), MemberType = typeof(Engines))]
    public Task Real_GSI_files_get_the_advice_of_inspect_once(Provider provider) => AssertAdviceAsync(
        provider, "gsi/2024031812", "lobsdiag_forenkf", "per-observation-sh", "No used observation of these cycles lies in the region sh.");

    [Theory]
    [MemberData(nameof(Engines.Either), MemberType = typeof(Engines))]
    public Task A_Lorenz_96_run_without_members_gets_the_advice_of_inspect_once(Provider provider) => AssertAdviceAsync(
        provider, "dart/runs/healthy", "num_output_obs_members", "per-observation-tropics", "no latitudes");

    [Theory]
    [MemberData(nameof(Engines.Both), MemberType = typeof(Engines))]
    public async Task An_instrument_that_has_gone_is_said_to_be_absent_and_a_link_leads_to_its_last_cycles(Provider provider)
    {
        var site = await engines.OnAsync(provider);
        // A week apart, so that its last use lies months back.
        var later = Enumerable.Range(1, 20)
            .Select(week => sounder.Without with { Time = sounder.With.Time.AddDays(7 * week), Detail = null, State = [] });
        await site.StoreAsync("gone", sounder.Settings, [sounder.With, .. later]);
        const string Absent = $"No observation of {Iasi} was used in the last 20 cycles";

        await using var page = await site.OpenAsync("gone", "&view=errors");
        Assert.Contains(Absent, await page.TextAsync("#plot-desroziers"));
        await page.ChooseAsync("type", Iasi);
        await page.ShowAsync("health");
        Assert.Contains(Absent, await page.TextAsync("#plot-ranks"));
        await page.ShowAsync("information");
        Assert.Contains(Absent, await page.TextAsync("#plot-channels"));
        Assert.Contains("2026-01-01 00:00Z", await page.TextAsync("#plot-channels"));

        await page.AfterAsync(() => page.Tab.ClickAsync("#plot-channels .empty a"));
        Assert.Equal(24, (await page.DrawnAsync("channels")).Length);
        await page.AssertSoundAsync();
    }

    [Theory]
    [MemberData(nameof(Engines.Either), MemberType = typeof(Engines))]
    public async Task An_indefinite_R_is_named_as_the_cause_and_repairing_it_gives_the_maps(Provider provider)
    {
        var site = await engines.OnAsync(provider);
        var indefinite = sounder.WithIndefiniteMatrix();
        var report = sounder.Analyze(indefinite);
        await site.StoreAsync("indefinite", indefinite, report);
        await using var page = await site.OpenAsync("indefinite", "&view=transform");
        var shown = await page.TextAsync("#cards");
        Assert.Contains("the matrix is indefinite", shown);
        Assert.Contains(AdviceOn(report, "transform"), shown);
        Assert.DoesNotContain("cutoff", shown);

        var repaired = sounder.WithIndefiniteMatrix(ReconditionMethod.Ridge);
        await site.ChangeSettingsAsync("indefinite", repaired);
        await page.AfterAsync(() => page.Tab.ReloadAsync());
        Assert.Contains("before the present setting of covariances", await page.TextAsync("#plot-saturation-map"));

        await site.StoreAsync("indefinite", repaired, sounder.Analyze(repaired));
        await page.Tab.Locator("#plot-saturation-map canvas").First.WaitForAsync();
        await page.AssertSoundAsync();
    }

    [Theory]
    [MemberData(nameof(Engines.Both), MemberType = typeof(Engines))]
    public async Task What_retention_has_removed_is_not_said_to_be_unset(Provider provider)
    {
        var site = await engines.OnAsync(provider);
        await site.StoreAsync("pruned", sounder.Settings, sounder.With);
        await new CycleStore(site.Database).PruneDetailAsync("pruned", DateTime.UtcNow.AddYears(100));
        await using var page = await site.OpenAsync("pruned");
        foreach (var (view, card) in new[] { ("transform", "saturation-map"), ("errors", "eigenvalues"), ("information", "channels") })
        {
            await page.ShowAsync(view);
            Assert.Contains("daemon.keep_detail has removed", await page.TextAsync($"#plot-{card}"));
            Assert.DoesNotMatch("is configured|no channels", await page.TextAsync("#cards"));
        }
    }

    [Theory]
    [MemberData(nameof(Engines.Both), MemberType = typeof(Engines))]
    public async Task By_layer_says_how_few_of_the_observations_it_holds(Provider provider)
    {
        var site = await engines.OnAsync(provider);
        await site.StoreAsync("layers", sounder.Settings, sounder.With);
        var types = sounder.With.Types.Where(type => type.Region == "global").ToList();
        var share = (double)types.Where(type => type.Channels.Count == 0).Sum(type => type.Sums.Used) / types.Sum(type => type.Sums.Used);

        await using var page = await site.OpenAsync("layers", "&view=information");

        Assert.StartsWith(FormattableString.Invariant($"Only the {100 * share:0.00} % of"), await page.TextAsync("#plot-layers .scope"));
        await page.ChooseAsync("type", "sondes/airTemperature");
        Assert.StartsWith("sondes/airTemperature · global", await page.TextAsync("#plot-layers .scope"));
    }

    private static string AdviceOn(CycleReport report, string figure) =>
        Capability.Of(report).Single(known => known.Name == figure).Advice!;

    private async Task AssertAdviceAsync(Provider provider, string path, string setting, string regionCard, string whyNoRegion)
    {
        var settings = new StreamSettings { Detail = new() { Enabled = false } };
        var report = StoredStreams.Analyze(RealData.PathOf(path), settings)[0];
        var site = await engines.OnAsync(provider);
        await site.StoreAsync(path, settings, report);

        await using var page = await site.OpenAsync(path, "&view=transform");
        var only = await page.TextAsync($"#plot-{Assert.Single(await page.CardsAsync())}");
        Assert.Contains(setting, only);
        Assert.Contains(AdviceOn(report, "transform"), only);
        Assert.Contains("Spectrum of G", only);

        await page.ShowAsync("errors");
        Assert.Contains("have no channels", await page.TextAsync("#plot-desroziers"));
        Assert.DoesNotMatch(@"desroziers\.types|under covariances", await page.TextAsync("#cards"));
        await page.ShowAsync("information");
        Assert.Contains(whyNoRegion, await page.TextAsync($"#plot-{regionCard}"));
        await page.ShowAsync("tuning");
        Assert.Contains(setting, await page.TextAsync("#plot-horizontal"));
        await page.ShowAsync("observations");
        Assert.Contains(setting, await page.TextAsync("#plot-not-shown"));
        await page.AssertSoundAsync();
    }
}
