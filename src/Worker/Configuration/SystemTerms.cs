using System.Globalization;
using EnsMon.Diagnostics.Localization;

namespace EnsMon.Worker.Configuration;

/// <summary>
/// Turns a cut-off in an assimilation system's own terms into ours. Each source of settings is turned as it is read, so a later
/// one replaces an earlier one whichever terms they use.
/// </summary>
internal static class SystemTerms
{
    private const string CutoffKey = "cutoff_km";

    // No model on the sphere localizes within this, and nearly every cutoff of DART's lies below it.
    private const double LeastLikelyKm = 1;

    public static IReadOnlyList<SystemTerm> All { get; } =
    [
        new("dart_cutoff", "RADIANS", "DART's cutoff, a half-width.", SystemCutoffs.KmPerDartCutoff)
        {
            RingPerUnit = SystemCutoffs.RingPerDartCutoff,
        },
        new("gsi_corrlength", "KM", "GSI's corrlength.", 1),
        new("jedi_lengthscale", "METRES", "JEDI's lengthscale of a Gaspari-Cohn localization.", 1 / SystemCutoffs.MetresPerKm),
        new("enkfc_locrad", "KM", "EnKF-C's LOCRAD.", 1) { Taper = "enkf-c" },
    ];

    /// <param name="replaces">False where the node is of one source, in which two cut-offs are a mistake.</param>
    public static MapNode Translate(MapNode settings, bool replaces)
    {
        MapNode InLocal(MapNode local) =>
            Within(AutoCutoff.Translate(InCutoffs(local, replaces), replaces), "types", type => InCutoffs(type, replaces));
        return Within(Within(settings, "local", InLocal), "streams", stream => Translate(stream, replaces));
    }

    /// <summary>A question about a cut-off that looks like one of DART's; null where it does not.</summary>
    public static string? Doubt(LocalSettings local) => local is { CutoffKm: < LeastLikelyKm and var km }
        ? $"a cut-off of {km} km is very short. Is that DART's cutoff, a half-width in radians? "
            + $"Then give --dart-cutoff {km}, or set local.dart_cutoff: it is {km * SystemCutoffs.KmPerDartCutoff:N0} km."
        : null;

    // Changes the map under a key, or each map in the list under it.
    private static MapNode Within(MapNode parent, string key, Func<MapNode, MapNode> change)
    {
        SettingNode Changed(SettingNode node) => node switch
        {
            MapNode map => change(map),
            ListNode list => list with { Items = [.. list.Items.Select(Changed)] },
            _ => node,
        };
        return parent with
        {
            Entries = [.. parent.Entries.Select(entry => IsKey(entry, key) ? entry with { Value = Changed(entry.Value) } : entry)],
        };
    }

    private static MapNode InCutoffs(MapNode map, bool replaces)
    {
        var given = map.Entries.Where(entry => All.Any(term => IsKey(entry, term.Key))).ToList();
        var rest = map with { Entries = [.. map.Entries.Except(given)] };
        if (given.FindAll(entry => entry.Value is not ScalarNode { Text: null }) is not [var entry, .. var others])
            return rest;
        var term = All.First(known => IsKey(entry, known.Key));
        if (others.Count > 0 || (!replaces && (map[CutoffKey] ?? (term.RingPerUnit is null ? null : map["ring_cutoff"])) is not null))
            throw entry.Value.Error($"{entry.Key} is one of two cut-offs here; keep one");
        var text = entry.Value as ScalarNode ?? throw entry.Value.Error($"{entry.Key} takes a single value");
        if (ScalarParser.Parse(typeof(double), text, entry.Key, null) is not (double value and > 0))
            throw text.Error($"{entry.Key} must be above 0");
        (string Key, string? Text)[] ours =
        [
            (CutoffKey, Scaled(value, term.KmPerUnit)),
            ("ring_cutoff", Scaled(value, term.RingPerUnit)),
            // An entry of 'types' has no taper of its own.
            ("taper", (map["taper"] ?? map["type"]) is null ? term.Taper : null),
        ];
        var entries = ours.Where(own => own.Text is not null)
            .Select(own => new MapEntry(own.Key, entry.Origin, text with { Text = own.Text }));
        return new MapNode(map.Origin, [.. entries]).Over(rest);
    }

    private static string? Scaled(double value, double? scale) =>
        (value * scale)?.ToString("0.000000000000e0", CultureInfo.InvariantCulture);

    private static bool IsKey(MapEntry entry, string key) => SettingNode.Fold(entry.Key) == SettingNode.Fold(key);
}

/// <param name="Key">Under <c>local</c>. Its flag has the same name.</param>
internal sealed record SystemTerm(string Key, string Unit, string Meaning, double KmPerUnit)
{
    public double? RingPerUnit { get; init; }

    public string? Taper { get; init; }
}
