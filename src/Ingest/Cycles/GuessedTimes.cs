using EnsMon.Ingest.Paths;

namespace EnsMon.Ingest.Cycles;

/// <summary>Settles the cycles of files that have only their observations' times to go by.</summary>
internal static class GuessedTimes
{
    public static bool IsGuessed(InputFile file) => file is { TimeSource: TimeSource.Observations, Times.Count: 1 };

    /// <summary>
    /// Each file goes to its twin's cycle, else to a stated cycle of its folder, else with the files whose times it shares.
    /// </summary>
    public static IEnumerable<InputFile> Settle(IEnumerable<InputFile> guessed, List<InputFile> stated)
    {
        var single = stated.FindAll(file => file.Times.Count == 1);
        var twins = single.Where(file => file.Fingerprint is not null).ToLookup(file => file.Fingerprint!, file => file.Times[0]);
        var neighbours = single.ToLookup(file => MemberInPath.HomeOf(file.Path));
        foreach (var folder in guessed.GroupBy(file => MemberInPath.HomeOf(file.Path)))
        {
            var cycles = new StatedCycles(neighbours[folder.Key]);
            var left = new List<InputFile>();
            foreach (var file in folder)
            {
                var ofTwin = twins[file.Fingerprint ?? ""].Select(time => (DateTime?)time)
                    .MinBy(time => (time!.Value - file.Times[0]).Duration());
                if ((ofTwin ?? cycles.Holding(file)) is { } time)
                    yield return file with { Times = [time] };
                else
                    left.Add(file);
            }
            foreach (var cluster in Cluster(left))
            {
                foreach (var file in cluster.Files)
                    yield return file with { Times = [cluster.Window.GuessCycle()] };
            }
        }
    }

    private static TimeWindow WindowOf(InputFile file) => file.Observed ?? new TimeWindow(file.Times[0], file.Times[0]);

    private static List<Group> Cluster(List<InputFile> files)
    {
        var groups = new List<Group>();
        foreach (var file in files.OrderBy(file => WindowOf(file).First).ThenByDescending(file => WindowOf(file).Last))
        {
            if (groups.Count == 0 || !groups[^1].Takes(file))
                groups.Add(new Group { Window = WindowOf(file) });
            groups[^1].Add(file);
        }
        return groups;
    }

    private sealed class Group
    {
        private readonly HashSet<string> series = [];

        public required TimeWindow Window { get; set; }

        public List<InputFile> Files { get; } = [];

        public void Add(InputFile file)
        {
            Files.Add(file);
            series.Add(CycleFolders.SeriesOf(file));
            Window = Window.Union(WindowOf(file));
        }

        // Another instrument need only be near. A second file of one series must cover the same times, or it is the next cycle's.
        public bool Takes(InputFile file)
        {
            const int Overhang = 20;
            var own = WindowOf(file);
            var (shorter, longer) = own.Length < Window.Length ? (own, Window) : (Window, own);
            var union = Window.Union(own).Length;
            var overlaps = longer.DistanceTo(shorter.Middle) == TimeSpan.Zero;
            return series.Contains(CycleFolders.SeriesOf(file))
                ? overlaps && union <= longer.Length + longer.Length / Overhang
                : overlaps || union < TimeWindow.Usual;
        }
    }

    private sealed class StatedCycles(IEnumerable<InputFile> files)
    {
        private readonly List<DateTime> times = [.. files.Select(file => file.Times[0]).Distinct().Order()];
        private readonly HashSet<(DateTime, string)> series = [.. files.Select(file => (file.Times[0], CycleFolders.SeriesOf(file)))];

        public DateTime? Holding(InputFile file)
        {
            if (times.Count == 0)
                return null;
            var window = WindowOf(file);
            var index = times.BinarySearch(window.Middle);
            var after = index < 0 ? ~index : index;
            var nearest = after == times.Count || (after > 0 && window.Middle - times[after - 1] <= times[after] - window.Middle)
                ? after - 1
                : after;
            var time = times[nearest];
            var isNear = (time - window.Middle).Duration() <= Period(nearest) / 2;
            return window.Surrounds(time) || (isNear && !series.Contains((time, CycleFolders.SeriesOf(file)))) ? time : null;
        }

        // A gap may come from missing cycles, so it is never taken for more than the usual window.
        private TimeSpan Period(int cycle) => new[]
        {
            TimeWindow.Usual,
            cycle > 0 ? times[cycle] - times[cycle - 1] : TimeWindow.Usual,
            cycle + 1 < times.Count ? times[cycle + 1] - times[cycle] : TimeWindow.Usual,
        }.Min();
    }
}
