using System.Text.Json;

namespace EnsMon.Worker.Tests.Sharding;

/// <summary>Compares databases by plain SQL: every column of every table, to the last bit.</summary>
internal static class StoreContents
{
    // They tell when the work was done, and not what came of it.
    private static readonly string[] Circumstances = ["stored_at", "analysis_seconds", "refused_at"];

    public static void AssertEqual(TestDatabase expected, TestDatabase actual)
    {
        var tables = Columns(expected).Where(column => !Circumstances.Contains(column.Name)).GroupBy(column => column.Table).ToList();
        Assert.Contains(tables, table => table.Key == "finding");
        foreach (var table in tables)
        {
            var query = $"SELECT {string.Join(", ", table.Select(column => $"\"{column.Name}\""))} FROM \"{table.Key}\"";
            var (wanted, found) = (Rows(expected, query), Rows(actual, query));
            Assert.True(wanted.SequenceEqual(found), $"The table {table.Key} has {found.Count} rows for {wanted.Count}.\n" +
                $"It lacks {wanted.Except(found).FirstOrDefault()}\nand has {found.Except(wanted).FirstOrDefault()}");
        }
    }

    private static List<string> Rows(TestDatabase database, string query) =>
        [.. database.Query(query).Select(row => JsonSerializer.Serialize(row)).Order(StringComparer.Ordinal)];

    private static IEnumerable<(string Table, string Name)> Columns(TestDatabase database)
    {
        var query = File.Exists(database.Address)
            ? "SELECT t.name, c.name FROM sqlite_master t, pragma_table_info(t.name) c WHERE t.type = 'table'"
            : """
              SELECT table_name::text, column_name::text FROM information_schema.columns JOIN information_schema.tables
              USING (table_schema, table_name) WHERE table_schema = 'public' AND table_type = 'BASE TABLE'
              """;
        return database.Query(query).Select(row => ((string)row[0]!, (string)row[1]!));
    }
}
