using EnsMon.Diagnostics.Reports;
using EnsMon.Diagnostics.Statistics;
using EnsMon.Generator;
using EnsMon.Persistence.Queries;
using static EnsMon.Persistence.Tests.Queries.StoredHistory;

namespace EnsMon.Persistence.Tests.Statistics;

public sealed class StoredSumsTests
{
    [Theory]
    [InlineData(Provider.Postgres)]
    [InlineData(Provider.Sqlite)]
    public async Task Every_sum_is_stored_for_the_cycle_and_each_type_layer_and_channel(Provider provider)
    {
        var type = new TypeReport("a", "a", "global", SampleSums.Numbered(1))
        {
            Layers = [new("upper", SampleSums.Numbered(2))],
            Channels = [new(7, SampleSums.Numbered(3))],
        };
        using var stored = await OfAsync(provider, [Cycle(Day(0), type)]);

        var report = (await stored.Store.ReadAsync(Whole.Stream))!;

        SampleSums.AssertEqual(SampleSums.Numbered(1), report.Totals);
        SampleSums.AssertEqual(SampleSums.Numbered(1), report.Types[0].Sums);
        SampleSums.AssertEqual(SampleSums.Numbered(2), report.Types[0].Layers[0].Sums);
        SampleSums.AssertEqual(SampleSums.Numbered(3), report.Types[0].Channels[0].Sums);
    }

    [Fact]
    public async Task Each_query_of_a_types_history_can_be_answered_from_an_index_alone()
    {
        var type = new TypeReport("a", "a", "global", SampleSums.Numbered(1));
        using var stored = await OfAsync(Provider.Postgres, [Cycle(Day(0), type)]);
        // Until a vacuum every row is looked up in the table anyway, and the planner takes the narrowest index.
        stored.Tables.Query("VACUUM ANALYZE type_sums");
        Assert.All(SeriesIndex.All, index =>
        {
            var plan = stored.Tables.Query($"""
                SET enable_seqscan = off; SET enable_bitmapscan = off;
                EXPLAIN SELECT {string.Join(", ", index.Sums.Select(sum => SumField.Named(sum).Column))} FROM type_sums
                WHERE stream = 's' AND region = 'global' AND type = 'a' ORDER BY time
                """);
            Assert.StartsWith("Index Only Scan", (string?)plan[0][0]);
        });
    }

    [Fact]
    public void The_view_and_the_manual_follow_the_catalogue()
    {
        var outdated = GeneratedFile.Outdated(Repository.Root, "Next", DateTime.UtcNow).Select(file => file.Path).ToList();
        Assert.True(outdated.Count == 0, $"Run scripts/update-statistics, which will write {string.Join(", ", outdated)}.");
    }
}
