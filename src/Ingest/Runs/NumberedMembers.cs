using System.Globalization;
using System.Text.RegularExpressions;
using EnsMon.Ingest.Formats;
using EnsMon.Ingest.Paths;

namespace EnsMon.Ingest.Runs;

/// <summary>
/// Finds member files that only a number tells apart, as swell's NAME_01.nc4 or ens_1/NAME.nc. Ranks and report types are numbered
/// in the same way, but only members have all the same rows with another H(x).
/// </summary>
internal static partial class NumberedMembers
{
    // Four digits without a leading zero are more likely a year.
    private const string InnerNumber = $"(?<inner>{MemberInPath.AnyWord}|instance_?|[me]?)(?<number>[0-9]{{1,3}}|0[0-9]{{3}})";

    /// <summary>Gives them their roles, and the members' numbers to their samples.</summary>
    public static void Mark(List<Part> cycle)
    {
        foreach (var pattern in (Regex[])[BeforeRank(), Last(), FirstInName(), LastInName(), InFolder()])
        {
            var numbered = cycle.Where(part => part is { Role: null, Sample: { IsOfEnsemble: false, States.Count: > 0 } })
                .Select(part => new Numbered(part, pattern.Match(part.Path))).Where(file => file.Match.Success);
            foreach (var series in numbered.GroupBy(file => file.Series).Select(series => series.ToList()).Where(AreMembers))
            {
                // 0 would be taken for the mean.
                var offset = series.Exists(file => file.Number == 0) ? 1 : 0;
                series.ForEach(file => MarkAs(file, file.Number + offset));
            }
        }
    }

    private static bool AreMembers(List<Numbered> series)
    {
        var alike = series.GroupBy(file => (file.Part.Sample!.Total, file.Part.Sample.Checksum)).MaxBy(files => files.Count())!.ToList();
        // Two files named like exp_1 and exp_2 are more likely two experiments.
        var fewest = series.Exists(file => file.Digits > 1 && !file.IsInner) ? 2 : 3;
        if (alike.Count < fewest || 2 * alike.Count <= series.Count || (series[0].IsInner && !CountsPriors(series)))
            return false;
        var holdings = alike.ConvertAll(file => new Holding([file.Part]));
        return holdings.Skip(1).Any(holdings[0].DiffersFrom) || AreEqualMembers(series, holdings);
    }

    // They are a fault to be reported. But ranks, which have four digits, may each hold everything, and report types use other rows.
    private static bool AreEqualMembers(List<Numbered> series, List<Holding> alike) =>
        alike.Count > 2 && series.TrueForAll(file => file.Digits < 4) && CountsPriors(series)
        && alike.TrueForAll(holding => holding.Rows.Keys.Count > 0 && holding.Rows.Keys.SetEquals(alike[0].Rows.Keys));

    // A number may also be a forecast's hour, or one of GSI's outer loops.
    private static bool CountsPriors(List<Numbered> series) =>
        series.Min(file => file.Number) <= 1 && series.Max(file => file.Number) < 2 * series.Count
        && series.TrueForAll(file => file.Part.Sample!.States.Any(state => !state.IsPosterior));

    private static void MarkAs(Numbered file, int member)
    {
        var (part, sample) = (file.Part, file.Part.Sample!);
        var head = file.Match.Groups["head"].Value;
        var path = $"{head}{(head.EndsWith('/') ? "" : "_")}mem{member}{file.Match.Groups["tail"]}";
        part.Role = new FileRole { NamedAs = path };
        part.Name = RunPaths.NameOf(path);
        part.Sample = sample with
        {
            IsOfEnsemble = true,
            States = member <= RowSample.LastMember ? [.. sample.States.Select(state => state with { Member = member })] : [],
        };
    }

    [GeneratedRegex(@"^(?<head>.*[^/])[._-](?<number>[0-9]{1,4})(?<tail>_[0-9]{4}(\.[a-z][a-z0-9]*)+)$", RegexOptions.ExplicitCapture)]
    private static partial Regex BeforeRank();

    [GeneratedRegex(@"^(?<head>.*[^/])[._-](?<number>[0-9]{1,4})(?<tail>(\.[a-z][a-z0-9]*)*)$", RegexOptions.ExplicitCapture)]
    private static partial Regex Last();

    [GeneratedRegex($"^(?<head>.*?)([._-]|(?<=/)){InnerNumber}(?<tail>[._][^/]*)$", RegexOptions.ExplicitCapture)]
    private static partial Regex FirstInName();

    [GeneratedRegex($"^(?<head>.*)[._-]{InnerNumber}(?<tail>[._][^/]*)$", RegexOptions.ExplicitCapture)]
    private static partial Regex LastInName();

    [GeneratedRegex($"^(?<head>.*/){InnerNumber}(?<tail>(/[^/]+){{1,4}})$", RegexOptions.ExplicitCapture)]
    private static partial Regex InFolder();

    private sealed record Numbered(Part Part, Match Match)
    {
        public string Series => $"{Match.Groups["head"]}*{Match.Groups["tail"]}";

        /// <summary>The number does not close the file's name.</summary>
        public bool IsInner => Match.Groups["inner"].Success;

        public int Digits => Match.Groups["number"].Length;

        public int Number => int.Parse(Match.Groups["number"].Value, CultureInfo.InvariantCulture);
    }
}
