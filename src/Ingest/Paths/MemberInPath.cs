using System.Globalization;
using System.Text.RegularExpressions;

namespace EnsMon.Ingest.Paths;

/// <summary>How the names of files and folders tell an ensemble's members.</summary>
internal static partial class MemberInPath
{
    public const int Mean = 0;

    /// <summary>The words that may stand before a member's number in a folder's name, or in the name of a state's file.</summary>
    public const string AnyWord = "(?:ens|mbr|mem|member)[._-]?";

    // The file's name and the folders just above it, as in mem001/analysis/atmos/gdas.t00z.cnvstat/diag_conv_t_ges.nc4.
    private const int Depth = 5;

    /// <summary>The member that the file's name gives, else the nearest folder's; <see cref="Mean"/> for the ensemble mean.</summary>
    public static int? Find(string path)
    {
        foreach (var part in path.Split('/').Reverse().Take(Depth))
        {
            if (Token().Match(part) is { Success: true } match)
                return match.Groups["number"].Success ? int.Parse(match.Groups["number"].Value, CultureInfo.InvariantCulture) : Mean;
        }
        return null;
    }

    /// <summary>The folder of a file or, for one inside a member's folder, the folder of all members.</summary>
    public static string HomeOf(string path) => Folder().Match(path) is { Success: true } member
        ? path[..member.Index]
        : path[..Math.Max(0, path.LastIndexOf('/'))];

    /// <summary>Whether the path says mem000, which may be the mean or the first member.</summary>
    public static bool IsNumberedZero(string path) => Find(path) == Mean && Token().Matches(path)[^1].Groups["number"].Success;

    public static bool IsMemberFolder(string name) => Folder().IsMatch($"/{name}/");

    [GeneratedRegex(@"(?<![a-z0-9])(mem(ber)?[_-]?(?<number>[0-9]{1,4})|ensmean|^mean$)(?![a-z0-9])",
        RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture)]
    public static partial Regex Token();

    // Wider than Token: it only groups files into cycles, and so also takes folders that give no member's number.
    [GeneratedRegex($"/((gsitmp_)?{AnyWord}[0-9]+|m[0-9]{{3,4}}|ensmean|ensstat|mean)(?=/)",
        RegexOptions.IgnoreCase | RegexOptions.RightToLeft)]
    private static partial Regex Folder();
}
