using System.Reflection;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;

namespace EnsMon.Worker.Json;

/// <summary>The JSON of the commands and the API: camelCase fields, snake_case choices, and null for a number that is not finite.</summary>
internal static class JsonFormat
{
    public static JsonSerializerOptions Options() => new()
    {
        TypeInfoResolver = PublicProperties(),
        WriteIndented = true,
        PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        Converters = { new FiniteNumberConverter(), new JsonStringEnumConverter(JsonNamingPolicy.SnakeCaseLower) },
    };

    /// <summary>Leaves out the internal properties, which are marked for JSON only so that they are stored.</summary>
    public static IJsonTypeInfoResolver PublicProperties() => new DefaultJsonTypeInfoResolver().WithAddedModifier(type =>
    {
        foreach (var property in type.Properties.Where(IsInternal).ToList())
            type.Properties.Remove(property);
        StatisticFields.Expand(type);
    });

    private static bool IsInternal(JsonPropertyInfo property) => property.AttributeProvider is PropertyInfo { GetMethod.IsPublic: false };

    private sealed class FiniteNumberConverter : JsonConverter<double>
    {
        public override double Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) => reader.GetDouble();

        public override void Write(Utf8JsonWriter writer, double value, JsonSerializerOptions options)
        {
            if (double.IsFinite(value))
                writer.WriteNumberValue(value);
            else
                writer.WriteNullValue();
        }
    }
}
