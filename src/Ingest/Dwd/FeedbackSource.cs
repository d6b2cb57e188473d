using System.Globalization;
using System.Text.RegularExpressions;
using EnsMon.Ingest.Cycles;
using EnsMon.Ingest.NetCdfObservations;
using EnsMon.Ingest.Paths;

namespace EnsMon.Ingest.Dwd;

/// <summary>What a feedback file holds, from the least to the most telling. The names are stored with descriptions.</summary>
internal enum FeedbackContent
{
    DeterministicGuess,
    DeterministicAnalysis,
    OneMember,
    Ensemble,
}

/// <summary>A described feedback file.</summary>
internal sealed partial record FeedbackSource(InputFile File)
{
    private const string ContentTrait = "content", RowsTrait = "rows", MemberTrait = "member";

    public string Name => Path.GetFileName(File.Path);

    public FeedbackContent Content => Enum.Parse<FeedbackContent>(File.Traits![ContentTrait]);

    /// <summary>Equal for files of the same observations, in whichever order.</summary>
    public string Rows => File.Traits![RowsTrait];

    public bool IsEmpty => Rows.All(digit => digit == '0');

    public int? Member => File.Traits!.TryGetValue(MemberTrait, out var number) ? int.Parse(number, CultureInfo.InvariantCulture) : null;

    public static Dictionary<string, string> Traits(FeedbackFile file)
    {
        var member = file.Runs.IsOneForecast ? file.Runs.StatedMember ?? MemberInName(file.Path) : null;
        var content = file.Runs.HoldsEnsemble ? FeedbackContent.Ensemble
            : member is not null ? FeedbackContent.OneMember
            : file.Runs.Posterior.IsEmpty ? FeedbackContent.DeterministicGuess
            : FeedbackContent.DeterministicAnalysis;
        var traits = new Dictionary<string, string> { [ContentTrait] = $"{content}", [RowsTrait] = $"{SumOfKeys(file):x16}" };
        if (member is not null)
            traits[MemberTrait] = $"{member}";
        return traits;
    }

    private static ulong SumOfKeys(FeedbackFile file)
    {
        var sum = 0UL;
        foreach (var range in RowRange.Blocks(file.Rows, 1))
        {
            var keys = RowKeys.Of(Array.ConvertAll(file.Identity, column => new ArrayColumn(column.Read(range))), range.Count, file.Path);
            sum = keys.Aggregate(sum, (total, key) => total + key);
        }
        return sum;
    }

    // A model that is not told its member's number calls its run deterministic.
    private static int? MemberInName(string path) =>
        int.TryParse(Numbered().Match(path).Groups[1].Value, CultureInfo.InvariantCulture, out var number) && number > 0 ? number : null;

    // In the file's name, or as the name of its folder.
    [GeneratedRegex($"(?<![a-z]){MemberInPath.AnyWord}([0-9]{{1,4}})(?:[._][^/]*|/[^/]*)$", RegexOptions.RightToLeft)]
    private static partial Regex Numbered();
}
