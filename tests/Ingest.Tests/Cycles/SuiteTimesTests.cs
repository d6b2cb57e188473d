using EnsMon.Ingest.Cycles;
using EnsMon.Ingest.Paths;
using EnsMon.Ingest.State;

namespace EnsMon.Ingest.Tests.Cycles;

/// <summary>Which times are cycles. Hours count from 2024-03-01 00Z.</summary>
public sealed class SuiteTimesTests
{
    private static readonly DateTime Midnight = new(2024, 3, 1, 0, 0, 0, DateTimeKind.Utc);

    [Fact]
    public void With_observations_a_time_that_has_only_states_is_no_cycle()
    {
        var plan = CyclePlanner.Plan([.. Forecasts(-6), .. Forecasts(0), .. Forecasts(6), Observations(0), Observations(6)]);

        Assert.Equal([0, 6], Hours(plan));
        Assert.All(plan.Cycles, cycle => Assert.Equal(3, cycle.Files.Count));
        Assert.Equal([-3, 3, 9, 12, 15], plan.SetAside.Select(file => (file.Times[0] - Midnight).TotalHours).Distinct());
        Assert.Null(SuiteProgress.Beyond(Midnight.AddHours(6), plan));
    }

    [Fact]
    public void A_stream_that_has_had_observations_waits_for_the_next() =>
        Assert.Empty(CyclePlanner.Plan([.. Forecasts(0)], expectsObservations: true).Cycles);

    [Fact]
    public void States_from_months_before_the_first_observations_stay_cycles() =>
        Assert.Equal([0, 6, 2400], Hours(CyclePlanner.Plan([.. Forecasts(-6), .. Forecasts(0), .. Forecasts(2394), Observations(2400)])));

    [Fact]
    public void With_states_alone_the_folders_set_the_rhythm() =>
        Assert.Equal([0, 6], Hours(CyclePlanner.Plan([.. Forecasts(-6), .. Forecasts(0)])));

    [Fact]
    public void Of_the_analyses_of_one_window_only_the_cycles_own_is_a_cycle() =>
        Assert.Equal([0], Hours(CyclePlanner.Plan([.. States(0, Stage.Analysis, -3, 0, 3)])));

    [Fact]
    public void Folders_that_hold_several_cycles_keep_them_all()
    {
        Assert.Equal([0, 1, 2], Hours(CyclePlanner.Plan([.. States(0, Stage.Analysis, 0, 1, 2)])));
        Assert.Equal(
            [0, 6, 18, 24, 30], Hours(CyclePlanner.Plan([.. States(0, Stage.Analysis, 0, 6, 18), .. States(24, Stage.Analysis, 24, 30)])));
    }

    [Theory]
    [InlineData(9, 9, 15, 12)]
    [InlineData(9, 12, 12, 12)]
    [InlineData(6, 6, 12, 12)]
    [InlineData(-48, -47, 70, 12)]
    [InlineData(6, 3, 9, 6)]
    [InlineData(6, 0, 6, 6)]
    public void A_name_gives_way_to_its_folder_only_where_the_observations_follow_it(int named, int first, int last, int cycle)
    {
        var file = Observations(12, named).WithObserved(Midnight.AddHours(first), Midnight.AddHours(last));

        Assert.Equal([cycle], Hours(CyclePlanner.Plan([file])));
    }

    [Theory]
    [InlineData(9, 12)]
    [InlineData(-12, -12)]
    public void Without_times_of_observations_only_half_a_day_passes_for_half_a_window(int named, int cycle) =>
        Assert.Equal([cycle], Hours(CyclePlanner.Plan([Observations(12, named)])));

    [Fact]
    public void An_archive_of_earlier_cycles_keeps_their_times() =>
        Assert.Equal([0, 6], Hours(CyclePlanner.Plan([Observations(12, 0), Observations(12, 6)])));

    [Fact]
    public void A_damaged_file_named_for_the_windows_start_makes_its_folders_cycle_partial()
    {
        var damaged = Described($"{Folder(12)}/amsua.{Folder(9)}.nc", InputKind.Refused);

        Assert.Single(Assert.Single(CyclePlanner.Plan([Observations(12, 9), damaged]).Cycles).Refused);
    }

    [Fact]
    public void States_at_the_windows_start_serve_only_where_the_cycle_has_none_of_its_own()
    {
        int StatesIn(params int[] hours) =>
            Assert.Single(CyclePlanner.Plan([Observations(12), .. States(12, Stage.Prior, hours)]).Cycles).Files.Count - 1;

        Assert.Equal((2, 2, 0), (StatesIn(9), StatesIn(9, 12, 15), StatesIn(6)));
    }

    [Fact]
    public void The_global_workflows_latest_cycle_is_that_of_the_atmospheres_ensemble()
    {
        string[] paths =
        [
            "enkfgdas.20240301/00/ensstat/analysis/atmos/enkfgdas.t00z.atmensstat",
            "enkfgdas.20240301/06/ensstat/analysis/snow/enkfgdas.t06z.snowstat",
            "enkfgfs.20240301/06/ensstat/analysis/atmos/enkfgfs.t06z.atmensstat",
            "gdas.20240301/00/analysis/atmos/gdas.t00z.atmstat",
            "gdas.20240301/06/analysis/atmos/gdas.t06z.atmstat",
        ];
        List<InputFile> files = [.. paths.Select(path => Described(path, InputKind.Observations))];

        Assert.Equal(files[0].Path, Assert.Single(Assert.Single(CyclePlanner.Plan(files).Cycles).Files).Path);
        Assert.Equal([0, 6], Hours(CyclePlanner.Plan(files[3..])));
    }

    [Fact]
    public void Long_forecasts_are_no_sign_of_missing_observations_but_two_later_cycles_are()
    {
        InputFile[] observed = [Observations(0), Observations(6)];
        DateTime? Beyond(IEnumerable<InputFile> states) =>
            SuiteProgress.Beyond(Midnight.AddHours(6), CyclePlanner.Plan([.. observed, .. states]));

        Assert.Null(Beyond(States(6, Stage.Prior, 12, 48, 120)));
        Assert.Null(Beyond(Forecasts(12)));
        Assert.Equal(Midnight.AddHours(18), Beyond([.. Forecasts(12), .. Forecasts(18)]));
    }

    private static IEnumerable<double> Hours(InputPlan plan) => plan.Cycles.Select(cycle => (cycle.Time - Midnight).TotalHours);

    private static string Folder(int hour) => $"{Midnight.AddHours(hour):yyyyMMddHH}";

    private static InputFile Observations(int folder, int? named = null) =>
        Described($"{Folder(folder)}/sondes.{Folder(named ?? folder)}.nc", InputKind.Observations);

    private static IEnumerable<InputFile> Forecasts(int folder) => States(folder, Stage.Prior, folder + 3, folder + 6, folder + 9);

    private static IEnumerable<InputFile> States(int folder, Stage stage, params int[] hours) =>
        from hour in hours
        from member in Enumerable.Range(1, 2)
        let name = $"{stage}.{Folder(hour)}.nc"
        select Described($"{Folder(folder)}/mem00{member}/{name}", InputKind.State) with
        {
            Traits = new StateRole(stage, StageWords.UsualRank, $"{Folder(folder)}/{name}", member).ToTraits(),
        };

    private static InputFile Described(string relative, InputKind kind) => new($"/run/{relative}", 1, Midnight, kind)
    {
        Times = [PathTime.Find($"/run/{relative}")!.Value],
        TimeSource = TimeSource.Path,
        FolderTime = PathTime.OfFolder($"/run/{relative}"),
    };
}
