using EnsMon.Diagnostics.Health.Verdicts;
using EnsMon.Persistence;
using EnsMon.Worker.Configuration;
using EnsMon.Worker.Watching.Streams;
using EnsMon.Worker.Watching.Verdicts;
using EnsMon.Worker.Web.Api;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Net.Http.Headers;

namespace EnsMon.Worker.Web;

/// <summary>The daemon's page and its read-only API.</summary>
internal static class WebSite
{
    private const string Policy = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; " +
        "base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

    public static void AddServices(IServiceCollection services) => ApiDescription.AddServices(services);

    public static void Map(WebApplication app)
    {
        var site = app.MapGroup("").AddEndpointFilter((call, next) =>
        {
            var headers = call.HttpContext.Response.Headers;
            headers.ContentSecurityPolicy = Policy;
            headers.XContentTypeOptions = "nosniff";
            headers.CacheControl = "no-cache";
            return next(call);
        });
        // It changes with the assembly, and so with any of the files.
        var version = new EntityTagHeaderValue($"\"{typeof(WebSite).Module.ModuleVersionId:N}\"");
        foreach (var name in PageAssets.Names)
        {
            site.MapGet(name == PageAssets.Index ? "/" : $"/{name}",
                () => Results.Stream(PageAssets.Open(name), PageAssets.MediaType(name), entityTag: version))
                .ExcludeFromDescription();
        }
        var database = app.Services.GetRequiredService<Database>();
        var settings = app.Services.GetRequiredService<Settings>();
        var watched = app.Services.GetRequiredService<IReadOnlyList<WatchedStream>>().ToDictionary(stream => stream.Name);
        async Task<IReadOnlyList<UnknownReason>?> LiveAsync(string name, CancellationToken cancellation) =>
            watched.TryGetValue(name, out var stream) ? await VerdictKeeper.ReasonsOfAsync(stream, cancellation) : null;
        foreach (var route in ApiRoutes.All)
        {
            site.MapGet($"{ApiRoutes.Root}/{route.Name}",
                (HttpRequest request) => ApiEndpoint.AnswerAsync(route, request, database, settings, LiveAsync)).Describe(route);
        }
        var unknown = $"There is no such route. {ApiRoutes.Root}/ has: {string.Join(", ", ApiRoutes.All.Select(route => route.Name))}.";
        site.MapGet("/api/{**rest}", () => Results.Problem(unknown, statusCode: StatusCodes.Status404NotFound)).ExcludeFromDescription();
        app.MapOpenApi("/api/{documentName}/openapi.json");
    }
}
