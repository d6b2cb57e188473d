using System.Text.RegularExpressions;
using EnsMon.Ingest;

namespace EnsMon.Worker.Configuration;

/// <summary>A password, token or URL: given in place, or as <c>{ file: PATH }</c> or <c>{ env: NAME }</c>. It is never shown.</summary>
internal sealed partial record Secret
{
    public const string Hidden = "***";

    public string? File { get; init; }

    public string? Env { get; init; }

    internal string? Value { get; init; }

    /// <summary>Its errors quote nothing, since what was mistyped may be the secret itself.</summary>
    public static Secret Bind(SettingNode node, string key) => node switch
    {
        ScalarNode { Text: { Length: > 0 } text } => new Secret { Value = text },
        MapNode { Entries.Count: 1 } map when map["env"] is ScalarNode { Text: { } name } && VariableName().IsMatch(name) =>
            new Secret { Env = name },
        MapNode { Entries.Count: 1 } map when map["file"] is ScalarNode { Text: { Length: > 0 } path } file && !path.Contains("://") =>
            new Secret { File = (string)ScalarParser.Parse(typeof(string), file, key, new PathSettingAttribute()) },
        _ => throw node.Error($"{key} takes a text in quotes, {{ file: PATH }} or {{ env: NAME }}"),
    };

    public override string ToString() => Hidden;

    [GeneratedRegex(@"^[A-Za-z_]\w*$")]
    private static partial Regex VariableName();
}
