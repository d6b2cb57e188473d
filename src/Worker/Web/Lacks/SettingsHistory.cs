using System.Text.Json;
using System.Text.Json.Nodes;
using EnsMon.Analysis.Inspection;
using EnsMon.Analysis.Settings;
using EnsMon.Persistence.Queries;
using EnsMon.Worker.Watching.Streams;

namespace EnsMon.Worker.Web.Lacks;

/// <summary>The settings that a cycle was computed with, and those that its stream has now.</summary>
internal sealed record SettingsHistory(StreamSettings Stored, StreamSettings Present)
{
    /// <summary>The sections that shape a cycle's stored figures.</summary>
    private static readonly string[] Sections = ["input", "regions", "layers", "covariances", "desroziers", "detail", "local", "replay"];

    /// <summary>The keys within them that do not.</summary>
    private static readonly string[] WithoutEffect =
        ["desroziers.min_pairs", "desroziers.export", "local.memory_mb", "local.saturation_target"];

    /// <summary>Stored settings that are unknown count as the present ones. A key that an earlier release lacked has its default.</summary>
    public static SettingsHistory Of(string storedJson, string presentJson)
    {
        var present = Parse(presentJson) ?? new StreamSettings();
        return new SettingsHistory((Parse(storedJson) ?? present).InferringByDefault(), present.InferringByDefault());
    }

    /// <summary>Such as local.probes. A list counts as one value.</summary>
    public IEnumerable<string> ChangedKeys()
    {
        var stored = JsonNode.Parse(WatchedStream.ToJson(Stored))!;
        var present = JsonNode.Parse(WatchedStream.ToJson(Present))!;
        return Sections.SelectMany(section => Differences(section, stored[section], present[section]));
    }

    /// <summary>Why a figure that depends on a setting is absent; null where that was on then, and is on now.</summary>
    /// <param name="unset">What to say while it is off.</param>
    public Lack? Needs(string key, Func<StreamSettings, bool> isOn, string unset, string remedy) =>
        !isOn(Present) ? new Lack(LackKind.NotSet, unset, remedy) : isOn(Stored) ? null : Older(key);

    /// <summary>A lack that was noted when the cycle was computed, unless the setting that it blames has changed since.</summary>
    public Lack? AsOfNow(Lack? lack) => (lack?.Setting is { } key ? OlderIfChanged(key) : null) ?? lack;

    public Lack? OlderIfChanged(string key) => ChangedKeys().Contains(key) ? Older(key) : null;

    public static Lack Older(string key) => new(LackKind.OlderSettings, $"This cycle was computed before the present setting of {key}.");

    private static IEnumerable<string> Differences(string key, JsonNode? stored, JsonNode? present)
    {
        if (WithoutEffect.Contains(key) || JsonNode.DeepEquals(stored, present))
            return [];
        if (stored is not JsonObject before || present is not JsonObject now)
            return [key];
        var names = before.Concat(now).Select(entry => entry.Key).Distinct();
        return names.SelectMany(name => Differences($"{key}.{name}", before[name], now[name]));
    }

    private static StreamSettings? Parse(string json)
    {
        try
        {
            return json == SettingsQueries.Unknown ? null : WatchedStream.ParseSettings(json);
        }
        catch (JsonException)
        {
            // A later release may have written values that this one does not know.
            return null;
        }
    }
}
