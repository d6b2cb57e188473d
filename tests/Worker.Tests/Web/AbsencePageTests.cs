using static EnsMon.Worker.Tests.Web.TroubledStreams;

namespace EnsMon.Worker.Tests.Web;

/// <summary>A type or a cycle that is absent leaves a mark.</summary>
[Collection(nameof(Engines))]
public sealed class AbsencePageTests(Engines engines)
{
    [Theory]
    [MemberData(nameof(Engines.Both), MemberType = typeof(Engines))]
    public async Task A_vanished_type_counts_0_in_the_table_and_on_its_lines(Provider provider)
    {
        var site = await engines.WithVanishingAsync(provider);
        await using var page = await site.OpenAsync(Vanishing, "&last=20");
        Assert.Equal("0", await page.TextAsync("#plot-types tr:has-text('iasi') .outside"));

        double[] expected = [4_000_000, .. new double[Cycles - FirstWithoutIasi]];
        await page.GoAsync($"stream={Vanishing}&type=iasi&view=inputs&last={expected.Length}");
        Assert.Equal(expected, await page.DrawnAsync("counts"));
        await page.ShowAsync("observations");
        Assert.Equal(expected, await page.DrawnAsync("fates"));
        await page.GoAsync($"stream={Vanishing}&type=iasi&view=inputs&last=20");
        Assert.Equal(new double[20], await page.DrawnAsync("counts"));
        await page.AssertSoundAsync();
        Assert.Empty((await site.GetAsync($"observations?stream={Vanishing}&type=misspelt"))["rows"]!.AsArray());
    }

    [Theory]
    [MemberData(nameof(Engines.Either), MemberType = typeof(Engines))]
    public async Task A_refused_cycle_and_a_missing_one_each_leave_a_gap_and_the_refused_one_is_marked(Provider provider)
    {
        var site = await engines.WithVanishingAsync(provider);
        await using var page = await site.OpenAsync(Vanishing);
        const string AsTimes = ".map(at => new Date(at).toISOString().replace('.000', ''))";
        foreach (var (view, plot) in new[] { ("health", "spread"), ("observations", "fates"), ("information", "history") })
        {
            await page.GoAsync($"stream={Vanishing}&view={view}");
            Assert.Equal([Iso(RefusedCycle), Iso(MissingCycle)], await page.EvaluateChartAsync<string[]>(
                plot, $"option.series[0].data.filter(point => point[1] == null).map(point => point[0]){AsTimes}"));
            Assert.Equal([Iso(RefusedCycle)], await page.EvaluateChartAsync<string[]>(
                plot, $"option.series.at(-1).markLine.data.map(line => line.xAxis){AsTimes}"));
        }
    }

    [Theory]
    [MemberData(nameof(Engines.Either), MemberType = typeof(Engines))]
    public async Task Categories_keep_their_colours_when_one_leaves_the_range_and_a_custom_region_has_a_panel(Provider provider)
    {
        var site = await engines.WithVanishingAsync(provider);
        await using var page = await site.OpenAsync(Vanishing, "&view=information");
        Task<string[]> BarsAsync(string plot) => page.EvaluateChartAsync<string[]>(
            plot, "option.series[0].data.map((bar, row) => `${option.yAxis[0].data[row]} ${bar.itemStyle.color}`).sort()");
        var whole = await BarsAsync("share");
        Assert.Equal(4, whole.DistinctBy(bar => bar.Split(' ')[1]).Count());
        Assert.Contains($"per-observation-{CustomRegion}", await page.PlotsAsync());

        await page.AfterAsync(() => page.Tab.SelectOptionAsync("select[name=last]", "20"));

        string[] expected = [.. whole.Where(bar => !bar.StartsWith("iasi", StringComparison.Ordinal))];
        Assert.Equal(expected, await BarsAsync("share"));
        Assert.Equal(expected, await BarsAsync("per-observation-nh"));
        Assert.Equal(expected, await page.EvaluateChartAsync<string[]>(
            "history", "option.series.filter(band => band.stack).map(band => `${band.name} ${band.color}`).sort()"));
    }
}
