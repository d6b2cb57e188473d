using EnsMon.Diagnostics.Localization;
using EnsMon.Diagnostics.Observations;
using EnsMon.Diagnostics.Reports;
using EnsMon.Diagnostics.Tests.Accumulation;

namespace EnsMon.Diagnostics.Tests.Localization;

public sealed class MixedCycleTests
{
    // So long a cut-off makes every local analysis the global one.
    private static readonly LocalSettings Everywhere = new() { CutoffKm = 1e9, Samples = 1000 };

    [Theory]
    [InlineData(0, true)]
    [InlineData(0, false)]
    [InlineData(4, true)]
    [InlineData(4, false)]
    [InlineData(20, true)]
    [InlineData(20, false)]
    public void A_type_outside_the_main_ensemble_changes_none_of_its_figures(int members, bool comesFirst)
    {
        var random = new Random(7);
        var sondes = SyntheticBlocks.Random(random, "sondes", 60, 8);
        var snow = SyntheticBlocks.Random(random, "snow", 20, Math.Max(2, members));
        if (members == 0)
            (snow.Prior, snow.Posterior) = (new EnsembleValues { Mean = [.. snow.Value] }, EnsembleValues.Absent);
        var dfs = new DenseAnalysis(sondes).Dfs((_, _) => true);

        var report = new DenseLocal(comesFirst ? [snow, sondes] : [sondes, snow]).Analyze(Everywhere);

        var sums = ReportSums.Global(report);
        Assert.Equal((8, 80, 60), (report.Members, report.Totals.Used, report.Totals.PriorDfsCount));
        Near.Equal(dfs, report.Transform?.Dfs, 1e-10);
        Near.Equal(dfs, sums.LocalDfs, 1e-6);
        Near.Equal(dfs / 60, sums.DfsPerObservation.Local, 1e-6);
        Assert.Contains("snow", Assert.Single(report.Notes, note => note.Kind == NoteKinds.OutsideEnsemble).Message);
        Assert.DoesNotContain(report.Notes, note => note.IsWarning);
        Assert.Empty(report.MemberFaults);
    }

    [Fact]
    public void A_type_that_lost_half_of_its_member_files_is_a_fault()
    {
        var random = new Random(7);
        ObservationBlock[] blocks = [SyntheticBlocks.Random(random, "t", 20, 8), SyntheticBlocks.Random(random, "q", 60, 4)];
        foreach (var block in blocks)
            block.Prior = block.Prior with { AreInSeparateFiles = true };

        var fault = Assert.Single(SyntheticBlocks.Report(default, blocks).MemberFaults);

        Assert.Equal((MemberFaultKind.Missing, "q"), (fault.Kind, fault.Where));
    }
}
