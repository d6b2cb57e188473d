using System.Text.Json;
using EnsMon.Diagnostics.Localization;
using EnsMon.Diagnostics.Observations;
using EnsMon.Diagnostics.Reports;

namespace EnsMon.Diagnostics.Tests.Replay;

public sealed class RecoveryTests
{
    private static readonly TwinCycle Plain = new();

    private static readonly Dictionary<string, TwinCycle> Refined = new()
    {
        ["vertical"] = Plain with { Cutoff = 6000, VerticalCutoff = 1.2 },
        ["cap"] = Plain with { Cutoff = 7000, Cap = 15 },
        ["types"] = Plain with { FactorOfSecondType = 0.5 },
        ["bands"] = Plain with { FactorOfTropics = 1.5 },
        ["taper"] = Plain with { IsGaussian = true },
        ["prior"] = Plain with { PriorInflation = 1.2, Rtps = 0 },
        ["posterior"] = Plain with { PosteriorInflation = 1.3, Rtps = 0 },
    };

    public static TheoryData<string> Refinements => [.. Refined.Keys];

    [Theory]
    [InlineData(1500, 0)]
    [InlineData(4000, 0.02)]
    public void A_plain_filter_gives_its_cutoff_and_relaxation_and_nothing_else(double cutoff, double noise)
    {
        var fit = (Plain with { Cutoff = cutoff, Noise = noise }).Fit();

        Near.Equal(cutoff, fit.Cutoff?.Value, 0.03);
        Assert.InRange(cutoff, fit.Cutoff!.Low, fit.Cutoff.High);
        Near.Equal(0.6, fit.Relaxation?.Value, 0, 0.02);
        Assert.Empty(RefinementsOf(fit));
    }

    [Fact]
    public void A_fit_that_would_take_far_more_work_than_it_may_gives_no_figure_and_says_why()
    {
        var fit = (Plain with { Effort = 1e-6 }).Fit();

        Assert.Equal((FitOutcome.NotTried, null, "search_cut_short"), (fit.Outcome, fit.Cutoff, Assert.Single(fit.Reasons).Kind));
    }

    [Theory]
    [MemberData(nameof(Refinements))]
    public void A_refinement_is_found_alone_and_is_dropped_in_the_first_cycle_without_it(string name)
    {
        var truth = Refined[name];

        var fit = truth.Fit();

        Assert.Equal([name], RefinementsOf(fit));
        Near.Equal(truth.Cutoff, fit.Bands.FirstOrDefault(band => band.Name == "nh")?.Cutoff.Value ?? fit.Cutoff?.Value, 0.003);
        Near.Equal(truth.Rtps, fit.Relaxation?.Value, 0, 0.005);
        Assert.Equal(truth.Cap, fit.MaxObservations ?? int.MaxValue);
        Near.Equal(1 / truth.VerticalCutoff, 1 / fit.VerticalCutoff?.Value ?? 0, 0.003);
        Near.Equal(truth.PriorInflation, fit.PriorInflation?.Value ?? 1, 0.003);
        Near.Equal(truth.PosteriorInflation, fit.PosteriorInflation?.Value ?? 1, 0.003);
        Assert.All(fit.Types, type => Near.Equal(2000, type.Cutoff.Value, 0.003));
        Assert.All(fit.Bands, band => Near.Equal(band.Name == "tropics" ? 6000 : 4000, band.Cutoff.Value, 0.003));
        Assert.Empty(RefinementsOf((Plain with { Seed = 2 }).Fit(fit)));
    }

    [Fact]
    public void A_later_cycle_starts_from_the_stored_fit_and_still_shows_a_change()
    {
        var first = JsonSerializer.Deserialize<FilterFit>(JsonSerializer.Serialize(Refined["types"].Fit()))!;

        var second = (Refined["types"] with { Seed = 2 }).Fit(first);
        var changed = (Plain with { Seed = 3, Cutoff = 1200, Rtps = 0.9 }).Fit(second);

        Assert.Equal(1, second.Start!.Age);
        Near.Equal(2000, Assert.Single(second.Types).Cutoff.Value, 0.003);
        Near.Equal(1200, changed.Cutoff?.Value, 0.003);
        Near.Equal(0.9, changed.Relaxation?.Value, 0.003);
    }

    [Fact]
    public void Threads_change_no_bit()
    {
        string With(int threads)
        {
            var before = Workers.Count;
            Workers.Count = threads;
            var fit = (Plain with { Noise = 0.02 }).Fit();
            Workers.Count = before;
            return JsonSerializer.Serialize(fit);
        }

        Assert.Equal(With(1), With(5));
    }

    [Fact]
    public void A_cycle_that_is_read_again_for_want_of_memory_gives_the_same_fit()
    {
        var reads = 0;
        var large = Plain with { Count = 4500, Cutoff = 1600, Cap = 15, Spoil = _ => reads++ };

        var fit = large.Replay(local: new LocalSettings { MemoryMb = 1, CutoffKm = 1600 }).Filter!;

        Assert.True(reads > 10);
        Near.Equal(1600, fit.Cutoff?.Value, 0.003);
        Assert.Equal(15, fit.MaxObservations);
    }

    [Fact]
    public void An_unlocalized_filter_has_no_cutoff()
    {
        var fit = (Plain with { Count = 40, Cutoff = 1e12 }).Fit();

        Assert.True(fit is { IsUnlocalized: true, Cutoff: null, Reasons: [] });
        Near.Equal(0.6, fit.Relaxation?.Value, 0.003);
    }

    [Fact]
    public void Isolated_observations_give_only_a_bound()
    {
        var fit = (Plain with { Count = 30, Cutoff = 50 }).Fit();

        Assert.True(fit is { Cutoff: null, CutoffAtLeast: null, CutoffAtMost: > 50 and < 5000, IsUnlocalized: false });
        Assert.Equal(FitReasonKinds.CutoffNotPinned, Assert.Single(fit.Reasons).Kind);
    }

    [Fact]
    public void Increments_that_do_not_follow_from_the_inputs_give_no_setting_until_they_do()
    {
        var fit = (Plain with { Noise = 0.5 }).Fit();

        Assert.True(fit is { Outcome: FitOutcome.Unexplained, Cutoff: null, Relaxation: null, Explained.Value: < 0.8, Reasons: [_, ..] });
        Near.Equal(1.2, Refined["vertical"].Fit(fit).VerticalCutoff?.Value, 0.003);
    }

    [Theory]
    [InlineData(FitReasonKinds.NoMembers)]
    [InlineData(FitReasonKinds.NoPositions)]
    [InlineData(FitReasonKinds.NoPosterior)]
    [InlineData(FitReasonKinds.NoSpread)]
    [InlineData(FitReasonKinds.NoIncrements)]
    [InlineData(FitReasonKinds.TooFewObservations)]
    public void What_cannot_be_tried_says_why(string kind)
    {
        var small = Plain with { Count = 30 };
        var cycle = kind switch
        {
            FitReasonKinds.NoMembers => small with { Spoil = block => block.Prior = block.Prior with { MembersAreSubset = true } },
            FitReasonKinds.NoPositions => small with { Spoil = block => block.Latitude.Fill(double.NaN) },
            FitReasonKinds.NoPosterior => small with { Spoil = block => block.Posterior = EnsembleValues.Absent },
            FitReasonKinds.NoSpread => small with { Spread = 0 },
            FitReasonKinds.NoIncrements => small with { Spoil = block => Array.Clear(block.Posterior.Mean!) },
            _ => small with { Count = 9 },
        };

        var fit = cycle.Fit();

        Assert.True(fit is { Outcome: FitOutcome.NotTried, Explained: null, Cutoff: null });
        Assert.Equal(kind, Assert.Single(fit.Reasons).Kind);
    }

    [Fact]
    public void A_posterior_mean_alone_gives_the_cutoff_but_no_relaxation()
    {
        var fit = (Plain with { Spoil = block => block.Posterior = block.Posterior with { Variance = null } }).Fit();

        Near.Equal(4000, fit.Cutoff?.Value, 0.003);
        Assert.Null(fit.Relaxation);
        Assert.Equal(FitReasonKinds.NoPosteriorSpread, Assert.Single(fit.Reasons).Kind);
    }

    [Theory]
    [InlineData(4100, false, false)]
    [InlineData(2000, true, true)]
    [InlineData(6000, true, false)]
    public void A_configured_cutoff_is_held_against_the_replay(double configured, bool warns, bool asksAboutHalfWidth)
    {
        var note = Plain.Replay(local: new LocalSettings { CutoffKm = configured }).Notes.SingleOrDefault();

        Assert.Equal(warns, note is { Kind: NoteKinds.CutoffContradicted, IsWarning: true } && note.Message.Contains("gives 4,000 km"));
        Assert.Equal(asksAboutHalfWidth, note?.Message.Contains("half-width") ?? false);
    }

    private static List<string> RefinementsOf(FilterFit fit)
    {
        (string Name, bool IsFound)[] all =
        [
            ("vertical", fit.VerticalCutoff is not null), ("cap", fit.MaxObservations is not null), ("types", fit.Types.Count > 0),
            ("bands", fit.Bands.Count > 0), ("taper", fit.Taper != TaperShape.GaspariCohn), ("prior", fit.PriorInflation is not null),
            ("posterior", fit.PosteriorInflation is not null), ("serial", fit.Scheme != FilterScheme.Batch),
        ];
        return [.. all.Where(one => one.IsFound).Select(one => one.Name)];
    }
}
