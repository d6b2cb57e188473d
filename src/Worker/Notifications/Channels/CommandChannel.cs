using System.Text;
using System.Text.RegularExpressions;
using EnsMon.Worker.Configuration;
using EnsMon.Worker.Notifications.Messages;

namespace EnsMon.Worker.Notifications.Channels;

/// <summary>Runs a program with the message's JSON on its standard input.</summary>
internal sealed partial class CommandChannel(CommandSettings settings) : IChannel
{
    public void Check()
    {
        if (!File.Exists(settings.Program))
            throw new DeliveryException($"command.program: there is no {settings.Program}; give its whole path");
    }

    public async Task<string?> SendAsync(Notice notice, CancellationToken cancellation)
    {
        Check();
        // In one pass, so that what is filled in is never taken for a placeholder.
        var arguments = settings.Arguments.Select(argument => Placeholder().Replace(argument, found => Fill(found.Value, notice)));
        await ChildProgram.RunAsync(settings.Program, arguments, Encoding.UTF8.GetBytes(notice.ToJson() + "\n"), cancellation);
        return null;
    }

    // None starts with a name from a file, so none can pass for an option.
    private static string Fill(string placeholder, Notice notice) => placeholder switch
    {
        "{stream}" => PlainText.Line(notice.Stream),
        "{topic}" => Notice.NameOf(notice.Topic),
        "{event}" => Notice.NameOf(notice.Event),
        "{severity}" => Notice.NameOf(notice.Severity),
        "{title}" => notice.Title,
        "{text}" => notice.Text,
        "{link}" => notice.Link ?? "",
        _ => placeholder,
    };

    [GeneratedRegex(@"\{\w+\}")]
    private static partial Regex Placeholder();
}
