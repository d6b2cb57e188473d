using System.Text.Json;
using EnsMon.Diagnostics.Statistics;

namespace EnsMon.Diagnostics.Tests.Statistics;

public sealed class ObservationSumsTests
{
    [Fact]
    public void Every_sum_is_added() =>
        SampleSums.AssertEqual(SampleSums.Numbered(101), SampleSums.Numbered(1) + SampleSums.Numbered(100));

    [Fact]
    public void Adding_nothing_changes_no_sum()
    {
        var sums = SampleSums.Numbered(1);
        SampleSums.AssertEqual(sums, default(ObservationSums) + sums);
        SampleSums.AssertEqual(sums, sums + default(ObservationSums));
        SampleSums.AssertEqual(sums, ObservationSums.Zero + sums);
    }

    [Fact]
    public void Every_sum_survives_the_JSON_that_carries_a_report() => SampleSums.AssertEqual(
        SampleSums.Numbered(1), JsonSerializer.Deserialize<ObservationSums>(JsonSerializer.Serialize(SampleSums.Numbered(1))));

    [Fact]
    public void Each_formula_reads_just_the_sums_that_it_names() => Assert.All(StatisticCatalog.All, statistic =>
    {
        // Large departures, so that the spread skill exists.
        var sums = SampleSums.Numbered(1000) with { ScaledInnovationSquared = 1e6 };
        var read = SumField.All.Where(sum => statistic.Of(sum.With(sums, 777)) != statistic.Of(sums)).Select(sum => sum.Name);
        Assert.Equal(read.Order(), statistic.Formula.Sums.Order());
    });

    // SQL's sum() passes over nulls, so a new sum over an old count would take the old cycles for 0.
    [Fact]
    public void A_statistic_has_a_count_that_is_absent_wherever_its_sums_are() => Assert.All(StatisticCatalog.All, statistic =>
    {
        var sums = statistic.Formula.Sums.Select(SumField.Named).ToList();
        var mayBeAbsent = sums.Exists(sum => sum.MayBeAbsent);
        Assert.Contains(sums, sum => sum.IsCount && sum.MayBeAbsent == mayBeAbsent);
    });
}
