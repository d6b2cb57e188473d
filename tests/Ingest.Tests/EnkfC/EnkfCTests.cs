using EnsMon.Diagnostics.Observations;
using EnsMon.Diagnostics.Reports;
using EnsMon.Ingest.Cycles;
using EnsMon.Ingest.Tests.NetCdf;
using EnsMon.Ingest.Tests.NetCdfObservations;
using static EnsMon.Diagnostics.Observations.ObservationStatus;

namespace EnsMon.Ingest.Tests.EnkfC;

public sealed class EnkfCTests(Fixtures fixtures)
{
    [Theory]
    [InlineData("whole")]
    [InlineData("classic")]
    [InlineData("with_byproducts")]
    [InlineData("beside_forecast_run")]
    [InlineData("two_experiments", "mixed_experiments")]
    [InlineData("no_members")]
    [InlineData("stale_members", "member_files")]
    [InlineData("other_rows", "member_files")]
    [InlineData("enoi")]
    [InlineData("enoi_forecast")]
    [InlineData("forecast")]
    [InlineData("moderated", "unfinished_file")]
    public void Each_run_gives_the_figures_of_the_analysis_in_it(string run, string? warnings = null) =>
        Analyzed.AssertAsExpected(Folder(run), warnings);

    [Theory]
    [InlineData("whole")]
    [InlineData("classic")]
    public void Types_are_named_by_attributes_and_have_their_depths(string run)
    {
        var cycle = Analyzed.Only(Folder(run));

        Assert.Equal(
            [("CHL", VerticalCoordinate.Surface, 0), ("SLA", VerticalCoordinate.Surface, 0), ("TEM", VerticalCoordinate.Depth, 150.0)],
            cycle.Observations.Select(seen => (seen.Type, seen.Coordinate, seen.Vertical)).Distinct().Order());
        Assert.Contains("of CHL are", Assert.Single(cycle.Input.Notes, note => note.Kind == NoteKinds.Logarithms).Message);
    }

    [Fact]
    public void Each_status_has_its_reason() => Assert.Equal(
        [(Used, 60), (QualityControl, 2), (ForwardOperatorFailed, 1), (NotSelected, 9)],
        Analyzed.Only(Folder("whole")).Observations.CountBy(seen => seen.Status).Select(count => (count.Key, count.Value)).Order());

    [Fact]
    public void An_rfactor_scales_the_variance_and_a_types_own_comes_before_a_pattern()
    {
        var plain = Analyzed.Only(Folder("whole"));
        var settings = new InputSettings { Rfactors = new Dictionary<string, double> { ["*"] = 4, ["sla"] = 9 } };
        var input = new CycleInput(plain.Input.Plan, settings);

        var errors = input.ReadBlocks().SelectMany(block => block.Error.ToArray()).ToList();

        Assert.Equal(plain.Observations.Select(seen => seen.Error * (seen.Type == "SLA" ? 3 : 2)), errors);
        Assert.Contains(plain.Input.Notes, note => note.Kind == NoteKinds.AssumedRFactor);
        Assert.DoesNotContain(input.Notes, note => note.Kind == NoteKinds.AssumedRFactor);
    }

    [Theory]
    [InlineData("members_alone", true)]
    [InlineData("prepared", true)]
    [InlineData("moderated", true)]
    [InlineData("forecast", false)]
    [InlineData("whole", false)]
    public void A_cycle_is_unfinished_until_enkf_calc_has_ended(string run, bool isUnfinished)
    {
        var files = InputFinder.Find(Folder(run), new()).Select(file => InputCatalog.Describe(file.Path, new()));

        Assert.Equal(isUnfinished, UnfinishedCycles.Awaited(Assert.Single(CyclePlanner.Plan([.. files]).Cycles)) is not null);
    }

    [Fact]
    public void Folders_numbered_by_day_are_cycles_even_under_a_dated_experiment() => Assert.Equal(
        [(Analyzed.FixtureTime, 12), (Analyzed.FixtureTime.AddDays(1), (int?)12)],
        Analyzed.All(Folder("days")).Select(cycle => (cycle.Report.Time, cycle.Report.Members)));

    [Theory]
    [InlineData("prepared", "no H.x.: enkf_calc has not yet run")]
    [InlineData("unnamed_type", "of type 3, which no attribute")]
    [InlineData("no_position", "lacks the variable lat")]
    public void A_file_that_cannot_serve_is_refused_with_its_cause(string run, string cause) =>
        Analyzed.AssertRefused(Folder(run), "observations.nc", cause);

    private string Folder(string run) => fixtures.PathOf("EnkfC/enkfc", run);
}
