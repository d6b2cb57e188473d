using EnsMon.Diagnostics.Health.Verdicts;

namespace EnsMon.Diagnostics.Tests.Health;

public sealed class MisdatingTests
{
    private static readonly DateTime Today = new(2026, 6, 1, 0, 0, 0, DateTimeKind.Utc);
    private static readonly DateTime March = new(2026, 3, 1, 0, 0, 0, DateTimeKind.Utc);

    [Theory]
    [InlineData(2)]
    [InlineData(20)]
    [InlineData(1000)]
    public void A_leap_into_the_future_is_misdated_at_once_and_stays_so(int before)
    {
        var run = Run(March.AddYears(-1), before + 30);
        var slip = run[before].AddYears(36);

        Assert.Equal([slip], Find([.. run[..before], slip]));
        Assert.Equal([slip], Find([.. run[..before], slip, .. run[(before + 1)..]]));
    }

    [Theory]
    [InlineData(1601)]
    [InlineData(1979)]
    [InlineData(2100)]
    public void In_any_calendar_a_slip_shows_once_the_stream_goes_on_without_it(int year)
    {
        var run = Run(March.AddYears(year - March.Year), 20);
        var slip = run[10].AddYears(9);

        Assert.Empty(Find(run));
        Assert.Empty(Find([.. run[..10], slip]));
        Assert.Equal([slip], Find([.. run[..10], slip, run[10]]));
    }

    [Fact]
    public void A_slip_of_a_month_stays_misdated_while_the_stream_closes_in_on_it()
    {
        var run = Run(March, 130);
        var slip = run[10].AddMonths(1);

        Assert.Equal([slip], Find([.. run[..10], slip, .. run[11..]]));
    }

    [Fact]
    public void Several_slips_are_all_found()
    {
        var run = Run(March, 30);
        int[] places = [5, 6, 12, 20, 29];
        List<DateTime> arrivals = [.. run.Select((time, place) => places.Contains(place) ? time.AddYears(30 + place) : time)];

        Assert.Equal(places.Select(place => arrivals[place]), Find(arrivals));
    }

    [Fact]
    public void A_slip_into_the_past_is_found_but_not_an_old_case_that_came_first()
    {
        var run = Run(March, 20);
        var old = run[10].AddYears(-20);

        Assert.Equal([old], Find([.. run[..10], old]));
        Assert.Empty(Find([old, .. run]));
    }

    [Fact]
    public void A_wrong_year_is_told_by_the_hole_that_it_leaves_where_the_files_times_say_nothing()
    {
        var run = Run(March.AddYears(-425), 20);
        var slip = run[10].AddYears(9);

        Assert.Equal([slip], Misdating.Find([.. run.Except([run[10]]).Append(slip).Select(time => new DatedCycle(time, Today))]));
    }

    [Theory]
    [InlineData(1601)]
    [InlineData(2024)]
    [InlineData(2100)]
    public void A_stream_that_resumes_after_a_long_gap_is_not_misdated(int year)
    {
        var start = March.AddYears(year - March.Year);

        for (var resumed = 1; resumed < 6; resumed++)
            Assert.Empty(Find([.. Run(start, 20), .. Run(start.AddYears(1), resumed)]));
    }

    [Fact]
    public void A_rerun_of_the_last_cycle_before_an_outage_sets_no_later_cycle_aside()
    {
        var run = Run(March.AddYears(-2), 24);

        Assert.Empty(Find([.. run[..9], run[22], run[23], run[9]]));
    }

    [Fact]
    public void A_slip_of_some_days_shows_with_the_next_cycle()
    {
        var run = Run(March.AddYears(-2), 12);
        var slip = run[10].AddDays(10);

        Assert.Equal([slip], Find([.. run[..10], slip, run[11]]));
    }

    [Fact]
    public void Nor_is_one_that_resumes_in_real_time_and_then_fills_its_gap() =>
        Assert.Empty(Find([.. Run(March, 20), Today.AddHours(-6), .. Run(March.AddDays(5), 3)]));

    [Fact]
    public void Nor_are_the_first_cycles_of_a_stream_whose_distant_past_is_added_later() =>
        Assert.Empty(Find([.. Run(March, 2), .. Run(March.AddYears(-5), 30)]));

    [Fact]
    public void Nor_is_a_copy_of_a_resumed_stream_whose_files_were_written_in_any_order()
    {
        for (var seed = 0; seed < 50; seed++)
        {
            DateTime[] arrivals = [.. Run(March, 30), .. Run(March.AddMonths(2), 2)];
            new Random(seed).Shuffle(arrivals);

            Assert.Empty(Find(arrivals));
        }
    }

    [Fact]
    public void A_stream_that_moves_to_the_future_for_good_is_believed_from_its_third_cycle_there() =>
        Assert.Empty(Find([.. Run(March, 20), .. Run(March.AddYears(50), 3)]));

    [Fact]
    public void A_long_gap_makes_no_cycle_old()
    {
        var run = Run(March, 10);

        Assert.Equal(run[7], Misdating.StartOfSpan(run, TimeSpan.FromHours(12)));
        Assert.Equal(run[7], Misdating.StartOfSpan([.. run, March.AddYears(9)], TimeSpan.FromHours(12)));
        Assert.Null(Misdating.StartOfSpan([March, March.AddYears(9)], TimeSpan.FromHours(12)));
        Assert.Null(Misdating.StartOfSpan(run, TimeSpan.MaxValue));
    }

    private static List<DateTime> Run(DateTime start, int cycles) => [.. Enumerable.Range(0, cycles).Select(i => start.AddHours(6 * i))];

    // The cycles are written today, a second apart, in the order given.
    private static List<DateTime> Find(IEnumerable<DateTime> arrivals)
    {
        var dated = arrivals.Select((time, i) => new DatedCycle(time, Today.AddSeconds(i)));
        return [.. Misdating.Find([.. dated.OrderBy(cycle => cycle.Time)]).Order()];
    }
}
