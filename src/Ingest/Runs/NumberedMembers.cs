using System.Globalization;
using System.Text.RegularExpressions;
using EnsMon.Ingest.Formats;

namespace EnsMon.Ingest.Runs;

/// <summary>
/// Finds member files that only a closing number tells apart, as swell's NAME_01.nc4. Ranks and report types are numbered in the same
/// way, but only members have all the same rows with another H(x).
/// </summary>
internal static partial class NumberedMembers
{
    /// <summary>Gives them their roles, and the members' numbers to their samples.</summary>
    public static void Mark(List<Part> cycle)
    {
        foreach (var pattern in (Regex[])[BeforeRank(), Last()])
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
        var fewest = series.Exists(file => file.Match.Groups["number"].Length > 1) ? 2 : 3;
        var first = new Holding([alike[0].Part]);
        return alike.Count >= fewest && 2 * alike.Count > series.Count
            && alike.Skip(1).Any(file => first.DiffersFrom(new Holding([file.Part])));
    }

    private static void MarkAs(Numbered file, int member)
    {
        var (part, sample) = (file.Part, file.Part.Sample!);
        var path = $"{file.Match.Groups["head"]}_mem{member}{file.Match.Groups["tail"]}";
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

    private sealed record Numbered(Part Part, Match Match)
    {
        public string Series => $"{Match.Groups["head"]}*{Match.Groups["tail"]}";

        public int Number => int.Parse(Match.Groups["number"].Value, CultureInfo.InvariantCulture);
    }
}
