using EnsMon.Analysis.Settings;
using EnsMon.Diagnostics.Localization;
using EnsMon.Diagnostics.Transform;
using static EnsMon.Worker.Tests.Web.Cards.LostSounder;

namespace EnsMon.Worker.Tests.Web.Cards;

[Collection(nameof(Engines))]
public sealed class RightFigureTests(Engines engines, LostSounder sounder)
{
    [Theory]
    [MemberData(nameof(Engines.Both), MemberType = typeof(Engines))]
    public async Task The_estimate_is_that_of_the_chosen_matrix_even_where_the_last_cycle_lacks_its_instrument(Provider provider)
    {
        var site = await engines.OnAsync(provider);
        await site.StoreAsync("matrix", sounder.Settings, sounder.With, sounder.Without);
        await using var page = await site.OpenAsync("matrix", $"&view=errors&type={Amsua}");
        Assert.StartsWith($"{Amsua}, as chosen, which {Matrix} does not describe", await page.TextAsync("#plot-desroziers .scope"));

        await page.ChooseAsync("matrix", Matrix);

        Assert.StartsWith(Iasi, await page.TextAsync("#plot-desroziers .scope"));
        Assert.Equal(24, (await page.CsvAsync("implied")).Column("Desroziers").Length);
    }

    [Theory]
    [MemberData(nameof(Engines.Either), MemberType = typeof(Engines))]
    public async Task On_the_real_DART_file_each_level_has_its_own_T_and_the_low_DPP_ratios_stand_out(Provider provider)
    {
        Probe[] probes = [new() { Lat = 40, Lon = -90, Level = 25000 }, new() { Lat = 40, Lon = -90, Level = 85000 }];
        var local = new LocalSettings { CutoffKm = 1250, VerticalCutoff = 1.5, Probes = probes, Samples = 0 };
        var settings = new StreamSettings { Local = local, Replay = new() { Enabled = false } };
        var report = StoredStreams.Analyze(RealData.PathOf("dart/real/obs_seq.final.1000"), settings)[0];
        var site = await engines.OnAsync(provider);
        await site.StoreAsync("dart", settings, report);

        await using var page = await site.OpenAsync("dart", "&view=transform");
        Assert.Equal(report.Local!.Points[0].Detail!.Matrix, (await page.CsvAsync("matrix")).Column("Entry"));
        await page.ChooseAsync("probe", "40.0°N 90.0°W, 850 hPa");
        Assert.Equal(report.Local.Points[1].Detail!.Matrix, (await page.CsvAsync("matrix")).Column("Entry"));

        Assert.True((await page.CsvAsync("dpp-map")).Column("DPP ratio").Max() > 1e8);
        Assert.Equal(["≥ 10,000", "1"], await page.EvaluateChartAsync<string[]>("dpp-map", "option.visualMap[0].text"));
        Assert.Equal(4, await page.EvaluateChartAsync<double>("dpp-map", "option.visualMap[0].max"));
        var marked = await page.EvaluateChartAsync<double[]>("saturation-map", "option.series.at(-1).data.flatMap(probe => probe.value)");
        Assert.Equal([270, 40], marked);
        await page.AssertSoundAsync();
    }

    [Theory]
    [MemberData(nameof(Engines.Either), MemberType = typeof(Engines))]
    public async Task A_saturation_has_one_colour_in_every_cycle_which_is_warm_only_above_the_stream_s_limit(Provider provider)
    {
        var site = await engines.OnAsync(provider);
        double[] saturations = [0.04, 0.39, 0.41, 0.54];
        // With every γ alike, the saturation is γ/(1 + γ).
        LocalReport Uniform(double saturation)
        {
            var transform = TransformSummary.FromEigenvalues([.. Enumerable.Repeat(saturation / (1 - saturation), 7), 0]);
            var map = sounder.With.Local!.Map.Select(point => point with { Used = 1, Transform = transform });
            return sounder.With.Local with { Map = [.. map], SaturationLimit = 0.4 };
        }
        var cycles = saturations.Select((saturation, cycle) => Site.Synthetic(cycle) with { Local = Uniform(saturation) });
        await site.StoreAsync("saturated", sounder.Settings, cycles);

        await using var page = await site.OpenAsync("saturated", "&view=transform");
        List<int[]> colours = [];
        foreach (var cycle in Enumerable.Range(0, saturations.Length))
        {
            await page.AfterAsync(() => page.Tab.EvaluateAsync($"location.hash += '&to={Site.Iso(Site.TimeOf(cycle))}'"));
            colours.Add(await page.EvaluateChartAsync<int[]>(
                "saturation-map", "echarts.color.parse(chart.getVisual({ seriesIndex: 0, dataIndex: 0 }, 'color'))"));
        }

        Assert.Equal([false, false, true, true], colours.Select(rgb => rgb[0] > rgb[2] + 100));
        Assert.Equal(4, colours.DistinctBy(rgb => string.Join(',', rgb)).Count());
        Assert.Contains("limit, 0.4", await page.EvaluateChartAsync<string>("saturation-map", "JSON.stringify(option.graphic)"));
    }

    [Theory]
    [MemberData(nameof(Engines.Either), MemberType = typeof(Engines))]
    public async Task Every_card_with_figures_saves_those_of_its_own(Provider provider)
    {
        var site = await engines.OnAsync(provider);
        await site.StoreAsync("saved", sounder.Settings, sounder.With, sounder.With with { Time = Site.TimeOf(1) });
        await using var page = await site.OpenAsync("saved");
        Dictionary<string, List<string[]>> saved = [];
        async Task SaveNewCardsAsync()
        {
            foreach (var (card, file) in (await page.CardsAsync(":not(:has(.empty))")).Zip(await page.EveryCsvAsync()))
            {
                Assert.Equal($"ensmon-{card}.csv", file.Name);
                saved.TryAdd(card, file.Csv);
            }
        }
        foreach (var view in OpenPage.Views.Reverse())
        {
            await page.ShowAsync(view);
            await SaveNewCardsAsync();
        }
        await page.ShowAsync("observations");
        foreach (var type in new[] { "sondes/airTemperature", Amsua })
        {
            await page.ChooseAsync("type", type);
            await SaveNewCardsAsync();
        }

        Assert.All(saved, card => Assert.True(card.Value.Count > 1 && card.Value.All(row => row.Length == card.Value[0].Length), card.Key));
        var alike = saved.GroupBy(card => string.Join('|', card.Value.SelectMany(row => row)), card => card.Key);
        Assert.Empty(alike.Where(same => same.Count() > 1).Select(same => string.Join(" and ", same)));
        Assert.Equal(sounder.With.Local!.Map.Select(point => point.Transform.Saturation), saved["saturation-map"].Column("Saturation"));
        var tropics = sounder.With.Types.Where(type => type.Region == "tropics").Select(type => type.Sums);
        Assert.Equal(
            tropics.Select(sums => Math.Round(sums.PosteriorDfs / sums.Used, 12)).Order(),
            saved["per-observation-tropics"].Column("DFS per observation").Select(value => Math.Round(value, 12)).Order());
        await page.AssertSoundAsync();
    }

    [Theory]
    [MemberData(nameof(Engines.Either), MemberType = typeof(Engines))]
    public async Task A_name_that_starts_like_a_formula_stays_text_in_a_card_s_CSV(Provider provider)
    {
        var site = await engines.OnAsync(provider);
        await site.StoreAsync("formula", [Site.Synthetic(0)]);
        await using var page = await site.OpenAsync("formula", "&view=information");
        Assert.Contains($"'{Site.HostileType}", (await page.CsvAsync("share")).Select(row => row[0]));
        Assert.Contains($"'{Site.HostileType}", (await page.CsvAsync("history"))[0]);
    }
}
