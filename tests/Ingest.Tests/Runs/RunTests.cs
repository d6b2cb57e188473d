using System.Text.Json;
using EnsMon.Diagnostics.Reports;
using EnsMon.Diagnostics.Statistics;
using EnsMon.Ingest.Cycles;
using EnsMon.Ingest.Tests.Dart;
using EnsMon.Ingest.Tests.NetCdf;
using EnsMon.Ingest.Tests.NetCdfObservations;

namespace EnsMon.Ingest.Tests.Runs;

public sealed class RunTests(Fixtures fixtures)
{
    [Theory]
    [InlineData("mpas", null)]
    [InlineData("combined_members", null)]
    [InlineData("contrast", null)]
    [InlineData("by_content", NoteKinds.PosteriorByContent)]
    [InlineData("by_content_in_one_folder", NoteKinds.PosteriorByContent)]
    [InlineData("member_files_by_content", NoteKinds.PosteriorByContent)]
    [InlineData("beside_deterministic", NoteKinds.DeterministicRun)]
    [InlineData("deterministic_in_archive", NoteKinds.DeterministicRun)]
    [InlineData("deterministic_of_other_format", NoteKinds.DeterministicRun)]
    public void Files_of_the_same_observations_get_their_roles_with_no_warning(string layout, string? note)
    {
        Analyzed.AssertAsExpected(Case(layout), warning: null);
        Assert.Equal(note, Analyzed.Only(Case(layout)).Input.Plan.Notes.SingleOrDefault()?.Kind);
    }

    // The second experiment has a later cycle too, which must not join the first one's series.
    [Theory]
    [InlineData("other_prior", false)]
    [InlineData("other_flags", false)]
    [InlineData("other_posterior", false)]
    [InlineData("better_experiment", false)]
    [InlineData("experiment_of_other_format", false)]
    [InlineData("unrelated_members", true)]
    public void Of_two_experiments_one_is_read_and_named(string layout, bool mayBeStages)
    {
        Analyzed.AssertAsExpected(Case(layout), NoteKinds.MixedExperiments);
        var message = Assert.Single(Analyzed.Only(Case(layout)).Input.Notes).Message;
        Assert.Matches("Only [^ ]*/exp1 is analysed.*ensmon compare", message);
        Assert.Equal(mayBeStages, message.Contains("input.netcdf.posterior"));
    }

    [Fact]
    public void Each_experiment_gets_its_posterior_before_one_is_chosen() =>
        Analyzed.AssertAsExpected(Case("experiments_with_stages"), NoteKinds.MixedExperiments);

    [Fact]
    public void Numbered_members_that_are_equal_still_form_an_ensemble()
    {
        var report = Analyzed.Only(Case("equal_members")).Report;

        Assert.Equal((3, 0), (report.Members, new ObservationStatistics(report.Totals).SpreadRatio));
    }

    [Fact]
    public void Zeros_at_the_same_places_do_not_make_two_types_one() =>
        Assert.Equal(2 * 72, Analyzed.Only(Case("mostly_zero")).Report.Totals.Total);

    [Fact]
    public void A_note_says_that_member_zero_is_taken_for_the_mean() =>
        Assert.Contains(Analyzed.Only(Case("file_per_member")).Input.Notes, note => note.Kind == NoteKinds.MeanFile);

    [Fact]
    public void A_setting_overrules_the_content()
    {
        var cycle = Analyzed.Only(Case("by_content"), new() { Prior = ["a/*.nc"] });

        Assert.Equal((72, 0), (cycle.Report.Totals.Total, cycle.Report.Totals.PosteriorSpreadCount));
        Assert.Contains(cycle.Input.Notes, note => note.Kind == NoteKinds.MixedExperiments);
    }

    [Fact]
    public void Descriptions_and_roles_survive_being_stored()
    {
        static T Stored<T>(T value) => JsonSerializer.Deserialize<T>(JsonSerializer.Serialize(value))!;
        var files = InputFinder.Find(Case("by_content"), new()).Select(file => Stored(InputCatalog.Describe(file.Path, new())));

        var plan = Stored(Assert.Single(CyclePlanner.Plan([.. files]).Cycles));

        Assert.Equal([true, null], plan.Files.Select(file => file.Roles?[file.Path].IsPosterior));
    }

    [Fact]
    public void Descriptions_without_samples_still_count_each_observation_once()
    {
        var files = InputFinder.Find(Case("other_prior"), new()).Select(file => InputCatalog.Describe(file.Path, new()));
        var input = new CycleInput(CyclePlanner.Plan([.. files.Select(file => file with { Samples = null })]).Cycles[0], new());

        Assert.Equal(72, input.ReadBlocks().Sum(block => block.Count));
        Assert.Contains(input.Notes, note => note.IsWarning);
    }

    [Fact]
    public void A_DART_run_that_evaluates_the_analysis_gives_the_posterior()
    {
        using var folder = new TempFolder();
        string Run(double departure, double spread) => new ObsSeqFixture([.. Enumerable.Range(0, 40).Select(i =>
            new Obs(i, [i + departure - spread, i + departure, i + departure + spread], [0, 0, 0]) { Seconds = i })])
        {
            HasPosterior = false,
        }.Text();
        folder.Write("z", Run(departure: 4, spread: 2));
        folder.Write("a", Run(departure: 2, spread: 1));

        var totals = Analyzed.Only(folder.Path).Report.Totals;

        // σ² is 4, and the posterior variance 1.
        Assert.Equal((40, 10.0, 1.0), (totals.Used, DfsEstimates.Of(totals).Posterior, new ObservationStatistics(totals).SpreadRatio));
    }

    private string Case(string name) => fixtures.PathOf("Ioda/jedi", name);
}
