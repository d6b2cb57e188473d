using System.Text.Json.Nodes;
using EnsMon.Worker.Notifications.Messages;

namespace EnsMon.Worker.Notifications.Channels;

/// <summary>The form that the incoming webhooks of Slack and Mattermost both take.</summary>
internal static class ChatMessage
{
    // Slack splits a longer message, which would leave its second part outside the code block.
    private const int LongestText = 3000;
    private const string ZeroWidthSpace = "\u200B";

    /// <summary>The text is in a code block, where neither reads markup.</summary>
    public static string Json(Notice notice)
    {
        var lines = new List<string>();
        var length = 0;
        foreach (var line in notice.Text.Split('\n').Select(Defuse))
        {
            length += line.Length + 1;
            lines.Add(length > LongestText ? "…" : line);
            if (length > LongestText)
                break;
        }
        var link = notice.Link is null ? "" : $"\n<{Escape(notice.Link)}|Open the page>";
        return new JsonObject { ["text"] = $"{Defuse(notice.Title)}\n```\n{string.Join('\n', lines)}\n```{link}" }.ToJsonString();
    }

    // No <!channel>, no @channel, no link, and no way out of the block.
    private static string Defuse(string text) =>
        Escape(text).Replace("@", "@" + ZeroWidthSpace).Replace("://", ":" + ZeroWidthSpace + "//").Replace("](", "] (").Replace('`', '\'');

    private static string Escape(string text) => text.Replace("&", "&amp;").Replace("<", "&lt;").Replace(">", "&gt;");
}
