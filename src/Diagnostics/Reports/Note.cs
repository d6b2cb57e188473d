using System.Text.Json.Serialization;

namespace EnsMon.Diagnostics.Reports;

/// <summary>Something the reader of a report should know: why a figure is absent, or why it may mislead.</summary>
/// <param name="Kind">A stable snake_case name, for programs.</param>
/// <param name="IsWarning">True where a figure may mislead; false where one is merely absent or explained.</param>
public sealed record Note(string Kind, string Message, bool IsWarning)
{
    /// <summary>The file that it is about, for the kinds that code acts on. It is stored, but the message is what gets printed.</summary>
    [JsonInclude]
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    internal string? Path { get; init; }

    internal Note About(string path) => this with { Path = path };

    public static Note Info(string kind, string message) => new(kind, message, IsWarning: false);

    public static Note Warning(string kind, string message) => new(kind, message, IsWarning: true);
}
