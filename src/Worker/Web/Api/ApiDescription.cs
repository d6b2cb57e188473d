using System.Text.Json;
using System.Text.Json.Serialization;
using EnsMon.Worker.Json;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.OpenApi;

namespace EnsMon.Worker.Web.Api;

/// <summary>The OpenAPI document.</summary>
internal static class ApiDescription
{
    public static void AddServices(IServiceCollection services) => services
        .ConfigureHttpJsonOptions(json =>
        {
            // The schemas are derived from these.
            json.SerializerOptions.TypeInfoResolver = JsonFormat.PublicProperties();
            json.SerializerOptions.NumberHandling = JsonNumberHandling.Strict;
            json.SerializerOptions.Converters.Add(new JsonStringEnumConverter(JsonNamingPolicy.SnakeCaseLower));
        })
        .AddOpenApi(ApiRoutes.Version, options =>
        {
            options.ShouldInclude = endpoint => $"/{endpoint.RelativePath}".StartsWith(ApiRoutes.Root, StringComparison.Ordinal);
            options.AddDocumentTransformer((document, _, _) =>
            {
                document.Info.Title = "ensmon";
                document.Info.Description = "Stored diagnostics, read-only. Times are UTC. What cannot be computed is null.";
                return Task.CompletedTask;
            });
        });

    public static void Describe(this RouteHandlerBuilder endpoint, ApiRoute route) => endpoint
        .WithName(route.Name).WithSummary(route.Summary).WithTags("diagnostics")
        .Produces(StatusCodes.Status200OK, route.Body, "application/json")
        .ProducesProblem(StatusCodes.Status400BadRequest).ProducesProblem(StatusCodes.Status503ServiceUnavailable)
        .AddOpenApiOperationTransformer((operation, _, _) =>
        {
            operation.Parameters =
                [.. route.Parameters.Select(parameter => InQuery(parameter.Name, parameter.Description, parameter.IsRequired))];
            if (route.HasCsv)
            {
                operation.Parameters.Add(InQuery(ApiEndpoint.Format, "json, the default, or csv.", isRequired: false));
                operation.Responses!["200"].Content!["text/csv"] =
                    new OpenApiMediaType { Schema = new OpenApiSchema { Type = JsonSchemaType.String } };
            }
            return Task.CompletedTask;
        });

    private static OpenApiParameter InQuery(string name, string description, bool isRequired) => new()
    {
        Name = name,
        In = ParameterLocation.Query,
        Description = description,
        Required = isRequired,
        Schema = new OpenApiSchema { Type = ApiParameter.IsWholeNumber(name) ? JsonSchemaType.Integer : JsonSchemaType.String },
    };
}
