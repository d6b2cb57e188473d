using EnsMon.Analysis.Settings;

namespace EnsMon.Worker.Configuration;

/// <summary>Lays the sources over one another: shared settings, a stream's own, then the overrides in order.</summary>
internal static class SettingsLoader
{
    public static IEnumerable<string> TopLevelKeys =>
        SettingBinder.Keys(typeof(Settings)).Concat(SettingBinder.Keys(typeof(StreamSettings)));

    /// <param name="warn">Is told of what was accepted, but should be mended.</param>
    public static Settings Load(string? file, IReadOnlyList<SettingOverride> overrides, Action<string>? warn = null)
    {
        if (string.IsNullOrEmpty(file) && overrides.Count == 0)
            return new Settings();
        var root = string.IsNullOrEmpty(file) ? new MapNode("settings", []) : YamlSettings.ReadFile(file, warn);
        root = SystemTerms.Translate(root, replaces: false);
        // An item of a list that only some streams have is set in those alone.
        var ownLists = overrides.Where(next => !next.PicksFromListIn(root)
            && root["streams"] is ListNode own && own.Items.Any(next.PicksFromListIn)).ToList();
        root = overrides.Where(next => !ownLists.Contains(next)).Aggregate(root, (node, next) => next.ApplyTo(node));
        SettingBinder.CheckKeys(root, "", [.. TopLevelKeys]);
        var shared = root.Where(IsStreamKey);
        var streamNodes = root["streams"] switch
        {
            ListNode list => list.Items,
            null or ScalarNode { Text: null } => [],
            var other => throw other.Error("streams is a list; start each stream with '- name: …'"),
        };
        IEnumerable<SettingOverride> OverridesOf(SettingNode stream) =>
            overrides.Where(next => !ownLists.Contains(next) || next.PicksFromListIn(stream));
        var streams = streamNodes.Select(node => BindStream(node, shared, OverridesOf(node))).ToList();
        if (streams.CountBy(stream => stream.Name).FirstOrDefault(name => name.Value > 1).Key is { } twice)
            throw new UsageException($"{root["streams"]!.Origin}: two streams are named '{twice}'; give each a name of its own");
        var topLevel = root.Where(key => !IsStreamKey(key) && SettingNode.Fold(key) != SettingNode.Fold("streams"));
        var settings = SettingBinder.Bind<Settings>(topLevel, "") with
        {
            Streams = streams,
            Shared = SettingBinder.Bind<StreamSettings>(shared, ""),
        };
        var followed = settings.Notify.Receivers.SelectMany(receiver => receiver.Streams);
        if (streams.Count > 0 && followed.Except(streams.Select(stream => stream.Name)).FirstOrDefault() is { } unknown)
            throw root["notify"]!.Error($"notify.receivers.streams: no stream is named '{unknown}'");
        foreach (var doubt in streams.Append(settings.Shared).Select(stream => SystemTerms.Doubt(stream.Local)).OfType<string>().Distinct())
            warn?.Invoke(doubt);
        return settings;
    }

    private static StreamSettings BindStream(SettingNode node, MapNode shared, IEnumerable<SettingOverride> overrides)
    {
        var own = node as MapNode ?? throw node.Error("a stream has keys such as name and path");
        var ofStreams = overrides.Where(next => IsStreamKey(next.Key.Split('.')[0]));
        var merged = ofStreams.Aggregate(own.Over(shared), (map, next) => next.ApplyTo(map));
        return SettingBinder.Bind<StreamSettings>(merged, "streams");
    }

    private static bool IsStreamKey(string key) =>
        SettingBinder.Keys(typeof(StreamSettings)).Any(known => SettingNode.Fold(known) == SettingNode.Fold(key));
}
