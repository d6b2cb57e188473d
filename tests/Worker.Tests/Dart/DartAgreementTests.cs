using System.Globalization;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace EnsMon.Worker.Tests.Dart;

public sealed partial class DartAgreementTests
{
    [Theory]
    [InlineData("real/obs_seq.final.1000", "twins/obs_seq.final.1000.binary")]
    [InlineData("real/obs_seq.final.1000", "twins/obs_seq.final.1000.obs_epoch_001.nc")]
    [InlineData("real/obs_seq.final.ascii.medium", "twins/obs_seq.final.medium.gps.binary")]
    [InlineData("real/obs_seq.final.ascii.small", "real/obs_seq.final.binary.small")]
    [InlineData("runs/exact/obs_seq.final", "runs/exact/obs_seq.final.binary")]
    [InlineData("runs/bgrid/obs_seq.final.2020011606", "runs/bgrid/obs_epoch_002.nc")]
    public void Twins_agree_in_every_figure_and_count_once_together(string one, string other)
    {
        var (first, second) = (RealData.PathOf($"dart/{one}"), RealData.PathOf($"dart/{other}"));

        var (expected, twin, both) = (DartRuns.Analyze(first), DartRuns.Analyze(second), DartRuns.Analyze(first, second));

        Assert.Equal(expected.Select(cycle => (string?)cycle!["time"]), twin.Select(cycle => (string?)cycle!["time"]));
        DartRuns.AssertHolds(expected, twin, absolute: 1e-12);
        DartRuns.AssertHolds(expected, both, absolute: 1e-12);
        Assert.All(both, cycle => Assert.Contains(cycle!["warnings"]!.AsArray(), warning => ((string)warning!).Contains("count once")));
    }

    [Fact]
    public void Counts_bias_rmse_and_spread_agree_with_darts_obs_diag()
    {
        // obs_diag's copies, for its eleven pressure bins. It keeps single precision, and its bias is model minus observation.
        const int Possible = 0, Used = 1, Rmse = 6, Bias = 7, Spread = 8, Qc6 = 20, Qc7 = 21, Bins = 11;
        var cycle = DartRuns.Analyze(RealData.PathOf("dart/real/obs_seq.final.1000"))[0]!;
        var types = cycle["types"]!.AsArray().Where(row => (string?)row!["region"] == "global").ToList();

        Assert.Equal(6, types.Count);
        (string, string, string)[] stages = [("guess", "omb", "prior"), ("analy", "oma", "posterior")];
        foreach (var (type, (stage, departure, spread)) in types.SelectMany(_ => stages, (type, stage) => (type!, stage)))
        {
            var copies = ReadObsDiag($"{type["type"]}_{stage}").Chunk(Bins).ToArray();
            double Mean(int copy, int power) =>
                copies[copy].Zip(copies[Used], (value, used) => Math.Pow(value, power) * used).Sum() / copies[Used].Sum();
            Assert.Equal(
                [copies[Possible].Sum(), copies[Used].Sum(), copies[Qc6].Sum(), copies[Qc7].Sum()],
                new[] { type["total"], type["used"], type["dropped"]!["qualityControl"], type["dropped"]!["outlier"] }
                    .Select(count => (double?)count ?? 0));
            Near.Equal(-Mean(Bias, 1), (double?)type[$"{departure}Bias"], 1e-6, 1e-7);
            Near.Equal(Math.Sqrt(Mean(Rmse, 2)), (double?)type[$"{departure}Rms"], 1e-6);
            Near.Equal(Math.Sqrt(Mean(Spread, 2)), (double?)type[$"{spread}Spread"], 1e-6);
        }
    }

    [Fact]
    public void Profiles_agree_with_darts_obs_diag_at_every_level()
    {
        const int Possible = 0, Used = 1, Rmse = 6, Bias = 7, Spread = 8, TotalSpread = 9, Qc7 = 21;
        double[] levels = [100000, 92500, 85000, 70000, 50000, 40000, 30000, 25000, 20000, 15000, 10000];
        var file = RealData.PathOf("dart/twins/obs_seq.final.1000.binary");
        var types = Programs.Ensmon("analyze", file, "--json").Succeeded().Json["detail"]!["types"]!.AsArray();

        Assert.Equal(6, types.Count);
        foreach (var type in types)
        {
            var guess = ReadObsDiag($"{type!["type"]}_guess").Chunk(levels.Length).ToArray();
            var analysis = ReadObsDiag($"{type["type"]}_analy").Chunk(levels.Length).ToArray();
            var rows = type["levels"]!.AsArray().Where(row => (string?)row!["region"] == "global").ToList();
            Assert.Equal(levels.Where((_, bin) => guess[Possible][bin] > 0), rows.Select(row => (double)row!["level"]!));
            foreach (var row in rows)
            {
                var bin = Array.IndexOf(levels, (double)row!["level"]!);
                (string Name, double Value)[] counts =
                    [("total", guess[Possible][bin]), ("used", guess[Used][bin]), ("outliers", guess[Qc7][bin])];
                (string Name, double Value)[] figures =
                [
                    ("ombBias", -guess[Bias][bin]), ("ombRms", guess[Rmse][bin]), ("priorSpread", guess[Spread][bin]),
                    ("omaBias", -analysis[Bias][bin]), ("omaRms", analysis[Rmse][bin]), ("posteriorSpread", analysis[Spread][bin]),
                    ("totalSpread", guess[TotalSpread][bin]),
                ];
                Assert.All(counts, count => Assert.Equal(count.Value, (double?)row[count.Name]));
                if (guess[Used][bin] > 0)
                    Assert.All(figures, figure => Near.Equal(figure.Value, (double?)row[figure.Name], 1e-6));
                else
                    Assert.All(figures, figure => Assert.Null(row[figure.Name]));
            }
        }
    }

    [Theory]
    [InlineData("15", "1")]
    [InlineData("17", "26")]
    public void A_file_of_several_windows_agrees_with_numpy_on_any_number_of_threads(string digits, string width)
    {
        using var folder = new TempFolder();
        var path = folder.PathOf("obs_seq.final");
        Programs.Python(
            "benchmarks/baseline/make_dart.py", path, "--observations", "9000", "--members", "20", "--digits", digits, "--pad", width);

        var cycles = DartRuns.Analyze(path, "--threads", "3");

        DartRuns.AssertHoldsReference(
            Programs.Python("benchmarks/baseline/reference.py", path).Json["cycles"]![0]!, Assert.Single(cycles)!);
        Assert.True(JsonNode.DeepEquals(cycles, DartRuns.Analyze(path, "--threads", "1")));
    }

    private static IEnumerable<double> ReadObsDiag(string variable)
    {
        var file = RealData.PathOf("dart/twins/obs_seq.final.1000.obs_diag_output.nc");
        var dump = Programs.Run("ncdump", ["-p", "9", "-v", variable, file]).Succeeded().Output;
        return Item().Matches(dump[dump.LastIndexOf('=')..])
            .Select(item => item.Value == "_" ? 0 : double.Parse(item.Value, CultureInfo.InvariantCulture));
    }

    [GeneratedRegex("[-+.0-9e_]+")]
    private static partial Regex Item();
}
