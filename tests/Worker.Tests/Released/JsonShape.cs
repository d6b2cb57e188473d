using System.Text.Json;
using System.Text.Json.Nodes;

namespace EnsMon.Worker.Tests.Released;

/// <summary>Turns JSON, or its schema, into lines such as <c>.cycles[].time string</c>.</summary>
internal static class JsonShape
{
    public static IEnumerable<string> OfValue(JsonNode? value, string path = "") => value switch
    {
        null => [],
        JsonObject fields => fields.SelectMany(field => OfValue(field.Value, $"{path}.{field.Key}")),
        JsonArray items => items.SelectMany(item => OfValue(item, $"{path}[]")).Append($"{path} array"),
        _ => [$"{path} {TypeName(value.GetValueKind())}"],
    };

    /// <param name="schema">A node of an OpenAPI document.</param>
    public static IEnumerable<string> OfSchema(JsonNode schema, string path = "") => OfSchema(schema, path, []);

    /// <param name="enclosing">The named schemas that this one lies in. A row may hold rows of its own kind, which would never end.</param>
    private static IEnumerable<string> OfSchema(JsonNode schema, string path, string[] enclosing)
    {
        if (((string?)schema["$ref"])?.Split('/')[^1] is { } name)
        {
            return enclosing.Contains(name)
                ? [$"{path} {name}"]
                : OfSchema(schema.Root["components"]!["schemas"]![name]!, path, [.. enclosing, name]);
        }
        if (schema["oneOf"] is JsonArray alternatives)
            return alternatives.SelectMany(alternative => OfSchema(alternative!, path, enclosing));
        if (schema["properties"] is JsonObject fields)
            return fields.SelectMany(field => OfSchema(field.Value!, $"{path}.{field.Key}", enclosing));
        if (schema["items"] is { } item)
            return OfSchema(item, $"{path}[]", enclosing);
        if (schema["additionalProperties"] is JsonObject entry)
            return OfSchema(entry, $"{path}.*", enclosing);
        if (schema["enum"] is JsonArray choices)
            return choices.OfType<JsonNode>().Select(choice => $"{path} \"{choice}\"");

        var types = schema["type"] is JsonArray several ? several.GetValues<string>() : [(string?)schema["type"] ?? "any"];
        return types.Where(type => type != "null").Select(type => $"{path} {type}");
    }

    private static string TypeName(JsonValueKind kind) => kind switch
    {
        JsonValueKind.Number => "number",
        JsonValueKind.String => "string",
        _ => "boolean",
    };
}
