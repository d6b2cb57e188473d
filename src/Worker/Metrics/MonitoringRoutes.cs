using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;

namespace EnsMon.Worker.Metrics;

/// <summary>What Prometheus and supervisors ask for.</summary>
internal static class MonitoringRoutes
{
    public static void Map(WebApplication app)
    {
        var source = app.Services.GetRequiredService<MetricsSource>();
        void Route(string path, RequestDelegate answer) =>
            app.MapMethods(path, [HttpMethods.Get, HttpMethods.Head], answer).ExcludeFromDescription();
        Route("/metrics", async http =>
        {
            var snapshot = await source.ReadAsync(http.RequestAborted);
            http.Response.ContentType = PrometheusText.ContentType;
            await PrometheusText.WriteAsync(MetricCatalog.All, snapshot, http.Response.Body, http.RequestAborted);
        });
        Route("/healthz", http => Results.Text("ok\n").ExecuteAsync(http));
        Route("/readyz", async http => await Readiness(await source.ReadAsync(http.RequestAborted)).ExecuteAsync(http));
    }

    private static IResult Readiness(Snapshot snapshot) => snapshot switch
    {
        { DatabaseIsUp: false } => NotReady("the database does not answer\n"),
        { DatabaseIsWritable: false } => NotReady("the database cannot be written\n"),
        _ => Results.Text("ready\n"),
    };

    private static IResult NotReady(string cause) => Results.Text(cause, statusCode: StatusCodes.Status503ServiceUnavailable);
}
