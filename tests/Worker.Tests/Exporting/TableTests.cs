using System.Text.Json.Nodes;
using EnsMon.Diagnostics.Health;
using EnsMon.Diagnostics.Reports;
using EnsMon.Diagnostics.Statistics;
using EnsMon.Worker.Cli.Compare;
using EnsMon.Worker.Cli.Export;
using static EnsMon.Worker.Tests.Exporting.SampleCycles;

namespace EnsMon.Worker.Tests.Exporting;

/// <summary>Each table as CSV and as NetCDF, read back by pandas and xarray. Their script also checks that the two agree.</summary>
public sealed class ReadTables : IDisposable
{
    private readonly TempFolder folder = new();
    private readonly JsonNode read;

    public ReadTables()
    {
        foreach (var name in (string[])["types", "levels", "channels", "maps", "stations", "members", "states", "state-levels"])
        {
            Write(name, path => Export(new(path) { Table = Table(name) }));
            Write($"pooled-{name}", path => Export(new(path) { Table = Table(name), Pools = true }));
        }
        Write("cycles", path => Export(new(path) { Table = Table("cycles") }));
        Write("toy", path => Export(new(path), [Reports[0] with { Time = new DateTime(1601, 1, 1, 1, 0, 0, DateTimeKind.Utc) }]));
        Write("wide", path => Export(new(path) { Table = Table("channels") }, Enumerable.Range(0, 2).Select(Wide)));
        Write("comparison", path => ComparisonFile.WriterOf(path)(SampleComparison.Report));
        Write("findings", path =>
        {
            using var export = new ExportOptions(path) { Table = Table("findings") }.Begin();
            var finding = new Finding("bias_shift", Severity.Warning, "O−B, \"up\"\n2σ") { Subjects = ["a", "b"], Since = TimeOf(0) };
            export.Add(new ExportedCycle(Reports[1], [finding]));
            export.Write();
        });
        read = Programs.Python("tests/Worker.Tests/Exporting/read_tables.py", folder.Path).Json;
    }

    public string TextOf(string name) => File.ReadAllText(folder.PathOf($"{name}.csv"));

    public List<JsonNode> Rows(string name) => [.. read[name]!["rows"]!.AsArray().OfType<JsonNode>()];

    public string Dimensions(string name) => string.Join(' ', read[name]!["dimensions"]!.AsArray().Select(axis => (string?)axis).Order());

    public void Dispose() => folder.Dispose();

    // Types with channels of their own: a grid so large that each type of a cycle is a chunk.
    private static CycleReport Wide(int cycle) => new()
    {
        Time = TimeOf(cycle),
        Types = [.. Enumerable.Range(0, 130).Select(type => new TypeReport($"type {type}", "", "global", default)
        {
            Channels = [new(500 - type, new ObservationSums { Total = 1000 * cycle + type })],
        })],
    };

    private void Write(string name, Action<string> write)
    {
        write(folder.PathOf($"{name}.csv"));
        write(folder.PathOf($"{name}.nc"));
    }
}

public sealed class TableTests(ReadTables tables) : IClassFixture<ReadTables>
{
    [Fact]
    public void A_row_has_the_figures_of_its_cycle_s_observations()
    {
        var row = Global("types", Missing)[2];

        Assert.Equal("2024-03-18T12:00:00Z", (string?)row["time"]);
        Assert.Equal(100, (double)row["used"]!);
        Assert.Equal(Departures(Missing, 2).Average(), (double)row["ombBias"]!, 1e-9);
        Assert.Equal(Rms(Departures(Missing, 2)), (double)row["ombRms"]!, 1e-9);
    }

    [Fact]
    public void Pooling_divides_sums_over_cycles_of_unequal_size()
    {
        var row = Assert.Single(Global("pooled-types", Missing));
        var levels = Global("pooled-levels", Missing);
        var squares = levels.Sum(level => (double)level["used"]! * Math.Pow((double)level["ombRms"]!, 2));

        Assert.Equal((3, 210), ((int)row["pooledCycles"]!, (int)row["used"]!));
        Assert.Equal(Rms(Departures(Missing, 0, 1, 2)), (double)row["ombRms"]!, 1e-9);
        Assert.Equal(Departures(Missing, 0, 1, 2).Sum(departure => departure * departure), squares, 1e-6);
        Assert.Equal([30, 30, 30], Global("pooled-channels", Sounder).Select(channel => (int)channel["used"]!));
        Assert.Equal(Math.Sqrt((1 + 4 + 9) / 3.0), (double)Assert.Single(tables.Rows("pooled-states"))["priorSpread"]!, 1e-12);
    }

    [Fact]
    public void An_absent_figure_or_group_is_never_zero()
    {
        Assert.All(tables.Rows("types"), row => Assert.Null(row["monitoredOmbBias"] ?? row["localDfs"]));
        Assert.Null(tables.Rows("pooled-states")[0]["analysisSpread"]);
        Assert.Equal(2, Global("types", Command).Count);
    }

    [Fact]
    public void Names_stay_text_and_no_cell_is_a_formula()
    {
        Assert.Equal([Sounder, Command, Missing], tables.Rows("types").Select(row => (string?)row["type"]).Distinct());
        Assert.Contains("null", tables.Rows("types").Select(row => (string?)row["region"]));
        Assert.Equal(["01000", "01001", "01002"], tables.Rows("pooled-stations").Select(row => (string?)row["station"]).Order());
        Assert.DoesNotContain(",\"=", tables.TextOf("types"));
        Assert.Equal("O−B, \"up\"\n2σ", (string?)tables.Rows("findings")[0]["message"]);
    }

    [Fact]
    public void A_comparison_has_a_row_for_each_of_its_own()
    {
        var rows = tables.Rows("comparison");

        Assert.Equal([4.25, -2, 0.5, 7], rows.Select(row => (double)row["changePercent"]!));
        Assert.Equal([null, null, null, 50000], rows.Select(row => (double?)row["level"]));
        Assert.Equal(("worse", 3.25), ((string?)rows[0]["outcome"], (double)rows[0]["low"]!));
    }

    [Fact]
    public void A_toy_model_s_time_decodes() => Assert.Equal("1601-01-01T01:00:00Z", (string?)tables.Rows("toy")[0]["time"]);

    [Theory]
    [InlineData("types", "region time type")]
    [InlineData("pooled-types", "region type")]
    [InlineData("levels", "coordinate level region time type")]
    [InlineData("maps", "lat lon time type")]
    [InlineData("wide", "channel region time type")]
    [InlineData("cycles", "time")]
    [InlineData("findings", "row")]
    public void A_table_s_axes_are_its_dimensions(string table, string dimensions) => Assert.Equal(dimensions, tables.Dimensions(table));

    [Theory]
    [InlineData("types")]
    [InlineData("channels")]
    public void Every_statistic_of_the_catalogue_is_a_column(string table) =>
        Assert.Empty(StatisticCatalog.All.Select(statistic => statistic.Name)
            .Except(tables.Rows(table)[0].AsObject().Select(cell => cell.Key)));

    private static double Rms(List<double> values) => Math.Sqrt(values.Average(value => value * value));

    private List<JsonNode> Global(string table, string type) =>
        tables.Rows(table).FindAll(row => (string?)row["type"] == type && (string?)row["region"] == "global");
}
