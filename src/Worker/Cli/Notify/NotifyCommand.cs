using System.CommandLine;
using EnsMon.Worker.Cli.Common;
using EnsMon.Worker.Configuration;
using EnsMon.Worker.Notifications.Channels;
using EnsMon.Worker.Notifications.Messages;

namespace EnsMon.Worker.Cli.Notify;

internal static class NotifyCommand
{
    private const int NotDelivered = 1;

    private static readonly Argument<string[]> Names = new("RECEIVER")
    {
        Description = "Names from notify.receivers. Default: all.",
        Arity = ArgumentArity.ZeroOrMore,
    };

    public static Command Create()
    {
        var test = new Command("test", "Send a test message to each receiver, and say which failed and why.") { Names };
        test.SetAction(TestAsync);
        test.WithSettings().WithExamples("ensmon notify test --config ensmon.yaml", "ensmon notify test team --config ensmon.yaml");
        return new Command("notify", "Work with the receivers of mail, webhooks and commands.") { test }
            .WithExamples("ensmon notify test --config ensmon.yaml");
    }

    private static async Task<int> TestAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var settings = parsed.LoadSettings();
        var notice = NoticeWords.Test(PageLink.OfDaemon(settings), DateTime.UtcNow);
        var attempts = Choose(settings.Notify, parsed.GetValue(Names) ?? [])
            .Select(receiver => (receiver.Name, Sending: new Receiver(receiver, settings.Notify).SendAsync(notice, cancellation))).ToList();
        var status = ExitCode.Done;
        foreach (var (name, sending) in attempts)
        {
            try
            {
                var remark = await sending;
                Terminal.Line(remark is null ? $"{name}: sent" : $"{name}: sent, but {remark}");
                status = remark is null ? status : NotDelivered;
            }
            catch (DeliveryException failure)
            {
                Terminal.Line($"{name}: failed: {failure.Message}");
                status = NotDelivered;
            }
        }
        return status;
    }

    private static IEnumerable<ReceiverSettings> Choose(NotifySettings notify, string[] names)
    {
        var known = notify.Receivers.Select(receiver => receiver.Name).ToList();
        if (known.Count == 0)
            throw new UsageException("There is no receiver. Give notify.receivers in the file that --config names.");
        // What is no name is not repeated: it may be a webhook's URL.
        if (names.Except(known).Any())
            throw new UsageException($"RECEIVER must be one of: {string.Join(", ", known)}.");
        return notify.Receivers.Where(receiver => names.Length == 0 || names.Contains(receiver.Name));
    }
}
