namespace EnsMon.Worker.Configuration;

/// <summary>A setting before it is given a type.</summary>
/// <param name="Origin">The file and line, variable or flag that set it.</param>
internal abstract record SettingNode(string Origin)
{
    /// <summary>Keys and choices match in any letter case, with or without _ and -.</summary>
    public static string Fold(string key) => key.Replace("_", "").Replace("-", "").ToUpperInvariant();

    public UsageException Error(string message) => new($"{Origin}: {message}");
}

/// <param name="Text">Null where the key has no value.</param>
/// <param name="Folder">Where a relative path starts; null for the working folder.</param>
internal sealed record ScalarNode(string Origin, string? Text, string? Folder = null) : SettingNode(Origin);

internal sealed record ListNode(string Origin, IReadOnlyList<SettingNode> Items) : SettingNode(Origin);

internal sealed record MapEntry(string Key, string Origin, SettingNode Value);

internal sealed record MapNode(string Origin, IReadOnlyList<MapEntry> Entries) : SettingNode(Origin)
{
    public SettingNode? this[string key] => Entries.FirstOrDefault(entry => Fold(entry.Key) == Fold(key))?.Value;

    public MapNode Where(Func<string, bool> keep) => this with { Entries = [.. Entries.Where(entry => keep(entry.Key))] };

    /// <summary>These entries laid over <paramref name="beneath"/>. Maps merge; lists and values replace.</summary>
    public MapNode Over(MapNode beneath) => this with
    {
        Entries =
        [
            .. beneath.Entries.Where(entry => this[entry.Key] is null),
            .. Entries.Select(entry =>
                entry.Value is MapNode top && beneath[entry.Key] is MapNode under ? entry with { Value = top.Over(under) } : entry),
        ],
    };
}
