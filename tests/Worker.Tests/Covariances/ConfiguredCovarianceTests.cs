using System.Text.Json;
using EnsMon.Analysis.Cycles;
using EnsMon.Analysis.Settings;
using EnsMon.Diagnostics.Covariance;
using EnsMon.Diagnostics.Reports;
using EnsMon.Ingest.Covariance;
using EnsMon.Ingest.Cycles;

namespace EnsMon.Worker.Tests.Covariances;

public sealed class ConfiguredCovarianceTests(CorrelatedCycle cycle) : IClassFixture<CorrelatedCycle>, IDisposable
{
    private readonly TempFolder folder = new();

    private CovarianceSettings Assimilated => new() { File = cycle.Matrix, Types = ["iasi*"] };

    public void Dispose() => folder.Dispose();

    [Fact]
    public void With_the_assimilated_R_the_posterior_and_prior_DFS_agree_and_without_it_they_do_not()
    {
        var with = Programs.Ensmon("analyze", cycle.Path, "--json", "--config", Path.Combine(cycle.Path, "ensmon.yaml")).Succeeded()
            .Json["cycles"]![0]!;
        var without = Analyze().Totals;

        // The members are stored in single precision.
        Near.Equal((double)with["dfs"]!["prior"]!, (double?)with["dfs"]!["posterior"], 1e-4);
        Assert.Equal(CorrelatedCycle.Type, (string?)with["covariances"]![0]!["types"]![0]);
        Assert.True(Math.Abs(without.PosteriorDfs / without.PriorDfs - 1) > 0.1);
    }

    [Theory]
    [InlineData(MatrixFormat.Csv, 1, false)]
    [InlineData(MatrixFormat.Netcdf, 9, false)]
    [InlineData(MatrixFormat.Csv, 9, true)]
    public void Only_UFOs_matrix_is_scaled_by_the_observations_errors(MatrixFormat format, double factor, bool warns)
    {
        var file = Copy(original => original with { Format = format, Values = [.. original.Values.Select(value => value * factor)] });

        var report = Analyze(Assimilated with { File = file });

        Near.Equal(Analyze(Assimilated).Totals.PosteriorDfs / (warns ? factor : 1), report.Totals.PosteriorDfs, 1e-6);
        Assert.Equal(warns, report.Notes.Any(note => note.Kind == "errors_differ_from_covariance"));
    }

    [Fact]
    public void Reconditioning_leaves_the_DFS_alone_and_predicts_that_of_a_filter_that_used_it()
    {
        var ridge = Assimilated with { Method = ReconditionMethod.Ridge, Kappa = 2 };

        CycleReport plain = Analyze(Assimilated), shown = Analyze(ridge);
        var used = Analyze(ridge with { Assimilated = AssimilatedMatrix.Reconditioned });

        Assert.Equal(plain.Totals, shown.Totals);
        Assert.True(used.Totals.PriorDfs < plain.Totals.PriorDfs);
        Assert.All([shown.Covariances[0], used.Covariances[0]], covariance =>
        {
            Near.Equal(2, covariance.After!.ConditionNumber, 1e-12);
            Near.Equal(plain.Totals.PriorDfs, covariance.PriorDfsBefore!.Types, 1e-10);
            Near.Equal(used.Totals.PriorDfs, covariance.PriorDfsAfter!.Total, 1e-10);
        });
    }

    [Fact]
    public void Rcov_indices_give_no_DFS_until_the_setting_decides()
    {
        var file = Copy(original => original with { Format = MatrixFormat.Rcov, Channels = [1, 2, 3, 4, 5, 6, 7, 8] });
        var indexed = Assimilated with { File = file };

        CycleReport undecided = Analyze(indexed), decided = Analyze(indexed with { Numbering = ChannelNumbering.Indices });

        AssertWithheld(undecided, "set 'numbering' to numbers or indices");
        Assert.Equal(Analyze(Assimilated).Totals, decided.Totals);
        Assert.Equal([16, 19, 22, 25, 28, 31, 34, 37], decided.Covariances[0].Channels);
    }

    [Fact]
    public void A_singular_matrix_gives_DFS_only_once_it_is_repaired()
    {
        var singular = Assimilated with { File = Copy(original => original with { Values = [.. Enumerable.Repeat(0.36, 64)] }) };

        CycleReport asGiven = Analyze(singular), repaired = Analyze(singular with { Method = ReconditionMethod.MinEigenvalue, Kappa = 10 });

        AssertWithheld(asGiven, "the matrix is singular");
        Assert.Equal(Definiteness.Singular, asGiven.Covariances[0].Before.Definiteness);
        Assert.Contains(repaired.Notes, note => note.Kind == "reconditioned_assimilated");
        Assert.Null(repaired.Covariances[0].PriorDfsBefore);
        Near.Equal(repaired.Totals.PriorDfs, repaired.Covariances[0].PriorDfsAfter!.Total, 1e-10);
    }

    [Fact]
    public void A_rewritten_file_is_picked_up_and_one_that_goes_bad_costs_only_the_DFS()
    {
        var analyzer = new CycleAnalyzer(new StreamSettings { Covariances = [Assimilated with { File = Copy(original => original) }] });
        var first = Analyze(analyzer);

        File.WriteAllText(folder.PathOf("matrix"), "0.4,0.1\n0.1");
        var broken = Analyze(analyzer);
        Copy(original => original with { Values = [.. original.Values.Select(value => 4 * value)] });
        var rewritten = Analyze(analyzer);

        AssertWithheld(broken, "must be square");
        Assert.Equal(first.Totals.OmbSquared, broken.Totals.OmbSquared);
        Near.Equal(first.Totals.PosteriorDfs / 4, rewritten.Totals.PosteriorDfs, 1e-12);
    }

    [Fact]
    public void Channels_and_types_that_do_not_meet_the_matrix_are_named()
    {
        var report = Analyze(Assimilated with { Channels = [16, 19, 22, 25, 28, 31, 98, 99] }, Assimilated with { Types = ["isai*"] });

        Assert.Contains(report.Notes, note => note.IsWarning && note.Message.Contains("lacks channels 34, 37"));
        Assert.Contains(report.Notes, note => note.IsWarning && note.Message.Contains("a type like isai*"));
        Assert.Equal(["r.csv", "r.csv (2)"], report.Covariances.Select(covariance => covariance.Name));
    }

    [Fact]
    public void Settings_survive_the_journey_to_another_process()
    {
        var settings = Assimilated with { Method = ReconditionMethod.Inflate, Alpha = 2, Use = MatrixUse.Correlations };

        var copy = JsonSerializer.Deserialize<CovarianceSettings>(JsonSerializer.Serialize(settings))!;

        Assert.Equal(settings, copy with { Types = settings.Types, Channels = settings.Channels });
    }

    [Theory]
    [InlineData("file: absent.csv", "absent.csv: there is no such file")]
    [InlineData("{ file: r.csv, method: ridge, kappa: 1 }", "ridge needs a finite kappa above 1")]
    [InlineData("{ file: r.csv, channels: [1, 2, 3] }", "the matrix has 2 rows, but 'channels' lists 3")]
    public void A_bad_covariance_at_start_up_is_a_configuration_error(string entry, string cause)
    {
        folder.Write("r.csv", "2,1\n1,2\n");

        var result = Programs.Ensmon("analyze", cycle.Path, "--config", folder.Write("ensmon.yaml", $"covariances:\n  - {entry}\n"));

        Assert.Equal(2, result.ExitCode);
        Assert.Contains(cause, result.Errors);
    }

    [Fact]
    public void Only_commands_that_read_cycles_need_the_file()
    {
        var config = folder.Write("ensmon.yaml", "covariances:\n  - file: absent.csv\n");

        var doctor = Programs.Ensmon("doctor", cycle.Path, "--database", folder.PathOf("a.db"), "--config", config);

        Programs.Ensmon("config", "show", "--config", config).Succeeded();
        Assert.Equal(2, doctor.ExitCode);
        Assert.Contains("absent.csv: there is no such file", doctor.Output);
    }

    private static void AssertWithheld(CycleReport report, string cause)
    {
        Assert.Equal((0, 0, 0), (report.Totals.PosteriorDfsCount, report.Totals.PriorDfsCount, report.Totals.DeparturesDfsCount));
        Assert.Equal((true, null), (report.Partial, report.Transform));
        Assert.Contains(report.Notes, note => note.IsWarning && note.Message.Contains(cause));
    }

    private string Copy(Func<MatrixFile, MatrixFile> change)
    {
        change(MatrixFile.Read(cycle.Matrix)).Write(folder.PathOf("matrix"));
        return folder.PathOf("matrix");
    }

    private CycleReport Analyze(params CovarianceSettings[] covariances) =>
        Analyze(new CycleAnalyzer(new StreamSettings { Covariances = covariances }));

    private CycleReport Analyze(CycleAnalyzer analyzer) =>
        analyzer.Analyze(CyclePlanner.Plan(InputSelection.Describe([cycle.Path], new())).Cycles.Single()).Report!;
}
