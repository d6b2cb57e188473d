using System.Text.RegularExpressions;
using EnsMon.Ingest.Cycles;
using EnsMon.Ingest.Formats;
using EnsMon.Ingest.Paths;

namespace EnsMon.Ingest.State;

/// <summary>Gives a state file the cycles at which it is valid.</summary>
/// <param name="stage">What its names say that it holds.</param>
internal sealed partial class StateDating(FileProbe probe, StateFile file, InputSettings settings, (Stage Stage, int Rank)? stage)
{
    private static readonly TimeSpan LongestForecast = TimeSpan.FromDays(10);

    private readonly string name = Path.GetFileName(probe.Path);

    private DateTime? FolderTime { get; } = settings.TimePattern is null ? PathTime.OfFolder(probe.Path) : null;

    private bool HasUsualTimes => settings is { TimePattern: null, Cycles: CycleSplit.Auto } && !file.IsFromDart;

    private bool MayBeForecast => stage is null or (Stage.Prior, < StageWords.UsualRank);

    public InputFile Date(InputFile described)
    {
        var times = file.Times.OfType<DateTime>().Distinct().Order().ToList();
        if (file.Times.Count > 1 && times.Count == 0)
        {
            return described with
            {
                Kind = InputKind.Unusable,
                Problem = $"it holds {file.Times.Count:N0} states, but no times that can be read. Give its time variable CF units",
            };
        }
        InputFile At(List<DateTime> cycles) => described with { Times = cycles, TimeSource = TimeSource.Attributes };
        if (times.Count == 0)
            return DumpTime() is { } dumped ? described with { Times = [dumped], TimeSource = TimeSource.Path } : described;
        if (times is [var only])
        {
            var pathServes = probe.TimeInPath is { } time && !IsValidElsewhere(only, time);
            return pathServes ? described with { Observed = new TimeWindow(only, only) } : At(times);
        }
        if (settings.Cycles == CycleSplit.PerFile)
            return described;
        if (settings.Cycles != CycleSplit.Auto || file.IsFromDart || probe.TimeInPath is not { } stated)
            return At(times);
        // A file that is named for the start of a window, in the folder of the cycle within it.
        if (stated == times[0] && FolderTime > stated && times.Contains(FolderTime.Value))
            return described with { Times = [FolderTime.Value] };
        // A forecast's first record is the analysis that it started from.
        if (stated == times[0] && stage is (Stage.Prior, 2) && PathTime.IsFirm(probe.Path, stated))
            return At(times[1..]);
        return IsOwnCycle(stated, times) ? described : At(times);
    }

    /// <summary>What a cycle's folder holds for a later time is its forecast.</summary>
    public static bool IsForecast(InputFile dated) => dated.Times is [var first, ..] && first > dated.FolderTime;

    // A forecast lies in the folder of the cycle that it started from. A state within the window of its folder's cycle stays there.
    private bool IsValidElsewhere(DateTime valid, DateTime stated)
    {
        if (!HasUsualTimes || valid == stated || (valid - stated).Duration() > LongestForecast)
            return false;
        // A time coordinate that was left at the forecast's start tells nothing.
        if (StageNames.LeadOf(name) is { } hours)
            return valid > (FolderTime ?? stated.AddHours(-hours));
        return PathTime.Find(name) is null && PathTime.IsFirm(probe.Path, stated)
            && valid - stated > (MayBeForecast ? TimeSpan.Zero : TimeWindow.Usual / 2);
    }

    // The times of one window or forecast, and not those of a whole experiment that is named for its start.
    private bool IsOwnCycle(DateTime stated, List<DateTime> times) =>
        times.Contains(stated) && (stated > times[0] || PathTime.IsFirm(probe.Path, stated));

    // JULES names a dump for its date and the seconds of that day.
    private DateTime? DumpTime() => HasUsualTimes && Dump().Match(name) is { Success: true } dump
        ? PathTime.Find(dump.Groups["date"].Value)?.AddSeconds(PathTime.Number(dump, "seconds"))
        : null;

    [GeneratedRegex(@"\.dump\.(?<date>[0-9]{8})\.(?<seconds>[0-9]{1,5})(_[0-9]+)?\.nc$")]
    private static partial Regex Dump();
}
