using EnsMon.Diagnostics.Health;
using EnsMon.Worker.Configuration;
using static EnsMon.Analysis.Text.Readable;

namespace EnsMon.Worker.Notifications.Messages;

/// <summary>Puts a message into words for people.</summary>
internal static class NoticeWords
{
    private const int LongestTitle = 200;

    public static Notice Test(string? link, DateTime now) =>
        new(Notice.NewId(), "test", Topic.Findings, NoticeEvent.Test, Severity.Info, now)
        {
            RaisedAt = now,
            Link = link,
            Title = "[ensmon] test message",
            Text = $"'ensmon notify test' sent this from {Environment.MachineName} at {Time(now)}. There is nothing to do.",
        };

    public static Notice InWords(this Notice draft, DateTime now)
    {
        var notice = draft with
        {
            RaisedAt = now,
            Problems = [.. draft.Problems.Select(problem => problem with { Message = PlainText.Line(problem.Message) })],
            Cause = draft.Cause is null ? null : PlainText.Line(draft.Cause),
        };
        return notice with
        {
            Title = PlainText.Line($"[ensmon] {notice.Stream}: {Headline(notice)}", LongestTitle),
            Text = string.Join('\n', Lines(notice).Select(line => PlainText.Line(line, 1000))),
        };
    }

    private static string Headline(Notice notice)
    {
        var kinds = List(notice.Problems.Select(problem => problem.Kind));
        var severity = Notice.NameOf(notice.Problems.Select(problem => problem.Severity).DefaultIfEmpty().Max());
        return (notice.Topic, notice.Event) switch
        {
            (Topic.Late, NoticeEvent.Ended) => "cycles are coming again",
            (Topic.Late, _) => "late: no new cycle has come",
            (Topic.Blind, NoticeEvent.Ended) => $"no longer blind: {List(notice.Over)}",
            (Topic.Blind, _) => $"blind: {kinds}",
            (_, NoticeEvent.Worsened) => $"worsened, {severity}: {kinds}",
            (_, NoticeEvent.Eased) => $"over: {List(notice.Over)}; still {severity}: {kinds}",
            (_, NoticeEvent.Ended) => $"over: {List(notice.Over)}",
            (_, NoticeEvent.Passed) => $"came and went, {severity}: {kinds}",
            _ => $"{severity}: {kinds}",
        };
    }

    private static IEnumerable<string> Lines(Notice notice)
    {
        yield return Opening(notice);
        foreach (var problem in notice.Problems)
        {
            yield return "";
            yield return $"{problem.Kind} ({Notice.NameOf(problem.Severity)}): {problem.Message}";
            yield return $"  {problem.Advice}";
        }
        yield return "";
        if (notice.Cause is not null)
            yield return $"Likeliest cause: {notice.Cause}";
        if (notice.Verdict is not null)
            yield return $"The stream's verdict is {notice.Verdict}.";
        yield return $"Raised at {Time(notice.RaisedAt)} on {Environment.MachineName}.";
    }

    private static string Opening(Notice notice)
    {
        var since = Time(notice.Since);
        var cycle = notice.Cycle is { } time ? Time(time) : "none";
        return (notice.Topic, notice.Event) switch
        {
            (Topic.Findings, NoticeEvent.Ended) =>
                $"Cycle {cycle} has no warning. The incident began with cycle {since}, and reached {Notice.NameOf(notice.Severity)}.",
            (Topic.Findings, NoticeEvent.Passed) => $"Cycles from {since} to {cycle} had findings. The latest cycle has no warning.",
            (Topic.Findings, _) => $"At cycle {cycle}, in an incident that began with cycle {since}:",
            (Topic.Late, NoticeEvent.Ended) => $"Cycle {cycle} has come. The stream had been late since {since}.",
            (Topic.Late, _) => $"The stream has been late since {since}.",
            (_, NoticeEvent.Ended) => $"What had kept the stream from being judged since {since} is over.",
            _ => $"The stream could not be judged since {since}, so trouble would go unnoticed.",
        };
    }

    private static string List(IEnumerable<string> kinds) => string.Join(", ", kinds.Distinct());
}
