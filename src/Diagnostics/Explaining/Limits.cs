using EnsMon.Diagnostics.Explaining.Causes;
using EnsMon.Diagnostics.Explaining.Changes;
using EnsMon.Diagnostics.Explaining.Steps;
using EnsMon.Diagnostics.Explaining.Sums;

namespace EnsMon.Diagnostics.Explaining;

/// <summary>Says what an explanation could not compare, so that its silence is not taken for health.</summary>
internal static class Limits
{
    public const string TooFewCycles = "too_few_cycles", FewCycles = "few_cycles", NoEarlierCycles = "no_earlier_cycles";
    public const string NoDetail = "no_detail", NoReplay = "no_replay", NoStations = "no_stations", NoMembers = "no_members";
    public const string PartialCycle = "partial_cycle", WithinWeather = "within_weather";

    // With fewer, the scatter is so uncertain that only large changes pass the test.
    private const int Enough = 10;

    public static Limit TooFew(int cycles) => new(
        TooFewCycles,
        $"It takes {ChangePoint.FewestBefore} cycles before a change and one after it, and there {(cycles == 1 ? "is" : "are")} {cycles}.",
        "Give earlier cycles too, or ask about a later one.");

    public static Limit Lead(Change nearest) => new(
        WithinWeather,
        $"The largest change is no more than a healthy filter shows in a bad spell. {CauseWords.Sentence(nearest)}",
        "Watch it over the next days: a bad spell passes, and a fault does not.");

    public static IEnumerable<Limit> Of(Period period)
    {
        var cycles = period.Cycles;
        if (period.Count <= Enough)
            yield return new(FewCycles, $"With {period.Count} cycles, only a large change stands out.", "Give earlier cycles too.");
        if (period.Onsets.Any(onset => onset < ChangePoint.FewestBefore))
        {
            yield return new(NoEarlierCycles, $"A finding has fewer than {ChangePoint.FewestBefore} cycles before it to be compared with.",
                "Give cycles from before it began. What was always so is no change.");
        }
        if (cycles[^1].IsPartial)
            yield return new(PartialCycle, "The cycle lacks files, which lowers its counts.", "Supply the refused and missing files.");
        if (cycles.Count(cycle => cycle.Vitals.Filter?.Cutoff is not null) is var fits && 2 * fits < period.Count)
        {
            var remedies = cycles[^1].ReplayReasons.Select(reason => reason.Remedy)
                .DefaultIfEmpty("'ensmon analyze --replay' on one cycle says why.");
            yield return new(NoReplay, $"A changed cut-off could be missed: a replay recovers it in {fits} of the {period.Count} cycles.",
                string.Join(' ', remedies));
        }
        if (cycles.Count(cycle => !cycle.HasDetail) is > 0 and var without)
        {
            var channels = cycles.All(cycle => cycle.HasChannels) ? "" : "channels, ";
            yield return new(NoDetail,
                $"{without} of the {period.Count} cycles lack the detail to compare {channels}levels, boxes, stations and members.",
                "Explain from the files, or raise keep_detail and leave detail.enabled on.");
        }
        else
        {
            if (!period.Places.Any(place => place.Scope == Scope.Station))
                yield return new(NoStations, "Stations were not compared: the files name none.", "Have their identifiers written.");
            if (!period.Places.Any(place => place.Scope == Scope.Member))
                yield return new(NoMembers, "Members were not compared: the files lack their H(x).", "Have the prior members written.");
        }
    }
}
