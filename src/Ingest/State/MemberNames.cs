using System.Globalization;
using System.Text.RegularExpressions;
using EnsMon.Ingest.Paths;

namespace EnsMon.Ingest.State;

/// <summary>The member, tile and domain in a state file's path.</summary>
internal static partial class MemberNames
{
    /// <summary>Stands for the member's number in the path that a tile's members share.</summary>
    public const string Placeholder = "{member}";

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
        var bare = (ModelForm().Match(name) is { Success: true } known ? known : AfterStage().Match(name)).Groups["number"];
        return !isPiece && Number(bare.Value) is { } member ? (member, folder + Blank(name, bare)) : null;
    }

    /// <summary>Whether the members were told by a bare number, which might as well count steps.</summary>
    public static bool IsGuessed(string part) => AfterStage().Match(Path.GetFileName(part)).Groups["blank"].Success;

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

    [GeneratedRegex($"/({OtherForm}|(instance_?|advance_temp)(?<number>[0-9]{{1,4}}))/([a-z]+/)?$", RegexOptions.IgnoreCase)]
    private static partial Regex OtherFolder();

    [GeneratedRegex(@"(?<![a-z])(prior|background|preassim|posterior|analysis|postassim)(_d[0-9]{2}[._]|[._-]?)"
        + @"((?<number>0?[0-9]{1,3})|(?<blank>\{member\}))(\.nc4?)?$", RegexOptions.IgnoreCase)]
    private static partial Regex AfterStage();

    // WRF, NEMO and JEDI put an MPI rank where these have no member: after an underscore, in four digits.
    [GeneratedRegex("""
          (?<![a-z0-9]) (cam|clm2?|ctsm|pop2?|mom6?|cice|mosart|rtm|cism|ww3|eam|elm) _ (?<number>[0-9]{4}) [._]   # CESM's instances
        | (?<![a-z]) (filter|dart) _ (restart|ics?|ic_old|ic_new|input|output) (_d[0-9]{2})? [._] (?<number>[0-9]{1,4}) (\.nc)? $
        | ^ (wrf(input|out|rst)_d[0-9]{2} .* | assim_model_state_(ic|ud)) \. (?<number>[0-9]{4}) (\.nc)? $          # WRF under DART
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
