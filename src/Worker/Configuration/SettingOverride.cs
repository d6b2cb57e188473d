namespace EnsMon.Worker.Configuration;

/// <summary>A setting given outside the file. Its key is dotted, and picks an item of a list by name or by index.</summary>
internal sealed record SettingOverride(string Key, string Value, string Origin)
{
    public static SettingOverride Parse(string assignment) => assignment.Split('=', 2) is [{ Length: > 0 } key, var value]
        ? new SettingOverride(key.Trim(), value.Trim(), $"--set {key}")
        : throw new UsageException("--set takes KEY=VALUE, such as local.cutoff_km=1200.");

    public MapNode ApplyTo(MapNode root) => SystemTerms.Translate((MapNode)Set(root, Key.Split('.')), replaces: true);

    /// <summary>Whether the key leads into a list that <paramref name="root"/> has.</summary>
    public bool PicksFromListIn(SettingNode root)
    {
        SettingNode? node = root;
        foreach (var key in Key.Split('.').SkipLast(1))
            node = node is MapNode map ? map[key] : node as ListNode;
        return node is ListNode;
    }

    private SettingNode Set(SettingNode? node, string[] path)
    {
        if (path.Length == 0)
            return YamlSettings.ReadValue(Value, Origin);
        if (node is ListNode list)
        {
            var items = list.Items.ToList();
            var index = items.FindIndex(item =>
                (item as MapNode)?["name"] is ScalarNode { Text: { } name } && SettingNode.Fold(name) == SettingNode.Fold(path[0]));
            if (index < 0 && !(int.TryParse(path[0], out index) && index >= 0 && index < items.Count))
                throw new UsageException($"{Origin}: the list has no item '{path[0]}'");
            items[index] = Set(items[index], path[1..]);
            return list with { Items = items };
        }
        var map = node as MapNode ?? new MapNode(Origin, []);
        return new MapNode(map.Origin, [new MapEntry(path[0], Origin, Set(map[path[0]], path[1..]))]).Over(map);
    }
}
