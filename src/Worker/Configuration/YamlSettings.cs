using EnsMon.Ingest;
using EnsMon.Ingest.Text;
using YamlDotNet.Core;
using YamlDotNet.RepresentationModel;

namespace EnsMon.Worker.Configuration;

/// <summary>Turns YAML into setting nodes that remember their lines.</summary>
internal sealed class YamlSettings(Func<Mark, string> originOf, string? folder)
{
    // Aliases can make a small file circular or huge.
    private const int MostLevels = 32, MostNodes = 1_000_000;

    private int nodes;

    public static MapNode ReadFile(string path, Action<string>? warn)
    {
        string text;
        try
        {
            text = TextFile.Read(path, () => warn?.Invoke($"{path}: it is not UTF-8, and was read as Windows-1252. Save it as UTF-8."));
        }
        catch (InputException failure)
        {
            throw new UsageException(failure.Message);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw new UsageException($"{path}: the configuration cannot be read: {failure.Message}");
        }
        return new YamlSettings(mark => $"{path}, line {mark.Line}", Path.GetDirectoryName(Path.GetFullPath(path))).Parse(text) switch
        {
            MapNode map => map,
            ScalarNode { Text: null } => new MapNode(path, []),
            var other => throw other.Error("a configuration is a list of 'key: value' lines"),
        };
    }

    /// <summary>A value from a flag or variable: YAML where it starts as a list or map does, else plain text.</summary>
    public static SettingNode ReadValue(string text, string origin) =>
        text is ['[' or '{', ..] ? new YamlSettings(_ => origin, null).Parse(text) : new ScalarNode(origin, text);

    private SettingNode Parse(string text)
    {
        var stream = new YamlStream();
        var parser = new Parser(new StringReader(text));
        try
        {
            stream.Load(parser);
        }
        catch (Exception failure) when (failure is YamlException or InvalidOperationException or ArgumentException)
        {
            var mark = (failure as YamlException)?.Start ?? parser.Current?.End ?? Mark.Empty;
            // A password that starts with * reads as an alias, whose name the parser would quote.
            var cause = failure is AnchorNotFoundException ? "an alias has no anchor. Put a leading * in quotes" : failure.Message;
            throw new UsageException($"{originOf(mark)}: this is not valid YAML: {cause}");
        }
        var documents = stream.Documents.Select(document => Convert(document.RootNode, 0))
            .Where(node => node is not ScalarNode { Text: null }).ToList();
        return documents.Count > 1
            ? throw documents[1].Error("a second YAML document starts here; remove the '---' above it")
            : documents.SingleOrDefault() ?? new ScalarNode(originOf(Mark.Empty), null);
    }

    private SettingNode Convert(YamlNode node, int level)
    {
        var origin = originOf(node.Start);
        if (level > MostLevels || ++nodes > MostNodes)
            throw new UsageException($"{origin}: the configuration is nested too deeply or is too large");
        return node switch
        {
            YamlSequenceNode list => new ListNode(origin, [.. list.Select(item => Convert(item, level + 1))]),
            YamlMappingNode map => ConvertMap(map, origin, level),
            YamlScalarNode { Style: ScalarStyle.Plain, Value: "" or "~" or "null" or "Null" or "NULL" } => new ScalarNode(origin, null),
            _ => new ScalarNode(origin, (node as YamlScalarNode)?.Value, folder),
        };
    }

    private MapNode ConvertMap(YamlMappingNode map, string origin, int level)
    {
        const string MergeKey = "<<";
        var entries = map.Select(entry => new MapEntry(entry.Key.ToString(), originOf(entry.Key.Start), Convert(entry.Value, level + 1)));
        var node = new MapNode(origin, [.. entries]);
        return node[MergeKey] is MapNode merged ? node.Where(key => key != MergeKey).Over(merged) : node;
    }
}
