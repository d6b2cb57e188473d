using EnsMon.Diagnostics.Grouping;
using EnsMon.Ingest.Cycles;
using EnsMon.Ingest.State;

namespace EnsMon.Ingest.Tests.State;

public sealed class StateFaultTests : IDisposable
{
    private const string NaNFill = "t:_FillValue = NaNf;", NumberFill = "t:_FillValue = -999.f;";

    private readonly StateFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("", "1,1,1 | 2,2,2 | 3,NaNf,3 | 4,4,4", "NonFinite 3 in prior state (t)")]
    [InlineData("", "Infinityf,1,1 | 2,2,2 | 3,3,3", "NonFinite 1 in prior state (t)")]
    [InlineData(NumberFill, "1,1,_ | 2,NaNf,_ | 3,3,_", "NonFinite 2 in prior state (t)")]
    [InlineData(NaNFill, "1,1,_ | 2,_,_ | 3,3,_", "NonFinite 2 in prior state (t)")]
    [InlineData("", "NaNf,NaNf | NaNf,NaNf", "NonFinite 1,2 in prior state (t)")]
    [InlineData("", "1,1,1 | _,_,_ | 3,3,3", "Missing 2 in prior state (t)")]
    [InlineData("", "1,1 | 2,2 | 1,1 | 3,3", "Duplicate 1,3 in prior state")]
    [InlineData("", "1,1 | 1,1 | 1,1", "Duplicate 1,2,3 in prior state")]
    [InlineData("", "1,1 | 1,1.000001", "")]
    [InlineData("", "1,1,NaNf | 2,2,NaNf | 3,3,NaNf", "")]
    [InlineData(NaNFill, "_,1,1 | 2,_,2 | 3,3,_", "")]
    [InlineData(NumberFill, "1,1,1 | 2,2,_ | 3,3,3", "")]
    public void Broken_members_are_told_from_masks(string attributes, string members, string faults)
    {
        Write("bkg", members, attributes);

        Assert.Equal(faults, string.Join("; ", folder.Read().Faults));
    }

    [Fact]
    public void The_sound_members_still_give_a_spread()
    {
        Write("bkg", "NaNf,NaNf | 1,1 | 3,3 | 5,5");

        Assert.Equal(2, folder.Read().Row().PriorSpread);
    }

    [Fact]
    public void NaN_that_the_update_brings_to_all_members_is_a_fault()
    {
        Write("bkg", "1,1 | 2,2");
        Write("ana", "1,NaNf | 2,NaNf");

        Assert.Equal(["NonFinite 1,2 in analysis state (t)"], folder.Read().Faults);
    }

    [Theory]
    [InlineData("1 2 4", "1 2 3 4", null, "Missing 3 in prior state")]
    [InlineData("1 2 3", "1 2", null, "Missing 3 in analysis state")]
    [InlineData("2 3", "", null, "Missing 1 in prior state")]
    [InlineData("1 2", "", 4, "Missing 3,4 in prior state")]
    [InlineData("41 42 43", "", null, "")]
    public void Absent_files_are_missing_members(string prior, string analysis, int? size, string faults)
    {
        foreach (var (stage, numbers) in new[] { ("bkg", prior), ("ana", analysis) })
        {
            foreach (var number in numbers.Split(' ', StringSplitOptions.RemoveEmptyEntries))
                folder.WriteLine($"{stage}.mem{number}.nc", $"{number}, 0");
        }

        Assert.Equal(faults, string.Join("; ", folder.Read(new StateSettings { Members = size }).Faults));
    }

    [Fact]
    public void A_member_that_lacks_one_tile_is_missing_and_a_tile_without_spread_makes_no_duplicates()
    {
        folder.WriteMembers("mem00#/bkg.tile1.nc", 0);
        folder.WriteMembers("mem00#/bkg.tile2.nc", 1);
        folder.WriteMembers("mem00#/bkg.tile3.nc", 1);
        File.Delete(Path.Combine(folder.Path, "2024031812/mem002/bkg.tile3.nc"));

        Assert.Equal(["Missing 2 in prior state"], folder.Read().Faults);
    }

    [Fact]
    public void A_file_that_all_members_share_is_static()
    {
        Write("bkg", "1,1 | 2,2 | 3,3");
        for (var member = 1; member <= 3; member++)
            folder.Write($"bkg.soil.mem00{member}.nc", "dimensions: x = 2; variables: float clay(x); data: clay = 0.1, 0.3;");

        var cycle = folder.Read();

        Assert.Empty(cycle.Faults);
        Assert.Equal(0, cycle.Row("clay").PriorSpread);
    }

    [Fact]
    public void A_member_of_another_shape_is_the_one_refused()
    {
        Write("bkg", "1,1,1 | 2,2 | 3,3");

        var failure = Assert.Throws<InputException>(() => folder.Read());

        Assert.EndsWith("bkg.mem001.nc: variable t has the shape (x = 3), and the others have (x = 2)", failure.Message);
    }

    [Fact]
    public void Files_that_share_no_shape_are_no_ensemble_and_spoil_nothing()
    {
        Write("bkg", "1,1 | 2,2 | 3,3");
        Write("tracks", "1,1 | 2,2,2 | 3,3,3,3");

        var cycle = folder.Read();

        Assert.Equal(1, cycle.Row().PriorSpread);
        Assert.Equal("state_not_an_ensemble", Assert.Single(cycle.Input.Notes).Kind);
    }

    [Fact]
    public void A_member_that_is_rewritten_while_it_is_read_is_refused()
    {
        Write("bkg", "1,1 | 2,2 | 3,3");
        var (settings, member) = (new InputSettings(), $"{folder.Path}/2024031812/bkg.mem002.nc");
        var plan = CyclePlanner.Plan(StateCycle.Describe(folder.Path, settings)).Cycles[0];
        var input = new CycleInput(plan, settings) { Progress = new Rewriter(member) };

        var failure = Assert.Throws<InputException>(() => StateEnsembles.ReadSpread(input, Region.Defaults));

        Assert.Equal((member, "it changed while it was read"), (failure.Path, failure.Cause));
    }

    private void Write(string stem, string members, string attributes = "")
    {
        foreach (var (index, values) in members.Split('|').Index())
            folder.WriteLine($"{stem}.mem00{index + 1}.nc", values, attributes);
    }

    private sealed class Rewriter(string path) : IProgress<double>
    {
        public void Report(double value) => File.SetLastWriteTimeUtc(path, DateTime.UtcNow.AddHours(1));
    }
}
