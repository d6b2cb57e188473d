using System.Collections;
using System.Reflection;
using System.Text.Json;
using System.Text.Json.Serialization;
using EnsMon.Diagnostics.Statistics;
using EnsMon.Worker.Json;

namespace EnsMon.Worker.Cli.Common;

/// <summary>
/// Writes plain data as <see cref="JsonSerializer"/> does under <see cref="JsonFormat.Options"/>. The serializer is slow to start,
/// even with its source generator: <c>analyze --json</c> on a small file then takes about a tenth longer.
/// </summary>
internal sealed class JsonTree(Utf8JsonWriter writer)
{
    private readonly Dictionary<Type, Field[]> fieldsOf = [];

    public void Write(object? value)
    {
        switch (value)
        {
            case double number when double.IsFinite(number):
                writer.WriteNumberValue(number);
                break;
            case null or double:
                writer.WriteNullValue();
                break;
            case int or long:
                writer.WriteNumberValue(value as int? ?? (long)value);
                break;
            case bool flag:
                writer.WriteBooleanValue(flag);
                break;
            case DateTime time:
                writer.WriteStringValue(time);
                break;
            case string or Enum:
                writer.WriteStringValue(Text(value));
                break;
            case IDictionary dictionary:
                WriteDictionary(dictionary);
                break;
            case IEnumerable items:
                WriteArray(items);
                break;
            case ValueType:
                JsonSerializer.Serialize(writer, value, JsonFormat.Options());
                break;
            default:
                WriteObject(value);
                break;
        }
    }

    private static string Text(object value) => value is Enum ? JsonNamingPolicy.SnakeCaseLower.ConvertName($"{value}") : $"{value}";

    private void WriteDictionary(IDictionary dictionary)
    {
        writer.WriteStartObject();
        foreach (DictionaryEntry entry in dictionary)
        {
            writer.WritePropertyName(Text(entry.Key));
            Write(entry.Value);
        }
        writer.WriteEndObject();
    }

    private void WriteArray(IEnumerable items)
    {
        const int FlushAbove = 1 << 16;
        writer.WriteStartArray();
        foreach (var item in items)
            Write(item);
        writer.WriteEndArray();
        if (writer.BytesPending > FlushAbove)
            writer.Flush();
    }

    private void WriteObject(object value)
    {
        writer.WriteStartObject();
        foreach (var field in FieldsOf(value.GetType()))
        {
            if (field.Property.GetValue(value) is not { } present)
                continue;
            if (present is StatisticValues statistics)
            {
                WriteFields(statistics);
                continue;
            }
            writer.WritePropertyName(field.Name);
            Write(present);
        }
        writer.WriteEndObject();
    }

    private void WriteFields(StatisticValues values)
    {
        foreach (var statistic in StatisticCatalog.All)
        {
            if (values[statistic] is not { } value)
                continue;
            writer.WritePropertyName(statistic.Name);
            Write(value);
        }
    }

    private Field[] FieldsOf(Type type)
    {
        if (fieldsOf.TryGetValue(type, out var known))
            return known;
        Field[] fields =
        [
            .. type.GetProperties(BindingFlags.Public | BindingFlags.Instance)
                .Where(property => !property.IsDefined(typeof(JsonIgnoreAttribute)))
                .Select(property => new Field(JsonEncodedText.Encode(JsonNamingPolicy.CamelCase.ConvertName(property.Name)), property)),
        ];
        fieldsOf[type] = fields;
        return fields;
    }

    private sealed record Field(JsonEncodedText Name, PropertyInfo Property);
}
