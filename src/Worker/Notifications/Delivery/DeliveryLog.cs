using Microsoft.Extensions.Logging;

namespace EnsMon.Worker.Notifications.Delivery;

internal static partial class DeliveryLog
{
    [LoggerMessage(101, LogLevel.Information, "Told {Receiver}: {Title}")]
    public static partial void Delivered(this ILogger logger, string receiver, string title);

    [LoggerMessage(102, LogLevel.Warning, "Told {Receiver}, but {Remark}")]
    public static partial void DeliveredInPart(this ILogger logger, string receiver, string remark);

    [LoggerMessage(103, LogLevel.Error, "Messages for {Receiver} are stuck, and will be tried again: {Cause}")]
    public static partial void Stuck(this ILogger logger, string receiver, string cause);

    [LoggerMessage(104, LogLevel.Error, "Gave up telling {Receiver}, after {Attempts} attempts since {Queued:u}: {Title}")]
    public static partial void GaveUp(this ILogger logger, string receiver, int attempts, DateTime queued, string title);

    [LoggerMessage(105, LogLevel.Error, "{Subject}: notifications are interrupted, and will be tried again: {Cause}")]
    public static partial void NotificationsInterrupted(this ILogger logger, string subject, string cause);
}
