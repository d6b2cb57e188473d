using System.Text.Json;
using System.Text.Json.Nodes;
using EnsMon.Diagnostics.Health;
using EnsMon.Diagnostics.Health.History;
using EnsMon.Diagnostics.Reports;
using EnsMon.Diagnostics.Statistics;
using static EnsMon.Diagnostics.Health.FindingKinds;

namespace EnsMon.Diagnostics.Tests.Health;

/// <summary>A Kalman update of one mode that 25 observations of unit error share, with its expected sums.</summary>
public sealed class GainTests
{
    private const int Sharing = 25;
    private const int Count = 100_000;

    private readonly SyntheticSuite stream = new(31);
    private readonly Random random = new(32);

    [Fact]
    public void A_consistent_filter_has_a_gain_of_one() =>
        Assert.Equal(1, VitalsReader.Read(Cycle(0, 0.2, 0.2, jitter: 0)).Groups[0].Gain);

    // The innovation ratio only goes from 1 to 1.16/1.04.
    [Fact]
    public void An_error_that_doubles_beneath_the_observation_noise_is_a_divergence()
    {
        var run = new Judged(Enumerable.Range(0, 60).Select(cycle => Cycle(cycle, 0.2, cycle < 40 ? 0.2 : 0.4)));

        Assert.Equal(1.16 / 1.04, run.AssertOnly(Divergence, 40, 41).Value!.Value, 0.02);
    }

    [Fact]
    public void A_slow_fall_of_spread_is_a_collapse_only_where_the_errors_do_not_follow()
    {
        static double Left(int cycle) => 0.3 * Math.Pow(0.998, Math.Max(0, cycle - 100));

        new Judged(Enumerable.Range(0, 500).Select(cycle => Cycle(cycle, Left(cycle), Left(cycle)))).AssertQuiet();
        // Half is gone 346 cycles after the onset.
        new Judged(Enumerable.Range(0, 500).Select(cycle => Cycle(cycle, Left(cycle), 0.3))).AssertOnly(SpreadCollapse, 101, 446);
    }

    [Fact]
    public void Members_that_span_fewer_directions_keep_that_name_when_the_errors_grow()
    {
        var run = new Judged(Enumerable.Range(0, 70).Select(cycle =>
            cycle < 40 ? Cycle(cycle, 0.2, 0.2) : Cycle(cycle, 0.16, cycle < 50 ? 0.2 : 1.5, dimension: 20)));

        var finding = run.AssertOnly(MembersAlike, 40, 41);

        Assert.Equal((Severity.Warning, Severity.Critical), (run.Alarms[0].Finding.Severity, finding.Severity));
        Assert.Equal(20, finding.Value);
    }

    [Theory]
    [InlineData(0.16, MembersAlike)]
    [InlineData(0.25, OutlyingMember)]
    public void A_member_lies_out_only_where_the_spread_has_not_fallen_with_the_dimension(double spread, string kind)
    {
        var far = new DistantMember(null, "prior", 2) { Distance = 3, Ratio = 9, Directions = 20 };

        new Judged(Enumerable.Range(0, 50).Select(cycle => cycle < 40
            ? Cycle(cycle, 0.2, 0.2)
            : Cycle(cycle, spread, 0.2, dimension: 20) with { Signs = new CycleSigns { DistantMembers = [far] } }))
            .AssertOnly(kind, 40, 40);
    }

    [Fact]
    public void A_smaller_ensemble_is_missing_members_and_no_more() => new Judged(Enumerable.Range(0, 60).Select(cycle =>
        cycle < 40 ? Cycle(cycle, 0.2, 0.2) : Cycle(cycle, 0.19, 0.2, dimension: 16) with { Members = 20 }))
        .AssertOnly(MissingMembers, 40, 40);

    [Fact]
    public void Large_departures_from_the_start_are_a_divergence_where_neighbours_share_them()
    {
        // Both have an innovation ratio of 3.5/1.09.
        var noisy = new Judged(Enumerable.Range(0, 40).Select(cycle => Cycle(cycle, 0.3, 0.3, noise: Math.Sqrt(3.41))));
        var lost = new Judged(Enumerable.Range(0, 40).Select(cycle => Cycle(cycle, 0.3, Math.Sqrt(2.5))));

        noisy.AssertQuiet();
        Assert.Equal((Mistuned, Severity.Info), noisy.Last.Select(finding => (finding.Kind, finding.Severity)).Single());
        Assert.Equal(3.5 / 1.09, noisy.Last[0].Value!.Value, 0.1);
        lost.AssertOnly(Divergence, 2, 6);
    }

    [Fact]
    public void Cycles_stored_without_the_newer_figures_raise_nothing_and_a_later_fault_is_found()
    {
        string[] newer = ["Gain", "Reduction", "Dimension", "Bias", "Network"];
        var run = Enumerable.Range(0, 100).Select(cycle => Cycle(cycle, 0.2, cycle < 90 ? 0.3 : 0.6)).ToList();
        var before = new HealthMonitor(new HealthSettings());
        run[..50].ForEach(report => before.Judge(report));
        var stored = JsonSerializer.SerializeToNode(before.Past)!;
        var records = stored.AsArray().SelectMany(cycle => cycle!["Vitals"]!["Groups"]!.AsArray().Concat(cycle["Peaks"]!.AsArray()));
        var removed = records.Cast<JsonObject>().Sum(record => newer.Count(record.Remove));

        var after = new HealthMonitor(new HealthSettings(), stored.Deserialize<List<JudgedCycle>>());
        var findings = run[50..].ConvertAll(report => after.Judge(report).Findings);

        Assert.True(removed >= 4 * 50);
        Assert.Empty(findings[..40].SelectMany(cycle => cycle));
        Assert.Equal(Divergence, Assert.Single(findings[^1]).Kind);
    }

    private CycleReport Cycle(int cycle, double spread, double error, double noise = 1, double dimension = 30, double jitter = 0.02)
    {
        var variance = spread * spread * Math.Exp(jitter * random.NextGaussian());
        var weight = variance / (variance + (1.0 / Sharing));
        var shared = ((error * error) + (noise * noise / Sharing)) * Math.Exp(2 * jitter * random.NextGaussian());
        var unshared = noise * noise * (1 - (1.0 / Sharing));
        var sums = new ObservationSums
        {
            Total = Count,
            Used = Count,
            ErrorVariance = Count,
            OmbCount = Count,
            OmbSquared = Count * (shared + unshared),
            OmaCount = Count,
            OmaSquared = Count * ((shared * (1 - weight) * (1 - weight)) + unshared),
            PriorSpreadCount = Count,
            PriorVariance = Count * variance,
            PriorVarianceRatio = Count * variance,
            PosteriorSpreadCount = Count,
            PosteriorVariance = Count * variance * (1 - weight),
            InnovationCount = Count,
            InnovationRatio = Count * (shared + unshared) / (1 + variance),
        };
        var type = new TypeReport("t", "t", "global", sums) { EffectiveDimension = dimension };
        return new CycleReport { Time = stream.TimeOf(cycle), Members = 40, Types = [type], Totals = sums };
    }
}
