using EnsMon.Ingest.Paths;

namespace EnsMon.Ingest.Cycles;

/// <summary>Which cycles lie under which folders, for the files that tell no time of their own.</summary>
internal sealed class CycleFolders
{
    /// <summary>Null for a folder with several cycles.</summary>
    private readonly Dictionary<string, DateTime?> cycleUnder = [];

    public CycleFolders(IEnumerable<InputFile> timed)
    {
        foreach (var file in timed)
        {
            DateTime? time = file.Times is [var only] ? only : null;
            for (var folder = Path.GetDirectoryName(file.Path); folder is not null; folder = Path.GetDirectoryName(folder))
            {
                var isKnown = cycleUnder.TryGetValue(folder, out var known);
                if (isKnown && (known is null || known == time))
                    break;
                cycleUnder[folder] = isKnown ? null : time;
            }
        }
    }

    /// <summary>Equal for the files that follow one another from cycle to cycle: the name without its numbers.</summary>
    public static string SeriesOf(InputFile file) => file.HoldsWholeCycle ? file.Format : StemOf(file);

    public static string StemOf(InputFile file) => StemOfName(file.Path);

    public static string StemOfName(string path) => string.Concat(Path.GetFileName(path).Where(char.IsLetter));

    /// <summary>
    /// The one cycle of the nearest folder that has any. A numbered folder may be a cycle of its own, so the search ends there.
    /// </summary>
    public DateTime? Find(string path, out bool areSeveral)
    {
        for (var folder = Path.GetDirectoryName(path); folder is not null; folder = Path.GetDirectoryName(folder))
        {
            if (cycleUnder.TryGetValue(folder, out var time))
            {
                areSeveral = time is null;
                return time;
            }
            var name = Path.GetFileName(folder);
            // EnKF-C keeps its members in a folder such as ensemble_6565, beside its observations.
            var holdsMembers = MemberInPath.IsMemberFolder(name) || name.StartsWith("ensemble_", StringComparison.Ordinal);
            if (name.Any(char.IsAsciiDigit) && !holdsMembers)
                break;
        }
        areSeveral = false;
        return null;
    }
}
