using System.Text.Json.Nodes;

namespace EnsMon.Worker.Tests.Inspection;

public sealed class InspectTests
{
    [Fact]
    public void It_gives_the_time_the_members_and_what_was_dropped_and_why()
    {
        var cycle = Programs.Ensmon("inspect", RealData.PathOf("dart/real/obs_seq.final.1000"), "--json").Succeeded().Json["cycles"]![0]!;

        var (contents, first) = (cycle["contents"]!, cycle["contents"]!["types"]![0]!);
        Assert.Equal(("2019-12-01T21:00:00Z", "observations"), ((string?)cycle["time"], (string?)cycle["timeSource"]));
        Assert.Equal((80, 1000, 729), ((int)contents["members"]!, (int)contents["total"]!, (int)contents["used"]!));
        Assert.Equal("ACARS_TEMPERATURE", (string?)first["type"]);
        Assert.Equal("""{"qualityControl":77,"outlier":4}""", first["dropped"]!.ToJsonString());
        Assert.Equal(["state_spread"], Impossible(contents).Keys);
    }

    [Theory]
    [InlineData("dart/runs/prior_only", "transform", "num_output_obs_members")]
    [InlineData("dart/runs/prior_only", "posterior_dfs", "compute_posterior")]
    [InlineData("ioda/sondes_q_hofx_2020121500_m.nc4", "spread", "hofx0_1")]
    [InlineData("gsi/2024031812", "posterior_dfs", "write_spread_diag")]
    [InlineData("state/fv3", "departures", "obs_seq.final")]
    public void It_says_what_to_switch_on(string path, string diagnostic, string advice)
    {
        var cycles = Programs.Ensmon("inspect", RealData.PathOf(path), "--json").Succeeded().Json["cycles"]!.AsArray();

        Assert.Contains(advice, Impossible(cycles[^1]!["contents"]!)[diagnostic]);
    }

    [Fact]
    public void The_table_names_twins_and_damaged_and_unrelated_files()
    {
        using var folder = new TempFolder();
        var whole = File.ReadAllText(RealData.PathOf("dart/real/obs_seq.final.ascii.small"));
        folder.Write("2024031812/text", whole);
        File.Copy(RealData.PathOf("dart/real/obs_seq.final.binary.small"), folder.PathOf("2024031812/unformatted"));
        folder.Write("2024031812/cut", whole[..^4000]);
        folder.Write("[red]notes", "nothing");

        var result = Programs.Ensmon("inspect", folder.Path);

        Assert.Equal(1, result.ExitCode);
        Assert.Matches("unformatted +dart +the same as 2024031812/text", result.Output);
        Assert.Contains("2024031812/cut: it is cut short", result.Output);
        Assert.Contains("[red]notes: it is in no format", result.Output);
        Assert.Contains("Cycle 2024-03-18 12:00Z (partial), from the path: 80 members", result.Output);
    }

    [Fact]
    public void Every_real_input_gives_values_or_says_what_it_is()
    {
        var root = RealData.PathOf("");
        var cannotServe = new Dictionary<string, string>();
        foreach (var folder in Directory.GetDirectories(root))
        {
            // The long toy runs have tests of their own.
            var found =
                Programs.Ensmon("inspect", folder, "--all", "--json", "--set", "input.exclude=['*.csv', '*.json', '*.gz', collapsed]").Json;
            Assert.All(found["cycles"]!.AsArray(), cycle => Assert.NotNull(cycle!["contents"]));
            var files = found["files"]!.AsArray().Where(file => file!["twinOf"] is null && !IsOtherExperiment(file));
            foreach (var file in files.Where(file => (int)file!["cycles"]! == 0 || file["problem"] is not null))
                cannotServe[Path.GetFileName((string)file!["path"]!)] = (string)file["problem"]!;
        }

        (string Name, string What)[] expected =
        [
            ("Rcov_crisn20", "covariance"), ("Rcov_iasiasea.indices", "covariance"), ("Rcov_iasibland", "covariance"),
            ("Rcov_iasibsea", "covariance"),
            ("amsua_n19.20211211T210000Z.nc4", "H(x)"),
            ("obs_seq.ascii", "obs_seq.out"), ("obs_seq.binary.BE", "obs_seq.out"), ("obs_seq.binary.LE", "obs_seq.out"),
            ("obs_seq.final.1000.obs_diag_output.nc", "obs_diag"), ("obs_seq.hawaii", "obs_seq.out"), ("obs_seq.in.mix", "obs_seq.in"),
            ("obs_seq.out.GSI.small", "obs_seq.out"), ("obs_seq.radar.ascii", "obs_seq.out"), ("obs_seq.radar.binary", "obs_seq.out"),
        ];
        Assert.Equal(expected.Select(file => file.Name), cannotServe.Keys.Order(StringComparer.Ordinal));
        Assert.All(expected, file => Assert.Contains(file.What, cannotServe[file.Name]));
    }

    // The runs of one toy model share their observations, so only one of them is read.
    private static bool IsOtherExperiment(JsonNode file) =>
        ((string)file["path"]!).Contains("/dart/runs/") && ((string?)file["problem"])?.Contains("another run") == true;

    private static Dictionary<string, string?> Impossible(JsonNode contents) => contents["diagnostics"]!.AsArray()
        .Where(diagnostic => !(bool)diagnostic!["possible"]!)
            .ToDictionary(diagnostic => (string)diagnostic!["name"]!, diagnostic => (string?)diagnostic!["advice"]);
}
