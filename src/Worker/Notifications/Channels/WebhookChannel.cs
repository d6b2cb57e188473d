using System.Net.Http.Headers;
using System.Net.Sockets;
using System.Text;
using EnsMon.Worker.Configuration;
using EnsMon.Worker.Notifications.Messages;

namespace EnsMon.Worker.Notifications.Channels;

/// <summary>Posts a message. Any part of the URL may be secret, so no error quotes it, the framework's words or the answer.</summary>
internal sealed class WebhookChannel(WebhookSettings settings) : IChannel
{
    public void Check() => AuthorizationFor(ReadUrl());

    public async Task<string?> SendAsync(Notice notice, CancellationToken cancellation)
    {
        var url = ReadUrl();
        var body = settings.Format == WebhookFormat.Json ? notice.ToJson() : ChatMessage.Json(notice);
        using var request = new HttpRequestMessage(HttpMethod.Post, url);
        request.Content = new StringContent(body, Encoding.UTF8, "application/json");
        request.Headers.Authorization = AuthorizationFor(url);
        request.Headers.UserAgent.ParseAdd("ensmon");
        // A redirect would take the message, and perhaps the token, to a host that nobody configured.
        using var handler = new SocketsHttpHandler { AllowAutoRedirect = false, UseProxy = !url.IsLoopback };
        using var client = new HttpClient(handler) { Timeout = Timeout.InfiniteTimeSpan };
        try
        {
            using var response = await client.SendAsync(request, HttpCompletionOption.ResponseHeadersRead, cancellation);
            return (int)response.StatusCode switch
            {
                >= 200 and < 300 => null,
                >= 300 and < 400 and var status =>
                    throw new DeliveryException($"it answered HTTP {status}, and redirects are not followed"),
                var status => throw new DeliveryException($"it answered HTTP {status} ({response.StatusCode})"),
            };
        }
        catch (HttpRequestException failure)
        {
            throw new DeliveryException(Describe(failure));
        }
    }

    private static string Describe(HttpRequestException failure) => failure switch
    {
        { HttpRequestError: HttpRequestError.NameResolutionError } => "the name of its host is not known",
        { HttpRequestError: HttpRequestError.SecureConnectionError } => "TLS could not be set up; check its certificate",
        { HttpRequestError: HttpRequestError.ProxyTunnelError } => "the proxy did not let it through",
        _ when failure.GetBaseException() is SocketException socket => new SocketException((int)socket.SocketErrorCode).Message,
        _ => $"it gave no valid answer ({failure.HttpRequestError})",
    };

    private Uri ReadUrl() =>
        Uri.TryCreate(settings.Url!.Read("webhook.url").Trim(), UriKind.Absolute, out var url) && url.Scheme is "http" or "https"
            ? url
            : throw new DeliveryException("webhook.url: it is not an http or https address");

    private AuthenticationHeaderValue? AuthorizationFor(Uri url)
    {
        if (settings.Token?.Read("webhook.token").Trim() is { } token)
            return Ascii.IsValid(token) ? new("Bearer", token) : throw new DeliveryException("webhook.token: it must be ASCII");
        return url.UserInfo.Length == 0 ? null : new("Basic", Secrets.Base64(Uri.UnescapeDataString(url.UserInfo)));
    }
}
