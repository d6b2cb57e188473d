using EnsMon.Ingest.Cycles;
using EnsMon.Ingest.Dart;
using EnsMon.Ingest.Dart.Sequences;
using EnsMon.Ingest.Formats;
using static EnsMon.Ingest.Tests.Dart.ObsSeqFixture;

namespace EnsMon.Ingest.Tests.Dart;

public sealed class DartCycleTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData(CycleSplit.Auto, 0, 3)]
    [InlineData(CycleSplit.Auto, 153036, 1)]
    [InlineData(CycleSplit.PerFile, 0, 1)]
    [InlineData(CycleSplit.PerTime, 153036, 3)]
    public void Only_files_without_a_calendar_are_split_unless_told_otherwise(CycleSplit split, int days, int cycles)
    {
        var rows = ReadBack.Of(new InputSettings { Cycles = split }, folder.Write("final", Hourly(3, days).Text())).Rows;

        Assert.Equal((3, cycles), (rows.Count, rows.DistinctBy(row => row.Cycle).Count()));
    }

    [Theory]
    [InlineData(1 << 20, 1, 1)]
    [InlineData(10_000, 2, 5)]
    public void A_file_of_many_cycles_is_parsed_once_or_a_few_times_if_it_exceeds_the_budget(int budget, int fewest, int most)
    {
        var file = InputCatalog.Describe(folder.Write("final", Hourly(40, days: 0).Text()), new InputSettings());
        var (cache, opened) = (new SplitFileCache(budget), 0);
        ObsSequence Open()
        {
            opened++;
            return new TextSequence(file.Path, gzipped: false, wide: null);
        }

        var values = file.Times.Select(time => Assert.Single(cache.Get(file, time, Open).Observations)[0]).ToList();

        Assert.Equal(Enumerable.Range(0, 40).Select(hour => (double)hour), values);
        Assert.InRange(opened, fewest, most);
    }

    [Fact]
    public void A_file_rewritten_with_the_same_size_and_time_is_read_anew()
    {
        var path = folder.Write("final", Hourly(2, days: 0).Text());
        var (before, written) = (ReadBack.Of(path).Rows[0].Value, File.GetLastWriteTimeUtc(path));
        File.WriteAllText(path, File.ReadAllText(path).Replace("OBS   1 \n  0.0", "OBS   1 \n  5.0"));
        File.SetLastWriteTimeUtc(path, written);

        Assert.Equal((0, 5), (before, ReadBack.Of(path).Rows[0].Value));
    }

    [Fact]
    public void Of_twins_in_another_form_and_order_the_one_with_members_is_read()
    {
        var rich = Hourly(3, 153036);
        File.WriteAllBytes(
            folder.PathOf("a"), (rich with { Observations = [.. Enumerable.Reverse(rich.Observations)], WrittenMembers = 0 }).Binary());

        var read = ReadBack.Of(folder.PathOf("a"), folder.Write("b", rich.Text()));

        Assert.Equal(["9 10 14", "9 10 14", "9 10 14"], read.Rows.Select(row => row.Prior));
        Assert.Equal("duplicate_file", Assert.Single(read.Notes).Kind);
    }

    [Fact]
    public void A_part_of_another_file_counts_once()
    {
        var whole = Hourly(3, 153036);
        var part = whole with { Observations = whole.Observations[1..], HasPosterior = false };

        var read = ReadBack.Of(folder.Write("a", part.Text()), folder.Write("b", whole.Text()));

        Assert.Equal(["10.5 11 11.5", "10.5 11 11.5", "10.5 11 11.5"], read.Rows.Select(row => row.Posterior));
        Assert.Contains("repeats 2 observations", Assert.Single(read.Notes).Message);
    }

    [Fact]
    public void The_same_observations_from_another_experiment_are_left_out_with_a_warning()
    {
        var inflated = new ObsSeqFixture(Usual with { Posterior = [10, 11, 12] });

        var read = ReadBack.Of(folder.Write("a", new ObsSeqFixture(Usual).Text()), folder.Write("b", inflated.Text()));

        Assert.Equal("10.5 11 11.5", Assert.Single(read.Rows).Posterior);
        Assert.Equal("mixed_experiments", Assert.Single(read.Notes).Kind);
    }

    [Fact]
    public void A_posterior_with_fewer_members_than_the_prior_gives_the_spread_of_its_copy()
    {
        var text = new ObsSeqFixture(Usual).Text().Replace("posterior ensemble member      3", "something else");
        var plan = CyclePlanner.Plan([InputCatalog.Describe(folder.Write("final", text), new InputSettings())]);

        using var block = Assert.Single(new CycleInput(plan.Cycles[0], new InputSettings()).ReadBlocks());

        Assert.Equal((false, true, 0.25), (block.Prior.MembersAreSubset, block.Posterior.MembersAreSubset, block.Posterior.Variance?[0]));
    }

    [Fact]
    public void An_obs_epoch_file_on_a_ring_is_read_with_its_fill_values()
    {
        const string Cdl = """
            netcdf epoch {
            dimensions: ObsIndex = UNLIMITED; copy = 4; qc_copy = 1; ObsTypes = 1; stringlength = 32;
            variables:
              int ObsTypes(ObsTypes), obs_type(ObsIndex), qc(ObsIndex, qc_copy);
              char ObsTypesMetaData(ObsTypes, stringlength), QCMetaData(qc_copy, stringlength), CopyMetaData(copy, stringlength);
              double time(ObsIndex), location(ObsIndex), observations(ObsIndex, copy);
            data:
              ObsTypes = 4; ObsTypesMetaData = "RAW_STATE_VARIABLE"; QCMetaData = "DART quality control";
              CopyMetaData = "observations", "prior ensemble mean", "prior ensemble spread", "observation error variance";
              obs_type = 4, -7, 4; qc = 0, 7, 0; location = 0.25, 0.5, 0.75; time = 0.0416666666, 0.0833333334, 0.125;
              observations = 1, 2, 3, 16,  5, 6, 7, 0,  9, 9.969209968386869e36, 9.969209968386869e36, 1;
            }
            """;
        Programs.Run("ncgen", ["-o", folder.PathOf("obs_epoch_001.nc"), folder.Write("epoch.cdl", Cdl)]).Succeeded();

        var rows = ReadBack.Of(folder.PathOf("obs_epoch_001.nc")).Rows;

        Assert.Equal(
            [("01:00:00", "RAW_STATE_VARIABLE", 1, 4, 0.25, 2, 9), ("02:00:00", "IDENTITY", 5, 0, 0.5, 6, 49)],
            rows.Select(row => ($"{row.Cycle:HH:mm:ss}", row.Type, row.Value, row.Error, row.Place.Longitude, row.Copies.Mean!.Value,
                row.Copies.Variance!.Value)));
    }

    [Theory]
    [InlineData("real/obs_seq.ascii", "real/obs_seq.binary.BE")]
    [InlineData("real/obs_seq.ascii", "real/obs_seq.binary.LE")]
    [InlineData("twins/obs_seq.radar.ascii", "twins/obs_seq.radar.binary")]
    public void Real_files_that_filter_has_not_seen_parse_alike_in_both_forms(string text, string binary)
    {
        static List<(string, DateTime, double, float, float)> Parse(string name)
        {
            using var probe = new FileProbe(RealData.PathOf($"dart/{name}"));
            using var sequence = DartFormat.Open(probe)!;
            return [.. sequence.ReadBatches().SelectMany(batch => batch)
                .Select(row => (row.Type, row.Time, row.Variance, (float)row.Location.Longitude, (float)row[0]))];
        }

        Assert.NotEmpty(Parse(text));
        Assert.Equal(Parse(text), Parse(binary));
    }

    private static ObsSeqFixture Hourly(int count, int days) =>
        new([.. Enumerable.Range(0, count)
            .Select(hour => Usual with { Value = hour, Seconds = hour % 24 * 3600, Days = days + hour / 24 })]);
}
