using System.Collections;
using System.ComponentModel.DataAnnotations;
using System.Reflection;
using System.Text.Json;
using EnsMon.Ingest;

namespace EnsMon.Worker.Configuration;

/// <summary>
/// Fills settings records from nodes, and validates each by its data annotations. A property's key is its name in snake_case.
/// The stock binders neither know a value's line nor suggest a key.
/// </summary>
internal static class SettingBinder
{
    public static T Bind<T>(MapNode node, string key) => (T)BindRecord(typeof(T), node, key, null);

    public static IEnumerable<PropertyInfo> Properties(Type type) =>
        type.GetProperties().Where(property => property.SetMethod?.IsPublic == true);

    public static IEnumerable<string> Keys(Type type) => Properties(type).Select(property => KeyOf(property.Name));

    public static string KeyOf(string propertyName) => JsonNamingPolicy.SnakeCaseLower.ConvertName(propertyName);

    public static void CheckKeys(MapNode node, string parent, IReadOnlyList<string> known)
    {
        var seen = new HashSet<string>();
        foreach (var entry in node.Entries)
        {
            if (!known.Any(key => SettingNode.Fold(key) == SettingNode.Fold(entry.Key)))
            {
                var nearest = Spelling.Nearest(entry.Key, known);
                throw new UsageException($"{entry.Origin}: unknown key '{Join(parent, entry.Key)}'. The nearest known key is '{nearest}'.");
            }
            if (!seen.Add(SettingNode.Fold(entry.Key)))
                throw new UsageException($"{entry.Origin}: '{Join(parent, entry.Key)}' is set twice");
        }
    }

    private static object? BindValue(Type type, SettingNode node, string key, object? current, PathSettingAttribute? path)
    {
        type = Nullable.GetUnderlyingType(type) ?? type;
        if (node is ScalarNode { Text: null })
            return current;
        if (type == typeof(Secret))
            return Secret.Bind(node, key);
        if (ScalarParser.Handles(type))
            return ScalarParser.Parse(type, node as ScalarNode ?? throw node.Error($"{key} takes a single value"), key, path);
        var shape = type.IsGenericType ? type.GetGenericTypeDefinition() : null;
        if (shape == typeof(IReadOnlyList<>))
            return BindList(type.GenericTypeArguments[0], node, key, path);
        var map = node as MapNode ?? throw node.Error($"{key} takes 'key: value' lines beneath it");
        return shape == typeof(IReadOnlyDictionary<,>) ? BindDictionary(type, map, key) : BindRecord(type, map, key, current);
    }

    // A single item may stand for a list of one.
    private static Array BindList(Type itemType, SettingNode node, string key, PathSettingAttribute? path)
    {
        var items = (node as ListNode)?.Items ?? [node];
        var array = Array.CreateInstance(itemType, items.Count);
        for (var i = 0; i < items.Count; i++)
            array.SetValue(BindValue(itemType, items[i], key, null, path) ?? throw items[i].Error($"{key} has an empty item"), i);
        return array;
    }

    private static IDictionary BindDictionary(Type type, MapNode map, string key)
    {
        var dictionary = (IDictionary)Activator.CreateInstance(typeof(Dictionary<,>).MakeGenericType(type.GenericTypeArguments))!;
        foreach (var entry in map.Entries)
        {
            dictionary[entry.Key] = BindValue(type.GenericTypeArguments[1], entry.Value, Join(key, entry.Key), null, null)
                ?? throw entry.Value.Error($"{Join(key, entry.Key)} has no value");
        }
        return dictionary;
    }

    private static object BindRecord(Type type, MapNode map, string key, object? defaults)
    {
        CheckKeys(map, key, [.. Keys(type)]);
        var record = Activator.CreateInstance(type)!;
        foreach (var property in Properties(type))
        {
            var value = property.GetValue(defaults ?? record);
            if (map[property.Name] is { } node)
            {
                value = BindValue(property.PropertyType, node, Join(key, KeyOf(property.Name)),
                    value, property.GetCustomAttribute<PathSettingAttribute>());
            }
            property.SetValue(record, value);
        }
        var problems = new List<ValidationResult>();
        if (Validator.TryValidateObject(record, new ValidationContext(record), problems, validateAllProperties: true))
            return record;
        var member = problems[0].MemberNames.FirstOrDefault();
        var message = member is null
            ? problems[0].ErrorMessage
            : problems[0].ErrorMessage?.Replace($"The field {member} ", "").Replace($"The {member} field ", "");
        var where = member is null ? key : Join(key, KeyOf(member));
        throw (map[member ?? ""] ?? map).Error(where.Length == 0 ? $"{message}" : $"{where}: {message}");
    }

    private static string Join(string parent, string key) => parent.Length == 0 ? key : $"{parent}.{key}";
}
