using System.Drawing;
using System.Text.Json;

namespace EnsMon.Worker.Tests.Web.Grafana;

/// <summary>What Grafana's logic shows of a dashboard. open.mjs writes it.</summary>
public sealed record Dashboard(DateTime From, DateTime To, Dictionary<string, string> Variables, List<Panel> Panels, string? Error)
{
    public Panel this[string titleStart] => Panels.First(panel => panel.Title.StartsWith(titleStart, StringComparison.Ordinal));
}

public sealed record Panel(string Title, string Kind, List<Field> Fields, string ColorWithoutData)
{
    public Field this[string name] => Assert.Single(Fields, one => one.Name == name);

    public List<Field> Numeric => Fields.FindAll(one => one.Type == "number");
}

/// <param name="Times">In milliseconds since 1970, for a field of a time series.</param>
/// <param name="Links">Those of the first row.</param>
public sealed record Field(string Name, string Type, JsonElement[] Values, long[] Times, string[] Texts, string[] Colors, string[] Links)
{
    public List<double?> Figures => [.. Values.Select(value => value.ValueKind == JsonValueKind.Null ? (double?)null : value.GetDouble())];

    public static Color Parse(string color) => ColorTranslator.FromHtml(color[..7]);

    public static bool IsGreen(string color) => Parse(color) is var parsed && parsed.G > Math.Max(parsed.R, parsed.B);

    public static bool IsReddish(string color) => Parse(color) is var parsed && parsed.R > parsed.B;
}
