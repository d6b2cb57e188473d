using System.Reflection;
using System.Text.Json;
using EnsMon.Diagnostics.Detail;
using EnsMon.Diagnostics.Statistics;

namespace EnsMon.Persistence.Queries.Detail;

/// <summary>What a picture over time can show, by name. Each figure is of a bucket's sums and its number of cycles.</summary>
internal static class GridStatistics
{
    public const string Usual = "ombBias";

    // These grow with the number of cycles, so a bucket gives their mean.
    private static readonly string[] Totals = ["total", "used", "monitored", "rejected", "outliers", "posteriorDfs", "departuresDfs"];

    private static readonly Dictionary<string, PropertyInfo> LevelProperties = PropertiesOf<DetailFigures>();
    private static readonly Dictionary<string, PropertyInfo> ChannelProperties = PropertiesOf<GroupFigures>();

    public static Func<DetailSums, int, double?> OfLevel(string name)
    {
        var property = LevelProperties.GetValueOrDefault(name) ?? throw Unknown(LevelProperties.Keys);
        var isTotal = Totals.Contains(name);
        return (sums, cycles) => Rounded(Number(property.GetValue(new DetailFigures(sums))) / (isTotal ? cycles : 1));
    }

    public static Func<ObservationSums, int, double?> OfChannel(string name)
    {
        if (StatisticCatalog.All.FirstOrDefault(known => known.Name == name) is { } statistic)
            return (sums, _) => Rounded(statistic.Of(sums));
        var property = ChannelProperties.GetValueOrDefault(name)
            ?? throw Unknown(ChannelProperties.Keys.Concat(StatisticCatalog.All.Select(known => known.Name)));
        return (sums, cycles) => Rounded(Number(property.GetValue(new GroupFigures(sums, cycles))));
    }

    private static Dictionary<string, PropertyInfo> PropertiesOf<T>() =>
        typeof(T).GetProperties().ToDictionary(property => JsonNamingPolicy.CamelCase.ConvertName(property.Name));

    private static SelectionException Unknown(IEnumerable<string> names) => new($"statistic must be one of: {string.Join(", ", names)}.");

    private static double? Number(object? value) => value is long count ? count : (double?)value;

    // Four digits are more than a colour shows, and take a third of the room. Whole parts stay whole, so that counts are exact.
    private static double? Rounded(double? value)
    {
        if (value is not { } number || number == 0 || !double.IsFinite(number))
            return value;
        var decimals = Math.Max(0, 3 - (int)Math.Floor(Math.Log10(Math.Abs(number))));
        return decimals <= 15 ? Math.Round(number, decimals) : number;
    }
}
