using EnsMon.Worker.Tests.Covariances;

namespace EnsMon.Worker.Tests.Local;

public sealed class WhatIfCommandTests
{
    [Fact]
    public void It_ends_with_each_regions_limit_and_then_advice_in_the_filters_terms()
    {
        var path = RealData.PathOf("dart/real/obs_seq.final.1000");

        var output = Programs.Ensmon("whatif", path, "--cutoff-km", "2500", "--target", "0.1", "--points", "10").Succeeded().Output;

        Assert.Matches(
            @"\nSaturation limits\n  global: .*over the target of 10 %\. It takes .*\n  nh: .*\n  tropics: .*\n  sh: .*within.*\n"
            + @"\nAdvice\n  Narrow the cut-off \(2,500 km\)(.*\n)+ +cutoff = 0\.\d+  ! &assim_tools_nml\n", output);
    }

    [Fact]
    public void Any_cycle_of_a_toy_model_can_be_chosen()
    {
        var path = RealData.PathOf("dart/runs/exact/obs_seq.final");
        var first = (string)Programs.Ensmon("analyze", path, "--json").Succeeded().Json["cycles"]![0]!["time"]!;

        var study = Programs.Ensmon("whatif", path, "--time", first, "--ring-cutoff", "1", "--set", "local.method=domain", "--json")
            .Succeeded().Json;

        Assert.Equal(first, (string?)study["time"]);
        Near.Equal(1.06389642920621, (double?)study["regions"]![0]!["current"]!["dfs"], 1e-9);
    }

    [Theory]
    [InlineData("dart/runs/collapsed", true)]
    [InlineData("dart/runs/diverged", true)]
    [InlineData("dart/runs/exact/obs_seq.final", false)]
    [InlineData("dart/real/obs_seq.final.1000", false)]
    public void A_filter_with_too_little_spread_is_told_not_to_widen(string path, bool warns) =>
        Assert.Equal(warns, NoteKinds(RealData.PathOf(path)).Contains("too_little_spread"));

    [Theory]
    [InlineData("[:20] = float('nan')", "non_finite_members")]
    [InlineData("[:] = file['hofx0_2'][name][:]", "duplicate_members")]
    public void Faulty_members_are_a_warning(string assignment, string kind)
    {
        using var cycle = new CorrelatedCycle();
        Assert.Empty(NoteKinds(cycle.Path));
        var spoil = $"""
            import glob, netCDF4, sys
            for path in glob.glob(sys.argv[1] + '/diag_*'):
                with netCDF4.Dataset(path, 'a') as file:
                    for name, member in file['hofx0_3'].variables.items():
                        member{assignment}
            """;
        Programs.Run(Programs.PythonPath, ["-c", spoil, cycle.Path]).Succeeded();

        Assert.Equal([kind], NoteKinds(cycle.Path));
    }

    [Fact]
    public void A_covariance_that_is_not_applied_is_a_warning()
    {
        using var cycle = new CorrelatedCycle();

        Assert.Equal(["covariance_unused"], NoteKinds(cycle.Path, "--set", $"covariances=[{{file: '{cycle.Matrix}', types: [isai*]}}]"));
    }

    [Fact]
    public void An_unknown_R_is_refused_with_its_cause()
    {
        using var cycle = new CorrelatedCycle();
        File.WriteAllText(cycle.Matrix, "1,0\n0,1\n");

        var result = Programs.Ensmon("whatif", cycle.Path, "--config", Path.Combine(cycle.Path, "ensmon.yaml"));

        Assert.Equal((1, ""), (result.ExitCode, result.Output));
        Assert.Contains("its 2 rows have no labels", result.Errors);
    }

    [Theory]
    [InlineData(1, "only some of the filter's members", "dart/runs/prior_only/obs_seq.final")]
    [InlineData(1, "no prior members", "dart/real/obs_seq.final.ascii.medium")]
    [InlineData(1, "no such file", "nothing")]
    [InlineData(2, "no cycle has that time", "dart/real/obs_seq.final.1000", "--time", "2001-01-01T00:00Z")]
    [InlineData(2, "no cycle has that time", "dart/real/obs_seq.final.1000", "--time", "2001010100")]
    [InlineData(2, "between 0 and 1", "dart/real/obs_seq.final.1000", "--target", "50")]
    public void What_cannot_be_studied_gets_one_reason_and_no_advice(int status, string reason, string file, params string[] arguments)
    {
        var result = Programs.Ensmon(["whatif", RealData.PathOf(file), .. arguments]);

        Assert.Equal((status, ""), (result.ExitCode, result.Output));
        Assert.Contains(reason, Assert.Single(result.Errors.TrimEnd().Split('\n')));
    }

    private static List<string?> NoteKinds(params string[] arguments) =>
    [
        .. Programs.Ensmon(["whatif", .. arguments, "--cutoff-km", "2500", "--ring-cutoff", "0.4", "--points", "3", "--json"]).Succeeded()
            .Json["notes"]!.AsArray().Select(note => (string?)note!["kind"]),
    ];
}
