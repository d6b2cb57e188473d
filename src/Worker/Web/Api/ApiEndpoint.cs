using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using EnsMon.Persistence;
using EnsMon.Persistence.Queries;
using EnsMon.Worker.Configuration;
using EnsMon.Worker.Json;
using EnsMon.Worker.Watching.Streams;
using Microsoft.AspNetCore.Http;

namespace EnsMon.Worker.Web.Api;

internal static class ApiEndpoint
{
    public const string Format = "format";

    /// <summary>As the commands print it, but compact, with every field present and with no character that HTML would act on.</summary>
    public static JsonSerializerOptions Json { get; } = new(JsonFormat.Options())
    {
        WriteIndented = false,
        DefaultIgnoreCondition = JsonIgnoreCondition.Never,
        Encoder = JavaScriptEncoder.Default,
    };

    public static async Task<IResult> AnswerAsync(
        ApiRoute route, HttpRequest request, Database database, Settings settings, LiveReasons live)
    {
        try
        {
            var asCsv = WantsCsv(route, request.Query);
            var selection = Select(route, request.Query);
            if (settings.Streams.FirstOrDefault(stream => stream.Name == selection.Stream) is { } watched)
            {
                selection = selection with { Health = watched.Health, MinPairs = watched.Desroziers.MinPairs, Local = watched.Local };
                selection = selection with { SettingsJson = WatchedStream.ToJson(watched) };
            }
            var history = new History(database, request.HttpContext.RequestAborted) { Live = live };
            var (body, rows) = await route.AskAsync(history, selection);
            return asCsv
                ? Results.File(Encoding.UTF8.GetBytes(CsvTable.Write(route.Row, rows)), "text/csv;charset=utf-8",
                    $"ensmon-{route.Name}.csv")
                : Results.Json(body, Json);
        }
        catch (SelectionException refusal)
        {
            return Results.Problem(refusal.Message, statusCode: StatusCodes.Status400BadRequest);
        }
        catch (DatabaseException)
        {
            // Its message gives the database's address, which is not for every reader of the page.
            return Results.Problem("The database cannot be read just now. 'ensmon doctor' says why.",
                statusCode: StatusCodes.Status503ServiceUnavailable);
        }
    }

    private static bool WantsCsv(ApiRoute route, IQueryCollection query) => query[Format].ToString() switch
    {
        "" or "json" => false,
        "csv" when route.HasCsv => true,
        _ => throw new SelectionException(route.HasCsv
            ? "format must be json or csv." : "format must be json, as these rows are not flat."),
    };

    // A misspelt parameter is refused: passing over it would answer another question than the one asked.
    private static Selection Select(ApiRoute route, IQueryCollection query)
    {
        if (route.Parameters.FirstOrDefault(parameter => parameter.IsRequired && !query.ContainsKey(parameter.Name)) is { } missing)
            throw new SelectionException($"{missing.Name} is required.");
        var names = route.Parameters.Select(known => known.Name).Append(Format);
        var selection = new Selection("");
        foreach (var (name, values) in query.Where(pair => pair.Key != Format))
        {
            var parameter = route.Parameters.FirstOrDefault(known => known.Name == name)
                ?? throw new SelectionException($"'{name}' is not a parameter of {route.Name}. It takes: {string.Join(", ", names)}.");
            selection = values is [{ } text] && !text.Contains('\0')
                ? parameter.Apply(selection, text)
                : throw new SelectionException($"{name} takes one value, with no NUL in it.");
        }
        return selection.From > selection.To ? throw new SelectionException("from is later than to.") : selection;
    }
}
