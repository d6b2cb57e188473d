using EnsMon.Diagnostics.Health;
using EnsMon.Diagnostics.Localization;
using EnsMon.Diagnostics.Observations;
using EnsMon.Diagnostics.Reports;
using MathNet.Numerics.Distributions;

namespace EnsMon.Diagnostics.Tests.Health;

public sealed class FilterChangeTests
{
    private const string Kind = "filter_changed";
    private const int Onset = 30;

    private static readonly FilterFit Usual = new()
    {
        Outcome = FitOutcome.Recovered,
        Explained = new Estimate(0.999, 0.0001, 0.9988, 0.9992),
        Cutoff = Near(4900),
        Relaxation = Near(0.7),
        RelaxationKind = RelaxationKind.Rtps,
        Scheme = FilterScheme.Batch,
        Method = LocalizationMethod.R,
        Taper = TaperShape.GaspariCohn,
    };

    private static readonly FilterFit Vertical =
        Usual with { VerticalCutoff = Near(1.5), VerticalCoordinate = VerticalCoordinate.Pressure };

    private static readonly FilterFit Unexplained = new() { Outcome = FitOutcome.Unexplained, Explained = Near(0.4) };

    private static readonly Dictionary<string, (FilterFit Before, FilterFit After)> Changes = new()
    {
        ["The cut-off went from 4,900 km to 14,000 km."] = (Usual, Usual with { Cutoff = Near(14000) }),
        ["The cut-off went from 4,900 km to 3,700 km."] = (Usual, Usual with { Cutoff = Near(3700) }),
        ["The cut-off went from 4,900 km to under 300 km."] = (Usual, Usual with { Cutoff = null, CutoffAtMost = 300 }),
        ["Localization was switched off: the cut-off was 4,900 km."] =
            (Usual, Usual with { Cutoff = null, CutoffAtLeast = 50000, IsUnlocalized = true }),
        ["The relaxation went from 0.70 to 0.90."] = (Usual, Usual with { Relaxation = Near(0.9) }),
        ["The vertical cut-off went from 1.5 in ln p to 0.8 in ln p."] = (Vertical, Vertical with { VerticalCutoff = Near(0.8) }),
        ["Vertical localization was switched off: its cut-off was 1.5 in ln p."] = (Vertical, Usual),
        ["The cap on local observations went from none to 100."] = (Usual, Usual with { MaxObservations = 100 }),
        ["The cap on local observations went from 300 to 100."] =
            (Usual with { MaxObservations = 300 }, Usual with { MaxObservations = 100 }),
        ["The cut-off of iasi went from 4,900 km to 2,000 km."] =
            (Usual, Usual with { Cutoff = Near(2000), Types = [new("sonde", Near(4900))] }),
        ["The cut-off in tropics went from 4,900 km to 9,000 km."] =
            (Usual, Usual with { Bands = [new("tropics", Near(9000)), new("nh", Near(4900))] }),
        ["The increments no longer follow from the inputs: a replay explains 40.0 % of them, and used to explain 99.90 %."] =
            (Usual, Unexplained),
    };

    private static readonly Dictionary<string, FilterFit?> SameFilter = new()
    {
        ["another taper of the same width"] = Usual with { Taper = TaperShape.EnkfC, Cutoff = Near(6700) },
        ["a serial replay"] = Usual with { Scheme = FilterScheme.Serial, Cutoff = Near(4900 / 0.75) },
        ["RTPP for RTPS"] = Usual with { RelaxationKind = RelaxationKind.Rtpp, Relaxation = Near(0.55) },
        ["another type as the common one"] = Usual with { Cutoff = Near(2000), Types = [new("iasi", Near(4900))] },
        ["a wide interval"] = Usual with { Cutoff = new Estimate(7000, 1000, 4800, 10000) },
        ["a bound that holds"] = Usual with { Cutoff = null, CutoffAtLeast = 2000, IsUnlocalized = true },
        ["a cap that cannot bind"] = Usual with { MaxObservations = 500_000 },
        ["observations left out"] = Unexplained with { Reasons = [new(FitReasonKinds.ObservationsLeftOut, "", "")] },
        ["no replay"] = new FilterFit { Outcome = FitOutcome.NotTried },
        ["no fit"] = null,
    };

    public static TheoryData<string> Messages => [.. Changes.Keys];

    public static TheoryData<string> Disguises => [.. SameFilter.Keys];

    [Theory]
    [MemberData(nameof(Messages))]
    public void A_change_is_named_in_its_first_cycle_and_is_usual_after_eleven(string message)
    {
        var (before, after) = Changes[message];

        var run = Judge(cycle => cycle < Onset ? before : after);

        Assert.Equal(message, run.AssertOnly(Kind, Onset, Onset).Message);
        Assert.Equal(11, run.Alarms.Count);
    }

    [Theory]
    [MemberData(nameof(Disguises))]
    public void The_same_filter_seen_otherwise_raises_nothing(string disguise) =>
        Judge(cycle => cycle < Onset ? Usual : SameFilter[disguise]).AssertQuiet();

    [Theory]
    [InlineData(2, false)]
    [InlineData(3, true)]
    public void Three_earlier_fits_suffice_and_cycles_without_one_do_not_count(int fits, bool isFound)
    {
        var run = Judge(cycle => cycle < Onset - fits ? null : cycle < Onset ? Usual : Usual with { Cutoff = Near(9000) });

        Assert.Equal(isFound, run.Alarms.Exists(alarm => alarm.Cycle == Onset));
    }

    [Fact]
    public void A_change_that_is_undone_ends_at_once() => Assert.Equal(
        [Onset, Onset + 1],
        Judge(cycle => cycle is Onset or Onset + 1 ? Usual with { Cutoff = Near(9000) } : Usual).Alarms.Select(alarm => alarm.Cycle));

    [Fact]
    public void The_finding_ends_although_a_collapse_keeps_the_new_cycles_out_of_the_baseline()
    {
        var reports = new SyntheticSuite(1).Run(70, (cycle, type) => type.Scale(spread: cycle < Onset ? 1 : 0.2));

        var run = new Judged(reports.Select((report, cycle) =>
            report with { Filter = cycle < Onset ? Usual : Usual with { Relaxation = Near(0.1) } }));

        Assert.Equal(Enumerable.Range(Onset, 11), run.Alarms.Where(alarm => alarm.Finding.Kind == Kind).Select(alarm => alarm.Cycle));
        Assert.Equal(FindingKinds.SpreadCollapse, Assert.Single(run.Last).Kind);
    }

    [Fact]
    public void An_adaptive_relaxation_raises_nothing()
    {
        var random = new Random(1);

        Judge(_ => Usual with { Relaxation = Near(Normal.Sample(random, 0.6, 0.1)) }, cycles: 300).AssertQuiet();
    }

    [Fact]
    public void A_setting_that_differs_once_a_day_becomes_a_habit() => Assert.DoesNotContain(
        Judge(cycle => cycle % 4 == 3 ? Usual with { Cutoff = Near(2000) } : Usual).Alarms, alarm => alarm.Cycle > 7);

    [Fact]
    public void A_partial_cycle_or_a_new_instrument_is_no_change_of_the_filter()
    {
        var suite = new SyntheticSuite(1);
        var usual = suite.Run(Onset).ConvertAll(report => report with { Filter = Usual });
        var partial = suite.Report(Onset, SyntheticSuite.Network) with { Partial = true, Filter = Usual with { Cutoff = Near(900) } };
        var joined = suite.Report(Onset, [.. SyntheticSuite.Network, new("cris", 500_000, 0.2, 0.2)]) with { Filter = Unexplained };

        new Judged([.. usual, partial]).AssertQuiet();
        new Judged([.. usual, joined]).AssertQuiet();
    }

    [Fact]
    public void An_analysis_that_was_not_applied_is_told_once()
    {
        var reports = new SyntheticSuite(1).Run(Onset + 1).ConvertAll(report => report with { Filter = Usual });
        reports[^1] = reports[^1] with { Filter = Unexplained, Signs = new CycleSigns { UnchangedState = ["t"] } };

        new Judged(reports).AssertOnly("analysis_not_applied", Onset, Onset);
    }

    private static Estimate Near(double value) => new(value, 0.01 * value, 0.97 * value, 1.03 * value);

    private static Judged Judge(Func<int, FilterFit?> fit, int cycles = 60) =>
        new(new SyntheticSuite(1).Run(cycles).Select((report, cycle) => report with { Filter = fit(cycle) }));
}
