using EnsMon.Analysis.Tuning;
using EnsMon.Diagnostics.Observations;
using EnsMon.Diagnostics.Tuning;
using EnsMon.Diagnostics.Tuning.Advising;
using EnsMon.Ingest.Cycles;

namespace EnsMon.Worker.Tests.Tuning;

public sealed class TuneCommandTests
{
    [Fact]
    public void A_real_file_gives_NumPys_errors_and_no_advice_from_its_one_cycle()
    {
        var report = Programs.Ensmon("tune", RealData.PathOf("dart/real/obs_seq.final.1000"), "--json").Succeeded().Json;

        var errors = report["errors"]!.AsArray().ToDictionary(row => (string)row!["type"]!);
        Assert.Equal(2.5, (double)errors["ACARS_U_WIND_COMPONENT"]!["assigned"]!, 1e-12);
        Assert.Equal(3.11908, (double)errors["ACARS_U_WIND_COMPONENT"]!["diagnosed"]!, 5e-6);
        Assert.Equal(0.979753, (double)errors["ACARS_TEMPERATURE"]!["diagnosed"]!, 5e-7);
        Assert.Equal(233, errors["ACARS_TEMPERATURE"]!["levels"]!.AsArray().Sum(level => (int)level!["count"]!));
        Assert.Equal("more_cycles", (string?)report["advice"]![0]!["action"]);
        Assert.Null(report["filter"]!["cutoffKm"]);
    }

    [Fact]
    public void Whatif_studies_the_replayed_cutoff_when_asked_to()
    {
        var cycle = RealData.PathOf("dart/runs/bgrid/obs_seq.final.2020011600");

        var printed = Programs.Ensmon("whatif", cycle, "--cutoff-km", "auto", "--points", "10").Succeeded().Output;

        Assert.Matches(@"cut-off [45],\d{3} km", printed);
    }

    [Fact]
    public void DARTs_filter_is_told_to_inflate_once_it_has_been_deflated_and_not_before()
    {
        string Page(params string[] range) => Programs.Ensmon(["tune", RealData.PathOf("dart/runs/deflated"), .. range]).Succeeded().Output;

        Assert.Contains("\n1. Nothing that these files can show calls for a change.", Page("--to", "1601-01-09T00:00Z"));
        Assert.Matches(@"\n2\. Raise the inflation(.*\n)+ +inf_initial\(1\) = 1\.0 ", Page("--last", "100", "--inflation", "0.8"));
    }

    [Theory]
    [InlineData("No cycle lies in that range", "--from", "2100010100")]
    [InlineData("not both", "--database", "ensmon.db")]
    [InlineData("keep one", "--cutoff-km", "900", "--dart-cutoff", "0.2")]
    public void A_mistake_gets_one_reason(string reason, params string[] arguments)
    {
        var result = Programs.Ensmon(["tune", RealData.PathOf("dart/real/obs_seq.final.1000"), .. arguments]);

        Assert.Equal((2, ""), (result.ExitCode, result.Output));
        Assert.Contains(reason, result.Errors);
    }

    [Theory]
    [InlineData(AssimilationSystem.Dart, "cutoff = 0.2 ", "inf_initial(1) = 1.21 ")]
    [InlineData(AssimilationSystem.Gsi, "corrlengthnh = 2548.4, corrlengthtr = 2548.4, corrlengthsh = 2548.4,", "! &nam_enkf: raise")]
    [InlineData(AssimilationSystem.Jedi, "lengthscale: 2548400 ", "mult: 1.21 ")]
    [InlineData(AssimilationSystem.EnkfC, "LOCRAD = 2548.4", "INFLATION = 1.1")]
    internal void Lines_to_paste_are_in_each_systems_units(AssimilationSystem system, string cutoff, string inflation)
    {
        TuningAdvice[] advice =
        [
            new(TuningSubject.Cutoff, TuningAction.Lower, "") { CutoffKm = 2548.4 },
            new(TuningSubject.Inflation, TuningAction.Raise, "") { Factor = 1.1, Inflation = 1.21 },
        ];

        var report = new TuningReport(null, null, 0, advice, new FilterInUse(null), [], null, new(Domain.Sphere), []).WithLines(system);

        Assert.StartsWith(cutoff, Assert.Single(report.Advice[0].Lines!));
        Assert.StartsWith(inflation, Assert.Single(report.Advice[1].Lines!));
    }
}
