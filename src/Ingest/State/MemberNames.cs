using System.Globalization;
using System.Text.RegularExpressions;
using EnsMon.Ingest.Paths;

namespace EnsMon.Ingest.State;

/// <summary>The member, tile and domain in a state file's path.</summary>
internal static partial class MemberNames
{
    /// <summary>Stands for the member's number in the path that a tile's members share.</summary>
    public const string Placeholder = "{member}";

    private const string Bare = @"((?<number>0?[0-9]{1,3})|(?<blank>\{member\}))";

    private const string OtherForm = "(?:" + MemberInPath.AnyWord + "|m(?=[0-9]{3}))(?<number>[0-9]{1,4})";

    /// <summary>
    /// The member and the path without it. A mean's folder gives 0, and a path with no placeholder.
    /// <paramref name="stated"/> is the number that the content gives. The bare number of a writer's piece of a field is no member's.
    /// </summary>
    public static (int Member, string Part)? Find(string path, StateSettings settings, int? stated, bool isPiece = false)
    {
        if (settings.MemberRegex()?.Matches(path).LastOrDefault()?.Groups[1] is { } group && Number(group.Value) is { } configured)
        {
            var (before, after) = (path[..group.Index], path[(group.Index + group.Length)..]);
            return (configured, Blank(before, configured) + Placeholder + Blank(after, configured));
        }
        if (MemberInPath.Find(path) is { } usual)
            return (usual, Blank(path, usual));
        var (folder, name) = (path[..^Path.GetFileName(path).Length], Path.GetFileName(path));
        if (Number(OtherToken().Match(name).Groups["number"].Value) is { } named)
            return (named, Blank(path, named));
        if (stated is { } own)
        {
            var digits = Digits().Matches(name).Where(match => Number(match.Value) == own).Reverse().MaxBy(match => match.Length);
            return (own, digits is null
                ? Blank(path, own).Replace($"/{own}/", $"/{Placeholder}/", StringComparison.Ordinal)
                : Blank(folder, own) + Blank(name, digits));
        }
        if (Number(OtherFolder().Match(folder).Groups["number"].Value) is { } housed)
            return (housed, Blank(Blank(folder, OtherFolder().Match(folder).Groups["number"]) + name, housed));
        if (isPiece)
            return null;
        if (ModelForm().Match(name).Groups["number"] is var known && Number(known.Value) is { } numbered)
            return (numbered, folder + Blank(name, known));
        var bare = BareNumber().Match(path).Groups["number"];
        return Number(bare.Value) is { } member ? (member, Blank(path, bare)) : null;
    }

    /// <summary>Whether the members were told by a bare number, which might as well count steps.</summary>
    public static bool IsGuessed(string part) => BareNumber().Match(part).Groups["blank"].Success;

    /// <summary>What the parts of one grid share: the tiles of a cubed sphere, or the pieces that several writers left.</summary>
    public static string WithoutTile(string part) => Tile().Replace(part, "{tile}");

    /// <summary>The number of a cubed sphere's tile; null where the name has none.</summary>
    public static int? TileOf(string path) => Number(Tile().Match(Path.GetFileName(path)).Groups["tile"].Value);

    /// <summary>The name of a nested domain; null for the outermost one.</summary>
    public static string? Domain(string part) => Nest().Match(Path.GetFileName(part)) is { Success: true } match ? match.Value : null;

    // The number may stand in both the folder and the name. Another number is part of the experiment's name.
    private static string Blank(string text, int member)
    {
        bool IsOwn(Match match) => Number(match.Groups["number"].Value) == member;
        // The word stays before the placeholder, so that such a name differs from one with a bare number.
        string Blanked(Match match) => IsOwn(match) ? match.Value[..^match.Groups["number"].Length] + Placeholder : match.Value;
        return OtherToken().Replace(MemberInPath.Token().Replace(text, Blanked), Blanked);
    }

    private static string Blank(string name, Group digits) => name[..digits.Index] + Placeholder + name[(digits.Index + digits.Length)..];

    private static int? Number(string digits) =>
        int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out var number) && number <= InputLimits.Members
            ? number
            : null;

    [GeneratedRegex($"(?<![a-z0-9]){OtherForm}(?![a-z0-9]|-[0-9])", RegexOptions.IgnoreCase)]
    private static partial Regex OtherToken();

    [GeneratedRegex($"/(([a-z]+_)?{OtherForm}|(instance_?|advance_temp)(?<number>[0-9]{{1,4}}))/([a-z]+/)?$", RegexOptions.IgnoreCase)]
    private static partial Regex OtherFolder();

    // As in prior_001.nc, bkg/ocean_001.nc and SCALE's gues/0001/init.nc. Four digits that close another name count ranks.
    [GeneratedRegex($$"""
          (?<![a-z]) (prior|background|preassim|posterior|analysis|postassim) (_d[0-9]{2}[._]|[._-]?) {{Bare}} (\.nc4?)? $
        | / (prior|background|bkg|bg|gues|posterior|analysis|anal?|ens|ensemble|members) /
          ( [^/]*[a-z] (?<!tile|step|cycle|iter|day|hour|time|lev|level|{{MemberInPath.AnyWord}}) [._-] (?![0-9]{4}) {{Bare}} \.nc4?
          | (?![0-9]{1,2}/) {{Bare}} / [^/]+ ) $
        """, RegexOptions.IgnoreCase | RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex BareNumber();

    // WRF, NEMO and JEDI put an MPI rank where these have no member: after an underscore, in four digits.
    [GeneratedRegex("""
          (?<![a-z0-9]) (cam|clm2?|ctsm|pop2?|mom6?|cice|mosart|rtm|cism|ww3|eam|elm|blom|mpas[a-z]+)
          _ (?<number>[0-9]{4}) [._]                                                                                # CESM's instances
        | (?<![a-z]) (filter|dart) _ (restart|ics?|ic_old|ic_new|input|output) (_d[0-9]{2})? [._] (?<number>[0-9]{1,4}) (\.nc)? $
        | ^ (wrf(input|out|rst)_d[0-9]{2} .* | assim_model_state_(ic|ud)) \. (?<number>[0-9]{4}) (\.nc)? $          # WRF under DART
        | ^ (wrfinput_d[0-9]{2} | wrf[a-z]+_d[0-9]{2}_.*:[0-9]{2}) [._] e? (?<number>[0-9]{1,3}) $                  # and under scripts
        | \.dump\. [0-9.]+ _ (?<number>[0-9]{1,4}) \.nc $                                                           # JULES, renamed
        | (?<![0-9]|vn[0-9]\.) (?<number>[0-9]{1,3}|0[0-9]{3}) \.dump\.                                             # JULES's run_id
        | [0-9]{8} T [0-9]{6} Z _ (?<number>[0-9]{2,3}) \.nc4? $                                                    # swell
        | (?<![a-z]) (ensemble|ensmem|instance|reali[sz]ation) [._-]? (?<number>[0-9]{1,3}|0[0-9]{3}) [._]
        """, RegexOptions.IgnoreCase | RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex ModelForm();

    [GeneratedRegex("[0-9]+")]
    private static partial Regex Digits();

    [GeneratedRegex(@"(?<![a-z])tile[_-]?(?<tile>[0-9]+)|(?<=\.nc4?\.)[0-9]{4,6}$|(?<=restart(_ice)?_)[0-9]{4}(?=\.nc$)",
        RegexOptions.IgnoreCase)]
    private static partial Regex Tile();

    [GeneratedRegex(@"(?<![a-z0-9])(d|nest)(?!01)[0-9]{2}(?![a-z0-9])")]
    private static partial Regex Nest();
}
