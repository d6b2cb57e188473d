using EnsMon.Diagnostics.Grouping;
using EnsMon.Diagnostics.Localization;
using EnsMon.Diagnostics.Observations;
using MathNet.Numerics.LinearAlgebra;

namespace EnsMon.Diagnostics.Tests.Localization;

public sealed class LocalPointTests
{
    private static readonly LocalSettings Plain = new() { CutoffKm = 4000, Samples = 0, Grid = new() { Points = 12 } };

    internal static IReadOnlyDictionary<string, LocalSettings> Options { get; } = new Dictionary<string, LocalSettings>
    {
        ["plain"] = Plain,
        ["domain"] = Plain with { Method = LocalizationMethod.Domain },
        ["a cap that splits a site"] = Plain with { MaxObservations = 4 },
        ["a wide cap"] = Plain with { MaxObservations = 40 },
        ["levels"] = Plain with { VerticalCutoff = 0.7, Grid = new() { Points = 6, Levels = [85000, 20000] } },
        ["EnKF-C's taper"] = Plain with { Taper = TaperShape.EnkfC, CutoffKm = 9000, VerticalCutoff = 0.7 },
        ["a chord longer than the diameter"] = Plain with { Taper = TaperShape.EnkfC, CutoffKm = 13000, MaxObservations = 200 },
        ["a Gaussian"] = Plain with
        {
            Taper = TaperShape.Gaussian,
            VerticalCutoff = 0.7,
            Grid = new() { Points = 6, Levels = [85000, 20000] },
        },
        ["everything"] = Plain with
        {
            VerticalCutoff = 0.5,
            MaxObservations = 25,
            Types = [new() { Type = "sounder", CutoffKm = 2500 }, new() { Type = "sonde", CutoffKm = 6000, VerticalCutoff = 1.2 }],
            Grid = new() { Points = 12, Levels = [50000] },
        },
    };

    public static TheoryData<string> OptionNames => [.. Options.Keys];

    [Theory]
    [MemberData(nameof(OptionNames))]
    public void Each_point_agrees_with_a_dense_analysis(string option)
    {
        var (cycle, settings) = (DenseLocal.Mixed(1), Options[option]);

        var map = cycle.Analyze(settings).Local!.Map;

        Assert.Equal(12, map.Count);
        Assert.All(map, point =>
        {
            var near = cycle.Around(settings, point.Lat, point.Lon, point.Level ?? double.NaN);
            Assert.Equal(near.Count, point.Used);
            Near.Equal(DenseLocal.Influence(DenseLocal.WeightedRows(near)).Trace(), point.Transform.Dfs, 1e-10);
        });
        Assert.Equal(1, cycle.Reads);
    }

    [Theory]
    [InlineData(null)]
    [InlineData(30)]
    public void A_cycle_too_large_for_memory_is_read_again_and_gives_the_same(int? cap)
    {
        var random = new Random(2);
        var cycle = new DenseLocal(
            [.. Enumerable.Range(0, 9).Select(i => SyntheticBlocks.Random(random, $"type{i % 2}", 640, 20, channels: 8 * (i % 2)))]);
        var settings = Plain with { CutoffKm = 2000, MaxObservations = cap, Samples = 300, Grid = new() { Points = 500 } };

        var (roomy, tight) = (cycle.Analyze(settings), cycle.Analyze(settings with { MemoryMb = 1 }));

        Assert.InRange(cycle.Reads, 5, 20);
        Assert.Equal(roomy.Local!.Map.Select(point => point.Used), tight.Local!.Map.Select(point => point.Used));
        Assert.All(roomy.Local.Map.Zip(tight.Local.Map), pair => Near.Equal(pair.First.Transform.Dfs, pair.Second.Transform.Dfs, 1e-12));
        Assert.All(roomy.Types.Zip(tight.Types), pair => Near.Equal(pair.First.LocalDfs!.Value, pair.Second.LocalDfs, 1e-12));
    }

    [Fact]
    public void A_cycle_that_changes_between_readings_is_refused()
    {
        var random = new Random(2);
        var blocks = Enumerable.Range(0, 4).Select(_ => SyntheticBlocks.Random(random, "sonde", 1000, 20)).ToArray();
        var analysis = new LocalAnalysis(Plain with { Samples = 50, MemoryMb = 1 }, Groups.Default, new DenseLocal(blocks[..3]).Read);
        foreach (var block in new DenseLocal(blocks).Read())
            analysis.Add(block);

        Assert.Throws<InvalidDataException>(() => analysis.Complete(SyntheticBlocks.Report(DateTime.UnixEpoch, blocks)));
    }

    [Fact]
    public void A_probe_keeps_the_transform_and_measures_its_off_diagonal_entries()
    {
        var (cycle, identity) = (DenseLocal.Mixed(3), Matrix<double>.Build.DenseIdentity(9));

        var point = Assert.Single(cycle.Analyze(Plain with { Probes = [new() { Name = "here", Lat = -50, Lon = -70 }] }).Local!.Points);

        var (s, detail) = (DenseLocal.WeightedRows(cycle.Around(Plain, -50, -70)), point.Detail!);
        var t = Matrix<double>.Build.DenseOfRowMajor(9, 9, detail.Matrix);
        Assert.InRange((t * (identity + s.TransposeThisAndMultiply(s)) * t - identity).FrobeniusNorm(), 0, 1e-10);
        Near.Equal((t - Matrix<double>.Build.DenseOfDiagonalVector(t.Diagonal())).FrobeniusNorm() / Math.Sqrt(72),
            detail.MeasuredOffDiagonal, 1e-10);
        var residual = t - t.Trace() / 9 * identity;
        Near.Equal(residual.FrobeniusNorm() / 9, detail.PredictedOffDiagonal, 1e-10);
        Assert.Equal(81, detail.HistogramCounts.Sum());
        Assert.Equal(residual.Enumerate().Count(value => value < detail.HistogramEdges[15]), detail.HistogramCounts.Take(15).Sum());
    }

    [Fact]
    public void A_point_with_no_observations_has_no_DFS_and_no_ratio()
    {
        var local = DenseLocal.Mixed(4).Analyze(Plain with { CutoffKm = 1, Probes = [new() { Lat = 0, Lon = 0 }] }).Local!;

        Assert.True(local.Points[0] is { Used: 0, Transform: { Dfs: 0, MeanLambda: 1, DppRatio: null } });
        Assert.True(local.Regions[0] is { Points: 12, ObservedPoints: 0, SaturatedShare: null, Dfs: null });
    }

    [Fact]
    public void Regions_summarize_the_points_that_see_observations()
    {
        var local = DenseLocal.Mixed(5).Analyze(Plain with { CutoffKm = 1000, SaturationLimit = 0.02, Grid = new() { Points = 300 } })
            .Local!;

        var inside = local.Map.Where(point => point.Lat > 30).ToList();
        var saturations = inside.Where(point => point.Used > 0).Select(point => point.Transform.Saturation).Order().ToList();
        var summary = local.Regions.Single(region => region.Region == "nh");
        Assert.Equal((inside.Count, saturations.Count), (summary.Points, summary.ObservedPoints));
        Assert.InRange(saturations.Count, 10, inside.Count - 1);
        Near.Equal(saturations.Average(value => value > 0.02 ? 1 : 0), summary.SaturatedShare, 1e-12);
        Near.Equal((saturations[saturations.Count / 2] + saturations[(saturations.Count - 1) / 2]) / 2, summary.Saturation!.Median, 1e-12);
        Assert.Equal((saturations[0], saturations[^1]), (summary.Saturation.Min, summary.Saturation.Max));
    }

    [Fact]
    public void Observations_without_a_position_are_counted_and_left_out()
    {
        var block = SyntheticBlocks.Random(new Random(6), "sonde", 50, 8);
        (block.Latitude[0], block.Longitude[1], block.Latitude[2], block.Longitude[3]) = (double.NaN, double.NaN, -999, -9999);

        var report = new DenseLocal(block).Analyze(Plain with { CutoffKm = 30000 });

        Assert.Equal((4, 46), (report.Local!.WithoutPosition, report.Local.Map[0].Used));
        Assert.Contains(report.Notes, note => note is { Kind: "without_position", IsWarning: true });
    }

    [Theory]
    [InlineData("none", "no prior members")]
    [InlineData("subset", "only some of the filter's members for b")]
    [InlineData("unplaced", "none of the 40 used observations has a position")]
    public void A_cycle_that_is_not_one_whole_ensemble_gets_a_reason_and_no_number(string fault, string reason)
    {
        var random = new Random(7);
        var (a, b) = (SyntheticBlocks.Random(random, "a", 20, 8), SyntheticBlocks.Random(random, "b", 20, 8));
        foreach (var block in fault == "none" ? (ObservationBlock[])[a, b] : [])
            block.Prior = new EnsembleValues { Mean = [.. block.Value], Variance = [.. block.Error] };
        b.Prior = b.Prior with { MembersAreSubset = fault == "subset" };
        foreach (var block in fault == "unplaced" ? (ObservationBlock[])[a, b] : [])
            block.Latitude.Fill(double.NaN);

        var report = new DenseLocal(a, b).Analyze(Plain with { Samples = 100 });

        Assert.Null(report.Local);
        Assert.All(report.Types, type => Assert.Null(type.LocalDfs));
        Assert.Contains(reason, Assert.Single(report.Notes, note => note.Kind == "no_local_analysis").Message);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Without_a_cutoff_a_note_offers_the_local_estimator_only_where_it_would_be_the_headline(bool hasPosterior)
    {
        var block = SyntheticBlocks.Random(new Random(8), "sonde", 50, 8);
        block.Posterior = hasPosterior ? block.Posterior : EnsembleValues.Absent;

        var report = new DenseLocal(block).Analyze(new LocalSettings());

        Assert.Null(report.Local);
        Assert.Equal(!hasPosterior, report.Notes.Any(note => note.Message.Contains("--cutoff-km")));
    }
}
