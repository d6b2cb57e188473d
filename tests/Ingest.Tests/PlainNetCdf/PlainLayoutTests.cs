using System.Text.RegularExpressions;
using EnsMon.Diagnostics.Statistics;
using EnsMon.Ingest.NetCdfObservations;
using EnsMon.Ingest.PlainNetCdf;
using EnsMon.Ingest.Tests.NetCdf;
using EnsMon.Ingest.Tests.NetCdfObservations;

namespace EnsMon.Ingest.Tests.PlainNetCdf;

public sealed class PlainLayoutTests(Fixtures fixtures)
{
    private static readonly PlainMapping Perturbations = new()
    {
        Observation = "in/yo",
        Error = "r",
        ErrorIs = SpreadForm.Variance,
        Prior = "dxb",
        PriorMean = "xb",
        Posterior = "dxa",
        PosteriorMean = "xa",
        MembersAre = MemberForm.Perturbations,
        Qc = "flag",
        QcUsed = [1],
        Latitude = "phi",
    };

    [Theory]
    [InlineData("standard")]
    [InlineData("members_last")]
    [InlineData("other_case")]
    [InlineData("variances")]
    [InlineData("stated_time")]
    [InlineData("scalar_time")]
    [InlineData("coded_types")]
    [InlineData("packed")]
    [InlineData("mean_and_spread")]
    [InlineData("file_per_member")]
    [InlineData("posterior_apart")]
    [InlineData("posterior_by_content")]
    [InlineData("numbered_last")]
    [InlineData("two_experiments", "mixed_experiments")]
    [InlineData("second_copy", "duplicate_observations")]
    public void Each_layout_gives_the_figures_of_the_analysis_in_it(string layout, string? warnings = null) =>
        Analyzed.AssertAsExpected(Case(layout), warnings);

    [Fact]
    public void A_mapping_reads_other_names_perturbations_variances_and_radians()
    {
        Analyzed.AssertAsExpected(Case("mapped"), null, With(Perturbations));

        static long InTropics(Analyzed cycle) => cycle.Report.Types.Where(type => type.Region == "tropics").Sum(type => type.Sums.Total);
        Assert.Equal(InTropics(Analyzed.Only(Case("standard"))), InTropics(Analyzed.Only(Case("mapped"), With(Perturbations))));
    }

    [Fact]
    public void An_outlier_share_needs_the_flag_of_outliers()
    {
        Assert.Null(Analyzed.Only(Case("mapped"), With(Perturbations)).OutlierShare);
        Assert.Equal(0, Analyzed.Only(Case("mapped"), With(Perturbations with { QcOutlier = [77] })).OutlierShare);
    }

    // A sixth of the 72 rows has each of the flags 0 to 5.
    [Theory]
    [InlineData("named_flags", 12)]
    [InlineData("outlier_variable", 0)]
    public void A_file_marks_its_outliers_without_a_mapping(string name, int monitored)
    {
        var cycle = Analyzed.Only(Case(name));
        var totals = cycle.Report.Totals;

        Assert.Equal((12, 12, monitored, 0.5), (totals.Used, totals.Outliers, totals.Monitored, cycle.OutlierShare));
    }

    [Fact]
    public void A_mapping_outranks_the_meanings_of_the_flags() =>
        Assert.Equal(24, Analyzed.Only(Case("named_flags"), With(new() { QcOutlier = [2, 4] })).Report.Totals.Outliers);

    [Fact]
    public void A_mapping_reads_departures() =>
        Analyzed.AssertAsExpected(Case("departures"), null,
            With(new() { Prior = "omb", Posterior = "oma", MembersAre = MemberForm.Departures }));

    [Fact]
    public void A_mapped_name_that_the_file_lacks_is_an_error() =>
        Analyzed.AssertRefused(Case("mapped"), ".nc", "variable flags, which", With(Perturbations with { Qc = "flags" }));

    [Fact]
    public void Perturbations_without_their_mean_are_refused() =>
        Analyzed.AssertRefused(Case("mapped"), ".nc", "prior_mean, is missing", With(Perturbations with { PriorMean = null }));

    [Theory]
    [InlineData("no_error", "error \\(or error_variance\\) is missing")]
    [InlineData("other_dimension", @"prior\(member, other\) should have the dimension obs")]
    [InlineData("gridded", @"observation\(y, x\) should have one dimension")]
    [InlineData("steps_without_units", "time needs CF units")]
    public void A_file_that_cannot_serve_is_refused_with_its_cause(string layout, string cause) =>
        Analyzed.AssertRefused(Case(layout), ".nc", cause);

    [Theory]
    [InlineData("standard", "buoy ship")]
    [InlineData("coded_types", "buoy observation/2 ship")]
    public void Types_come_from_text_or_from_flags(string layout, string types) =>
        Assert.Equal(types.Split(' '), Analyzed.Only(Case(layout)).Types);

    [Fact]
    public void Each_step_of_a_time_dimension_is_a_cycle()
    {
        var cycles = Analyzed.All(Case("time_dimension"));

        Assert.Equal([(12, 72), (18, 72)], cycles.Select(cycle => (cycle.Report.Time.Hour, cycle.Observations.Count)));
        var biases = cycles.ConvertAll(cycle => new ObservationStatistics(cycle.Report.Totals).OmbBias);
        Near.Equal(-2, biases[1] - biases[0], 1e-12);
    }

    [Fact]
    public void Each_time_on_a_toy_models_ring_is_a_cycle() =>
        Assert.Equal([(12, 20), (18, 52)], Analyzed.All(Case("ring")).Select(cycle => (cycle.Report.Time.Hour, cycle.Observations.Count)));

    [Fact]
    public void The_script_in_the_manual_writes_a_file_that_is_read()
    {
        using var folder = new TempFolder();
        var script = Regex.Match(File.ReadAllText(Repository.PathOf("docs/formats/netcdf.md")),
            "```python\n(.*?)```", RegexOptions.Singleline).Groups[1].Value;

        Programs.Run(Programs.PythonPath, ["-"], $"import os\nos.chdir('{folder.Path}')\n{script}").Succeeded();

        var report = Analyzed.Only(folder.Path).Report;
        Assert.InRange(script.TrimEnd().Split('\n').Length, 1, 10);
        Assert.Equal((Analyzed.FixtureTime, 20, 100), (report.Time, report.Members, report.Totals.Used));
        Assert.NotNull(DfsEstimates.Of(report.Totals).Posterior);
    }

    private static NetCdfInputSettings With(PlainMapping mapping) => new() { Mappings = [mapping] };

    private string Case(string name) => fixtures.PathOf("PlainNetCdf/plain", name);
}
