using EnsMon.Analysis.Cycles;
using EnsMon.Analysis.Settings;
using EnsMon.Diagnostics.Health;

namespace EnsMon.Worker.Tests.Health;

/// <summary>Faults that one cycle shows by itself, in files of every format that Python wrote.</summary>
public sealed class SingleCycleTests(SingleCycleTests.Files files) : IClassFixture<SingleCycleTests.Files>
{
    private static readonly string[] WithMembers = ["plain", "ioda", "gsi", "dart"];
    private static readonly string[] OfObservations = [.. WithMembers, "plain_moments", "dart_moments"];
    private static readonly string[] Every = [.. OfObservations, "states"];

    [Theory]
    [InlineData("sound")]
    [InlineData("reported_again_later")]
    [InlineData("few_operators_failed")]
    public void What_is_no_fault_raises_no_alarm(string fault) => Assert.All(Every, format => Assert.Empty(Alarms(format, fault)));

    [Fact]
    public void A_posterior_of_fill_values_was_switched_off() =>
        Assert.All(OfObservations, format => Assert.Empty(Alarms(format, "filled")));

    [Theory]
    [InlineData("nan_somewhere")]
    [InlineData("nan_everywhere")]
    [InlineData("infinite_member")]
    public void A_posterior_that_is_not_finite_is_critical(string fault) =>
        Assert.All(Every, format => Only(format, fault, "non_finite_members", Severity.Critical));

    [Theory]
    [InlineData("blown_up")]
    [InlineData("blown_up_beyond_1e30")]
    public void A_posterior_of_huge_numbers_is_not_taken_for_fill_values(string fault) =>
        Assert.All(OfObservations, format => Only(format, fault, "non_finite_members", Severity.Critical));

    [Fact]
    public void Posterior_members_that_are_all_the_same_are_a_failed_analysis() => Assert.All(Every, format =>
        Assert.Contains("all members the same", Assert.Single(Alarms(format, "collapsed"), IsFailure).Message));

    [Theory]
    [InlineData("dart")]
    [InlineData("dart_moments")]
    public void A_posterior_operator_that_fails_for_most_observations_is_a_failed_analysis(string format) =>
        Assert.Equal(0.75, Only(format, "most_operators_failed", "analysis_failed", Severity.Critical).Value);

    [Fact]
    public void A_state_that_moves_by_hundreds_of_spreads_is_a_failed_analysis() =>
        Assert.InRange(Only("states", "wild", "analysis_failed", Severity.Critical).Value!.Value, 240, 360);

    [Fact]
    public void Ordinary_increments_to_a_state_with_little_spread_are_no_failure() =>
        Assert.DoesNotContain(Alarms("states", "recentred_without_spread"), IsFailure);

    [Fact]
    public void The_one_posterior_member_that_is_not_finite_is_named() => Assert.All(WithMembers, format =>
        Assert.StartsWith("Posterior members are not finite: 7, in ", Assert.Single(Alarms(format, "infinite_member")).Message));

    // O−A is about 300, and O−B about √2.1.
    [Fact]
    public void Increments_of_hundreds_of_kelvin_are_a_failed_analysis() => Assert.All(OfObservations, format =>
        Assert.InRange(Only(format, "wild", "analysis_failed", Severity.Critical).Value!.Value, 160, 260));

    [Fact]
    public void A_posterior_that_is_the_prior_was_not_applied_and_is_not_blamed_on_inflation() => Assert.All(Every, format =>
    {
        Only(format, "skipped", "analysis_not_applied", Severity.Critical);
        Assert.DoesNotContain(Analyze(format, "skipped").Report.Notes, note => note.Message.Contains("inflat"));
    });

    [Fact]
    public void A_member_six_times_as_far_out_is_named_with_its_distance() => Assert.All([.. WithMembers, "states"], (string format) =>
    {
        var finding = Only(format, "far_member", "outlying_member", Severity.Warning);

        Assert.Contains("member 7 ", finding.Message);
        Assert.InRange(finding.Value!.Value, 5, 7);
    });

    [Theory]
    [InlineData("ioda")]
    [InlineData("gsi")]
    [InlineData("dart")]
    [InlineData("states")]
    public void A_member_has_the_number_that_its_file_gives_it(string format) => Assert.Contains(
        "member 47 ", Assert.Single(Alarms(format, "far_member_of_a_later_ten"), alarm => alarm.Kind == "outlying_member").Message);

    [Fact]
    public void Half_of_the_rows_repeat_another_where_each_is_there_twice() =>
        Assert.All(OfObservations, format => Assert.Equal(0.5, Only(format, "twice", "duplicate_observations", Severity.Warning).Value));

    [Fact]
    public void Errors_of_a_microkelvin_are_near_zero() => Assert.All(OfObservations, format =>
        Assert.Equal(120, Assert.Single(Alarms(format, "tiny_errors"), alarm => alarm.Kind == "errors_near_zero").Value));

    [Fact]
    public void Files_without_observations_make_a_cycle() =>
        Assert.All(OfObservations, format => Assert.Equal(0, Analyze(format, "empty").Report.Totals.Total));

    private static bool IsFailure(Finding finding) => finding is { Kind: "analysis_failed", Severity: Severity.Critical };

    private Finding Only(string format, string fault, string kind, Severity severity)
    {
        var finding = Assert.Single(Alarms(format, fault));
        Assert.Equal((kind, severity), (finding.Kind, finding.Severity));
        return finding;
    }

    private List<Finding> Alarms(string format, string fault) =>
        [.. Analyze(format, fault).Verdict.Findings.Where(finding => finding.Severity > Severity.Info)];

    private AnalyzedCycle Analyze(string format, string fault)
    {
        var batch = Batch.Analyze([Path.Combine(files.Path, format, fault)], new CycleAnalyzer(new StreamSettings()), _ => { });
        Assert.Empty(batch.Refused);
        return Assert.Single(batch.Cycles);
    }

    public sealed class Files : IDisposable
    {
        private readonly TempFolder folder = new();

        public Files() => Programs.Python("tests/Worker.Tests/Health/single_cycles.py", Path);

        public string Path => folder.Path;

        public void Dispose() => folder.Dispose();
    }
}
