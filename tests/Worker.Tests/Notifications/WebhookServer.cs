using System.Collections.Concurrent;
using System.Text.Json.Nodes;
using EnsMon.Worker.Configuration;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;

namespace EnsMon.Worker.Tests.Notifications;

/// <summary>A webhook on a loopback port. Its answers repeat the URL, as careless servers do.</summary>
internal sealed class WebhookServer : IAsyncDisposable
{
    public const string SecretPath = "/hooks/hunter2";

    private readonly WebApplication app;
    private int requests;

    public WebhookServer()
    {
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions { ContentRootPath = AppContext.BaseDirectory });
        builder.WebHost.UseKestrelCore().UseUrls($"http://127.0.0.1:{Port}");
        app = builder.Build();
        app.Run(AnswerAsync);
        app.StartAsync().GetAwaiter().GetResult();
    }

    public int Port { get; } = Ports.Free();

    public string Url => $"http://127.0.0.1:{Port}{SecretPath}";

    /// <summary>Null never answers.</summary>
    public int? Status { get; set; } = 200;

    public int Requests => requests;

    public string? Authorization { get; private set; }

    public ConcurrentQueue<JsonNode> Accepted { get; } = new();

    public List<string> Events => [.. Accepted.Select(message => $"{message["topic"]} {message["event"]}")];

    public ReceiverSettings Receiver(string name = "hook") => new() { Name = name, Webhook = new() { Url = new Secret { Value = Url } } };

    public ValueTask DisposeAsync() => app.DisposeAsync();

    private async Task AnswerAsync(HttpContext context)
    {
        var status = Status;
        var message = await JsonNode.ParseAsync(context.Request.Body);
        Interlocked.Increment(ref requests);
        Authorization = context.Request.Headers.Authorization;
        if (status is null)
            await Task.Delay(TimeSpan.FromMinutes(5), context.RequestAborted);
        if (status == 200)
            Accepted.Enqueue(message!);
        context.Response.StatusCode = status ?? 500;
        context.Response.Headers.Location = Url + "/moved";
        await context.Response.WriteAsync(Url);
    }
}
