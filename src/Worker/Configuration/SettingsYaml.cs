using System.Collections;
using System.Globalization;
using EnsMon.Persistence;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;
using YamlDotNet.RepresentationModel;

namespace EnsMon.Worker.Configuration;

/// <summary>Writes settings as the YAML that would load them again, but for their secrets.</summary>
internal static class SettingsYaml
{
    public static string Write(Settings settings)
    {
        var root = Map(settings with { Database = DatabaseAddress.Parse(settings.Database).ToString() });
        // Each stream shows the shared settings as its own.
        foreach (var (key, value) in settings.Streams.Count == 0 ? Map(settings.Shared) : [])
            root.Add(key, value);
        using var text = new StringWriter();
        new YamlStream(new YamlDocument(root)).Save(text, assignAnchors: false);
        return text.ToString()[..^"...\n".Length];
    }

    private static YamlMappingNode Map(object record) =>
        Map(SettingBinder.Properties(record.GetType()).Select(property => (SettingBinder.KeyOf(property.Name), property.GetValue(record))));

    private static YamlMappingNode Map(IEnumerable<(string Key, object? Value)> entries) =>
        new(entries.Select(entry => KeyValuePair.Create<YamlNode, YamlNode>(new YamlScalarNode(entry.Key), Node(entry.Value))));

    private static YamlNode Node(object? value) => value switch
    {
        null => new YamlScalarNode("null"),
        string text => new YamlScalarNode(text) { Style = ScalarStyle.DoubleQuoted },
        Secret { File: { } path } => Map([("file", path)]),
        Secret { Env: { } name } => Map([("env", name)]),
        Secret => Node(Secret.Hidden),
        bool flag => new YamlScalarNode(flag ? "true" : "false"),
        Enum choice => new YamlScalarNode(ScalarParser.ChoiceName(choice.ToString())),
        TimeSpan duration => new YamlScalarNode(Duration(duration)),
        DateTime time => new YamlScalarNode(time.ToString("s", CultureInfo.InvariantCulture) + "Z"),
        IFormattable number => new YamlScalarNode(number.ToString(null, CultureInfo.InvariantCulture)),
        IDictionary dictionary => Map(dictionary.Keys.Cast<string>().Select(key => (key, dictionary[key]))),
        IEnumerable items => List([.. items.Cast<object>().Select(Node)]),
        _ => Map(value),
    };

    // Short things go on one line.
    private static YamlSequenceNode List(List<YamlNode> items)
    {
        foreach (var map in items.OfType<YamlMappingNode>()
            .Where(map => map.Children.Count <= 6 && map.Children.Values.All(child => child is YamlScalarNode)))
        {
            map.Style = MappingStyle.Flow;
        }
        var isFlat = items.TrueForAll(item => item is YamlScalarNode);
        return new YamlSequenceNode(items) { Style = isFlat ? SequenceStyle.Flow : SequenceStyle.Block };
    }

    private static string Duration(TimeSpan duration) => duration switch
    {
        { TotalDays: >= 1 and var days } when double.IsInteger(days) => $"{days}d",
        { TotalHours: >= 1 and var hours } when double.IsInteger(hours) => $"{hours}h",
        { TotalMinutes: >= 1 and var minutes } when double.IsInteger(minutes) => $"{minutes}m",
        _ => $"{duration.TotalSeconds}s",
    };
}
