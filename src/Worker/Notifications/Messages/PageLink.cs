using System.Globalization;
using System.Net;
using EnsMon.Worker.Configuration;

namespace EnsMon.Worker.Notifications.Messages;

internal static class PageLink
{
    /// <summary>The configured address, or else the first that the daemon serves, with this host's name for "any address".</summary>
    public static string? OfDaemon(Settings settings)
    {
        if (settings.Notify.Link is { } configured)
            return configured;
        var first = settings.Urls.Split(';')[0].Replace("//*", "//0.0.0.0").Replace("//+", "//0.0.0.0");
        if (!Uri.TryCreate(first, UriKind.Absolute, out var served) || served.Port == 0)
            return null;
        var isAny = IPAddress.TryParse(served.Host, out var address)
            && (address.Equals(IPAddress.Any) || address.Equals(IPAddress.IPv6Any));
        return $"{served.Scheme}://{(isAny ? Dns.GetHostName() : served.Host)}:{served.Port}/";
    }

    /// <summary>The page of a stream: as it was at a cycle, or else as it is.</summary>
    public static string? To(string? page, string stream, DateTime? cycle)
    {
        if (page is null)
            return null;
        var range = cycle is { } time ? $"&to={time.ToString("s", CultureInfo.InvariantCulture)}Z" : "";
        return $"{new Uri(page).AbsoluteUri}#stream={Uri.EscapeDataString(stream)}{range}";
    }
}
