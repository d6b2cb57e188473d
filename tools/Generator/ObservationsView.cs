using System.Text.Json;
using System.Text.RegularExpressions;
using EnsMon.Diagnostics.Statistics;

namespace EnsMon.Generator;

/// <summary>The view ensmon_observations: every statistic, and every sum that one reads.</summary>
internal sealed partial class ObservationsView
{
    private static readonly string[] PlainColumns = ["stream", "time", "region", "type", "effective_dimension"];

    private static readonly string[] FirstSchemaColumns =
    [
        "stream", "time", "region", "type", "total", "used", "outliers", "outlier_checks",
        "spread_count", "variance_ratio_sum", "spread_ratio", "innovation_count", "innovation_ratio_sum", "innovation_ratio",
        "omb_count", "omb_sum", "omb_squared_sum", "oma_count", "oma_squared_sum",
        "variance_sum", "error_variance_sum", "effective_dimension",
    ];

    /// <param name="previousScript">The last script that was generated, if any. Its columns keep their places.</param>
    public ObservationsView(string? previousScript)
    {
        var previous = previousScript is null
            ? FirstSchemaColumns
            : Alias().Matches(previousScript).Select(alias => alias.Groups[1].Value);
        var needed = StatisticCatalog.All.SelectMany(statistic => SumColumnsOf(statistic).Append(ColumnOf(statistic)));
        Columns = [.. previous.Union(needed)];
    }

    public IReadOnlyList<string> Columns { get; }

    public static string ColumnOf(Statistic statistic) => JsonNamingPolicy.SnakeCaseLower.ConvertName(statistic.Name);

    public static IEnumerable<string> SumColumnsOf(Statistic statistic) => statistic.Formula.Sums.Select(SumField.Named).Select(ColumnOf);

    public string Sql()
    {
        var sums = SumField.All.Where(sum => Columns.Contains(ColumnOf(sum))).ToList();
        return $"""
            -- Types have no common unit, so the rows of all types together leave out the sums that need one.
            CREATE OR REPLACE VIEW ensmon_observations AS
            SELECT
                {string.Join(",\n    ", Columns.Select(column => $"{Expression(column)} AS \"{column}\""))}
            FROM (
                SELECT false AS is_total, stream, time, region, type, effective_dimension,
                    {string.Join(", ", sums.Select(sum => sum.Column))}
                FROM type_sums
                UNION ALL
                SELECT true, stream, time, region, 'all', NULL,
                    {string.Join(", ", sums.Select(sum => HasUnit(sum) ? "NULL" : sum.Column))}
                FROM region_sums
            ) AS sums
            WHERE is_total OR type <> 'all';
            """;
    }

    private static string ColumnOf(SumField sum) => sum.Name switch
    {
        nameof(ObservationSums.PriorSpreadCount) => "spread_count",
        nameof(ObservationSums.PriorVariance) => "variance_sum",
        nameof(ObservationSums.PriorVarianceRatio) => "variance_ratio_sum",
        _ => sum.IsCount ? sum.Column : $"{sum.Column}_sum",
    };

    private static bool HasUnit(SumField sum) => !sum.IsCount
        && StatisticCatalog.All.Any(statistic => statistic.Unit == StatisticUnit.OfType && statistic.Formula.Sums.Contains(sum.Name));

    private static string Expression(string column)
    {
        List<string> candidates =
        [
            .. PlainColumns.Where(plain => plain == column),
            .. SumField.All.Where(sum => ColumnOf(sum) == column).Select(sum => sum.Column),
            .. StatisticCatalog.All.Where(statistic => ColumnOf(statistic) == column)
                .Select(statistic => FormulaSql.Of(statistic.Formula)),
        ];
        return candidates switch
        {
            [var only] => only,
            [] => throw new InvalidOperationException($"The view's column {column} must stay, but no sum or statistic has that name."),
            _ => throw new InvalidOperationException($"Two sums or statistics would share the view's column {column}."),
        };
    }

    [GeneratedRegex(@"AS\s+""(\w+)""")]
    private static partial Regex Alias();
}
