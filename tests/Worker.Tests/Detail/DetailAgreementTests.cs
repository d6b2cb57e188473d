using System.Text.Json.Nodes;
using EnsMon.Worker.Tests.Dart;

namespace EnsMon.Worker.Tests.Detail;

/// <summary>What <c>analyze</c> gives for files that Python wrote, against NumPy.</summary>
public sealed class DetailAgreementTests(DetailAgreementTests.Files files) : IClassFixture<DetailAgreementTests.Files>
{
    private const string BadStation = "<b>\"ö\",1";

    [Theory]
    [InlineData("globe")]
    [InlineData("radar")]
    [InlineData("date_line")]
    [InlineData("growing")]
    [InlineData("passive")]
    [InlineData("ring")]
    [InlineData("state")]
    public void Maps_members_crps_and_monitored_departures_agree_with_numpy(string name)
    {
        var (expected, output) = (Expected(name), Analyze(name, "--json", "--set", "replay.enabled=false").Json);

        DartRuns.AssertHolds(expected["detail"], output["detail"], absolute: 1e-11);
        if (expected["type"] is { } type)
            DartRuns.AssertHolds(type, DartRuns.Row(output["cycles"]!.AsArray()[^1]!, "observation", "global"));
        Assert.All(output["cycles"]!.AsArray(), cycle => Assert.Null(cycle!["detail"]));
    }

    [Theory]
    [InlineData("strings", BadStation)]
    [InlineData("letters", BadStation, "--set", "input.netcdf.mappings=[{station: call_sign}]")]
    [InlineData("numbers", "72000")]
    [InlineData("ioda", BadStation)]
    public void The_bad_station_of_two_cycles_comes_first_and_is_the_only_suspect(string name, string station, params string[] options)
    {
        var type = Analyze(name, ["--json", "--stations", .. options]).Json["detail"]!["types"]![0]!;
        var stations = type["stations"]!.AsArray();

        Assert.Equal(29, stations.Count);
        Assert.Equal(station, (string?)Assert.Single(stations, one => (bool)one!["suspect"]!)!["station"]);
        DartRuns.AssertHolds(Expected("stations"), stations[0]);
    }

    [Fact]
    public void The_reject_list_reads_back_as_the_names_that_the_files_hold()
    {
        var line = Assert.Single(Analyze("strings", "--stations").Output.Split('\n'), line => line.Contains("1 of 29: "));

        Assert.Equal([BadStation], JsonNode.Parse(line[line.IndexOf('[')..])!.AsArray().GetValues<string>());
    }

    [Fact]
    public void A_station_variable_of_another_shape_is_a_fault_only_where_a_mapping_names_it()
    {
        var mapped = Programs.Ensmon("analyze", files.PathOf("other_station"), "--set", "input.netcdf.mappings=[{station: station}]");

        Assert.Contains("No stations: these files name none", Analyze("other_station", "--stations").Output);
        Assert.Equal(1, mapped.ExitCode);
        Assert.Contains("variable station(d30) should have one name for each of obs", mapped.Errors);
    }

    [Fact]
    public void A_passive_types_rows_add_up_and_show_its_monitored_departures()
    {
        var expected = Expected("passive")["type"]!;
        var rows = Analyze("passive").Output.Split('\n').Where(line => line.StartsWith(" observation", StringComparison.Ordinal))
            .Select(line => line.Split(' ', StringSplitOptions.RemoveEmptyEntries)).ToList();

        Assert.Equal(["200", "0", $"{expected["monitored"]}", $"{expected["rejected"]}"], rows[0][1..5]);
        Assert.Equal("(monitored)", rows[1][1]);
        string[] shown = ["monitoredOmbBias", "monitoredOmbRms", "monitoredOmaBias", "monitoredOmaRms"];
        Assert.All(shown, (name, i) => Near.Equal((double)expected[name]!, (double)JsonNode.Parse(rows[1][2 + i])!, 0.005));
    }

    private ProgramResult Analyze(string name, params string[] options) =>
        Programs.Ensmon(["analyze", files.PathOf(name), .. options]).Succeeded();

    private JsonNode Expected(string name) => JsonNode.Parse(File.ReadAllText(files.PathOf($"{name}.json")))!;

    public sealed class Files : IDisposable
    {
        private readonly TempFolder folder = new();

        public Files() => Programs.Python("tests/Worker.Tests/Detail/detail_cases.py", folder.Path);

        public string PathOf(string name) => folder.PathOf(name);

        public void Dispose() => folder.Dispose();
    }
}
