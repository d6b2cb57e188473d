using System.Text;
using EnsMon.Ingest.Cycles;
using EnsMon.Worker.Configuration;

namespace EnsMon.Worker.Tests.Configuration;

public sealed class SettingsTests : IDisposable
{
    private const string TwoStreams = """
        database: monitor.db
        input:
          exclude: "**/tmp/**"
          cycles: per-file
        regions:
          - { name: europe, south: 35, north: 70.5, west: -10, east: 40 }
        streams:
          - name: gdas
            path: com/gdas
            input: { cycles: per-time }
          - name: rrfs
            path: /com/rrfs
        """;

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void With_no_configuration_the_defaults_are_sqlite_on_loopback()
    {
        var settings = SettingsLoader.Load(null, []);

        Assert.Equal(("ensmon.db", "http://127.0.0.1:9477"), (settings.Database, settings.Urls));
        Assert.Equal(["global", "nh", "tropics", "sh"], settings.StreamFor(null).ToGroups().Regions.Select(region => region.Name));
    }

    [Fact]
    public void An_item_of_a_list_that_one_stream_has_is_set_in_that_stream()
    {
        var file = folder.Write("own.yaml", "streams:\n  - { name: a, regions: [{ name: arctic, south: 60 }] }\n  - { name: b }");

        var settings = SettingsLoader.Load(file, [SettingOverride.Parse("regions.arctic.south=66")]);

        Assert.Equal(66, settings.Streams[0].ToGroups().Regions[4].South);
        Assert.Equal(4, settings.Streams[1].ToGroups().Regions.Count);
    }

    [Fact]
    public void A_stream_lays_its_settings_over_the_shared_ones_and_paths_start_at_the_file()
    {
        var settings = Load(TwoStreams);

        Assert.Equal([CycleSplit.PerTime, CycleSplit.PerFile], settings.Streams.Select(stream => stream.Input.Cycles));
        Assert.All(settings.Streams, stream => Assert.Equal(["**/tmp/**"], stream.Input.Exclude));
        Assert.All(settings.Streams, stream => Assert.Equal(70.5, stream.ToGroups().Regions[4].North));
        Assert.Equal((folder.PathOf("monitor.db"), folder.PathOf("com/gdas")), (settings.Database, settings.Streams[0].Path));
    }

    [Fact]
    public void A_path_picks_the_stream_that_holds_it()
    {
        var settings = Load(TwoStreams);

        Assert.Equal("rrfs", settings.StreamFor(null, "/com/rrfs/2024031812").Name);
        Assert.Equal("default", settings.StreamFor(null, "/com/rrfs2").Name);
        Assert.Contains("gdas, rrfs", Assert.Throws<UsageException>(() => settings.StreamFor("gfs")).Message);
    }

    [Fact]
    public void Variables_and_flags_override_the_file_in_every_stream()
    {
        var variables = new Dictionary<string, string>
        {
            ["ENSMON_INPUT__CYCLES"] = "auto",
            ["ENSMON_STREAMS__RRFS__PATH"] = "/new",
            ["ENSMON_THREADS"] = "3",
            ["ENSMON_DATABASE"] = "Host=db;Password=a",
            ["ENSMON_NETCDF_LIBRARY"] = "not a setting",
        };
        var settings = Load(
            TwoStreams, [.. EnvironmentSettings.Read(variables), SettingOverride.Parse("threads=4"), SettingOverride.Parse("input.include=[a, b]")]);

        Assert.All(settings.Streams, stream => Assert.Equal((CycleSplit.Auto, 2), (stream.Input.Cycles, stream.Input.Include.Count)));
        Assert.Equal(("/new", 4, "Host=db;Password=a"), (settings.Streams[1].Path, settings.Threads, settings.Database));
    }

    [Fact]
    public void A_misspelt_variable_is_an_error() => Assert.Equal(
        "ENSMON_DATABSE: unknown key 'databse'. The nearest known key is 'database'.",
        Assert.Throws<UsageException>(() =>
            Load("", [.. EnvironmentSettings.Read(new Dictionary<string, string> { ["ENSMON_DATABSE"] = "x" })])).Message);

    [Theory]
    [InlineData("threads: 2\nregoins: []", "line 2: unknown key 'regoins'. The nearest known key is 'regions'.")]
    [InlineData("streams:\n  - name: a\n    input:\n      exclud: x",
        "line 4: unknown key 'streams.input.exclud'. The nearest known key is 'exclude'.")]
    [InlineData("threads: many", "line 1: threads: 'many' is not a whole number")]
    [InlineData("threads: 0", "line 1: threads: must be between 1 and 1024")]
    [InlineData("threads: 1\nThreads: 2", "line 2: 'Threads' is set twice")]
    [InlineData("threads: 1\nthreads: 2", "line 2: this is not valid YAML")]
    [InlineData("input: { cycles: hourly }", "'hourly' is not one of auto, per-file, per-time")]
    [InlineData("regions:\n  - { name: a, south: 10, north: 0 }", "line 2: regions: south lies north of north")]
    [InlineData("regions:\n  - { south: 10 }", "regions.name: is required")]
    [InlineData("regions:\n  - { name: global, south: 10 }", "cannot be redefined")]
    [InlineData("layers:\n  - name: a\n    min: 85,000", "line 3: layers.min: in '85,000' the comma could mark decimals or thousands")]
    [InlineData("streams:\n  - { name: a }\n  - { name: a }", "two streams are named 'a'")]
    [InlineData("input: 5", "input takes 'key: value' lines")]
    [InlineData("input:\n  include: [a", "this is not valid YAML")]
    [InlineData("a: &a [*a]", "nested too deeply")]
    [InlineData("threads: 1\n---\nthreads: 2", "line 3: a second YAML document")]
    public void A_mistake_is_named_with_its_file_and_line(string yaml, string expected)
    {
        var message = Assert.Throws<UsageException>(() => Load(yaml)).Message;

        Assert.StartsWith(folder.PathOf("ensmon.yaml"), message);
        Assert.Contains(expected, message);
    }

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    [InlineData("utf-16BE")]
    public void A_file_saved_on_windows_with_a_decimal_comma_and_capitals_means_the_same(string encoding)
    {
        var path = folder.PathOf("windows.yaml");
        File.WriteAllText(path, "\r\nRegions:\r\n  - Name: Côte\r\n\r\n    NORTH: 70,5\r\nInput:\r\n  Cycles: Per_File\r\n",
            Encoding.GetEncoding(encoding));
        var stream = SettingsLoader.Load(path, []).StreamFor(null);

        Assert.Equal(("Côte", 70.5, CycleSplit.PerFile), (stream.Regions[0].Name, stream.Regions[0].North, stream.Input.Cycles));
    }

    [Fact]
    public void Any_mutation_of_a_configuration_loads_or_is_a_usage_error()
    {
        const string Alphabet = ":-[]{}&*!|>'\"#,\n\t 09e.?%@`\0";
        var random = new Random(1);
        var refused = 0;
        for (var trial = 0; trial < 1500; trial++)
        {
            var text = TwoStreams.ToCharArray();
            for (var change = random.Next(1, 4); change > 0; change--)
                text[random.Next(text.Length)] = Alphabet[random.Next(Alphabet.Length)];
            var failure = Record.Exception(() => Load(new string(text)));
            Assert.True(failure is null or UsageException, $"{failure}\n{new string(text)}");
            refused += failure is null ? 0 : 1;
        }
        Assert.InRange(refused, 500, 1499);
    }

    private Settings Load(string yaml, params SettingOverride[] overrides) => SettingsLoader.Load(folder.Write("ensmon.yaml", yaml), overrides);
}
