using EnsMon.Analysis.Text;
using EnsMon.Persistence.Merging;
using EnsMon.Worker.Watching.Shards;

namespace EnsMon.Worker.Cli.Databases;

internal static class MergeText
{
    /// <summary>All that keeps the merged stream from being that of a sound single run, each with its remedy.</summary>
    public static IEnumerable<string> Problems(MergeOutcome outcome, bool replace)
    {
        if (outcome.MissingShards.Count > 0)
            yield return $"shards are missing: {ShortList.Of(outcome.MissingShards)}. Run them, and merge again.";
        if (outcome.UnfinishedShards.Count > 0)
            yield return $"shards did not finish: {ShortList.Of(outcome.UnfinishedShards)}. Run them again, and merge again.";
        foreach (var dispute in replace ? [] : Disputes(outcome))
            yield return $"{dispute.Text} They were not merged. With --replace, those of {dispute.Winner} are.";
        foreach (var folder in outcome.Folders)
        {
            if (folder.Missing.Count > 0)
            {
                var times = ShortList.Of(folder.Missing.Select(Readable.Time));
                yield return $"cycles are missing, or their files have changed: {times}. " +
                    "Run their shards again, or 'ensmon watch --once' on the merged database.";
            }
            if (folder.Unseen is [var example, ..])
                yield return $"files that no shard has looked at: {Readable.Count(folder.Unseen.Count)}, such as {example}.";
        }
        if (outcome.OtherSettings.Count > 0)
        {
            yield return $"{ShortList.Of(outcome.OtherSettings.Select(source => source.Address))} had other settings than " +
                $"{outcome.JudgedAs!.Address}, whose limits the cycles were judged by. Their figures may not be comparable.";
        }
        if (outcome.RefusedFiles > 0)
            yield return $"refused files: {Readable.Count(outcome.RefusedFiles)}. 'ensmon status' lists them.";
        foreach (var reason in outcome.NotExported)
            yield return reason;
    }

    /// <summary>What --replace has done.</summary>
    public static IEnumerable<string> Settled(MergeOutcome outcome) =>
        Disputes(outcome).Select(dispute => $"{dispute.Text} Those of {dispute.Winner} were taken.");

    private static IEnumerable<(string Text, string Winner)> Disputes(MergeOutcome outcome) =>
        from dispute in outcome.Plan.Disputes
        group Readable.Time(dispute.Later.Time) by (One: dispute.Earlier.Holder, Other: dispute.Later.Holder, dispute.Difference) into times
        let pair = $"{times.Key.One.Address} and {times.Key.Other.Address}"
        select ($"{pair} disagree about cycles, {Cause(times.Key.Difference)}: {ShortList.Of(times)}.", times.Key.Other.Address.ToString());

    private static string Cause(CycleDifference difference) => difference switch
    {
        CycleDifference.Files => "which they made from different files",
        CycleDifference.Settings => "which they made with different settings",
        CycleDifference.Release => "which different releases made",
        _ => "whose figures differ although their files and settings do not",
    };
}
