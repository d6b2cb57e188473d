using System.Xml.Linq;
using EnsMon.Diagnostics.Reports;
using EnsMon.Diagnostics.Statistics;
using EnsMon.Worker.Cli.Compare;
using EnsMon.Worker.Cli.Export;
using EnsMon.Worker.Figures;
using static EnsMon.Worker.Tests.Exporting.SampleCycles;

namespace EnsMon.Worker.Tests.Exporting;

public sealed class FigureTests : IDisposable
{
    private readonly TempFolder folder = new();

    [Fact]
    public void Shares_are_ratios_of_sums_over_a_history_longer_than_what_is_held()
    {
        var pool = new InformationPool();
        for (var cycle = 0; cycle < 1001; cycle++)
            pool.Add(cycle < 600 ? Cycle(("old", 100, 10)) : Cycle(("old", 50, 20), ("new", 1000, 30)));

        var rows = pool.In("global", DfsEstimator.Posterior);

        double oldDfs = 600 * 10 + 401 * 20, newDfs = 401 * 30, oldCount = 600 * 100 + 401 * 50;
        Assert.Equal(["old", "new"], rows.Select(row => row.Category));
        Assert.Equal(newDfs / (oldDfs + newDfs), rows[1].DfsShare!.Value, 1e-12);
        Assert.Equal(oldDfs / oldCount, rows[0].DfsPerObservation!.Value, 1e-12);
        Assert.Equal(oldCount / (oldCount + 401_000), rows[0].CountShare, 1e-12);
        Assert.All(pool.In("global", DfsEstimator.Local), row => Assert.Null(row.DfsShare ?? row.DfsPerObservation));
    }

    [Fact]
    public void Intervals_cover_the_truth_when_cycles_are_autocorrelated()
    {
        const int Trials = 600;
        var random = new Random(1);
        int shares = 0, perObservation = 0;
        for (var trial = 0; trial < Trials; trial++)
        {
            var pool = new InformationPool();
            var noise = random.NextGaussian();
            for (var cycle = 0; cycle < 40; cycle++)
            {
                noise = 0.5 * noise + Math.Sqrt(0.75) * random.NextGaussian();
                pool.Add(Cycle(("large", 1000, 30 + 3 * noise), ("small", 1000, 10 + random.NextGaussian())));
            }
            var large = pool.In("global", DfsEstimator.Posterior)[0];
            shares += large.DfsShare is { Low: < 0.75, High: > 0.75 } ? 1 : 0;
            perObservation += large.DfsPerObservation is { Low: < 0.03, High: > 0.03 } ? 1 : 0;
        }

        Assert.InRange(shares, 0.92 * Trials, 0.98 * Trials);
        Assert.InRange(perObservation, 0.92 * Trials, 0.98 * Trials);
    }

    [Fact]
    public void A_bar_is_as_long_as_its_figure_and_a_missing_category_says_so()
    {
        var report = Cycle(("a<b>\u0001_{x}", 100, 10), ("tropical", 100, 4));
        report = report with { Types = [.. report.Types, report.Types[1] with { Region = "tropics" }] };

        Export(new(folder.PathOf("a2.svg")) { Figure = FigureKind.A2 }, [report]);

        var svg = XDocument.Load(folder.PathOf("a2.svg")).Descendants().ToList();
        var bars = svg.Where(shape => shape.Name.LocalName == "rect" && shape.Attribute("style")?.Value.Contains("86,180,233") == true);
        var widths = bars.Select(bar => (double)bar.Attribute("width")!).ToList();
        var texts = svg.Where(shape => shape.Name.LocalName == "text").Select(text => text.Value).ToList();
        Assert.Equal([1, 0.4, 0.4], widths.Select(width => Math.Round(width / widths[0], 3)));
        Assert.Superset(new HashSet<string> { "a<b> _ {x}", "(a) global", "(b) tropics", "none used", "10" }, texts.ToHashSet());
        Assert.Contains("Intervals need 3 cycles", string.Join(' ', texts));
    }

    [Fact]
    public void A_PDF_embeds_its_font_and_keeps_its_signs()
    {
        var path = folder.PathOf("profiles.pdf");

        Export(new(path) { Figure = FigureKind.Profiles, Types = [Missing], Unit = "σ °C" });

        var text = Programs.Run("pdftotext", [path, "-"]).Succeeded().Output;
        Assert.All((string[])["O−B RMS", "(σ °C)", "Pressure (hPa)", "3 cycles"], words => Assert.Contains(words, text));
        var fonts = Programs.Run("pdffonts", [path]).Succeeded().Output.TrimEnd().Split('\n')[2..];
        Assert.Matches("Liberation.* yes yes yes", Assert.Single(fonts));
    }

    [Fact]
    public void A_profile_pools_its_level_s_observations()
    {
        var pool = new ProfilePool(["global"]);
        foreach (var report in Reports)
            pool.Add(report);

        var levels = pool.Profiles().Single(profile => profile.Type == Missing).Levels;

        var departures = Departures(Missing, 0, 1, 2);
        Assert.Equal(departures.Sum(), levels.Sum(level => level.Figures.Used * level.OmbBias.Value), 1e-6);
        Assert.Equal(departures.Sum(own => own * own), levels.Sum(level => level.Figures.Used * Math.Pow(level.OmbRms.Value, 2)), 1e-6);
    }

    [Fact]
    public void A_scorecard_fills_only_firm_marks_and_leaves_levels_to_the_profiles()
    {
        ComparisonFile.WriterOf(folder.PathOf("card.svg"))(SampleComparison.Report);
        ComparisonFile.WriterOf(folder.PathOf("levels.svg"), ComparisonFigure.Profiles)(SampleComparison.Report);

        var card = XDocument.Load(folder.PathOf("card.svg")).Descendants().ToLookup(shape => shape.Name.LocalName);
        var fills = card["polygon"].Select(mark => mark.Attribute("style")!.Value.Split(';')[0]);
        Assert.Equal(["+4.25", "−2.00", "+0.50"], card["text"].Select(text => text.Value).Where(text => text is ['+' or '−', ..]));
        // Vermilion and white, and then the six marks of the key.
        Assert.Equal(["fill:rgb(213,94,0)", "fill:rgb(255,255,255)"], fills.SkipLast(6));
        Assert.Contains(">500</text>", File.ReadAllText(folder.PathOf("levels.svg")));
    }

    [Fact]
    public void An_estimator_that_the_cycles_lack_draws_nothing() => Assert.Throws<NothingToExportException>(
        () => Export(new(folder.PathOf("a1.svg")) { Figure = FigureKind.A1, Estimator = DfsEstimator.Local }));

    public void Dispose() => folder.Dispose();

    private static CycleReport Cycle(params (string Type, long Used, double Dfs)[] types) => new()
    {
        Time = TimeOf(0),
        Totals = new ObservationSums { Used = types.Sum(type => type.Used) },
        Types = [.. types.Select(type => new TypeReport(
            type.Type, type.Type, "global",
            new ObservationSums { Used = type.Used, PosteriorDfsCount = type.Used, PosteriorDfs = type.Dfs }))],
    };
}
