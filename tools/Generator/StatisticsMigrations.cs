using System.Globalization;
using System.Text;
using EnsMon.Diagnostics.Statistics;
using EnsMon.Persistence.Queries;

namespace EnsMon.Generator;

/// <summary>The PostgreSQL migrations that hold the view of the statistics and its indexes. A change is always a new one.</summary>
internal sealed class StatisticsMigrations
{
    private const string Folder = "migrations/postgresql";
    private const string Header = "-- Written by scripts/update-statistics from StatisticCatalog.";
    private const string IdFormat = "yyyyMMddHHmmss";
    private const int LineWidth = 130;

    private readonly List<string> paths;
    private readonly List<string> scripts;

    public StatisticsMigrations(string root)
    {
        paths = [.. Directory.GetFiles(Path.Combine(root, Folder), "*_*").Order(StringComparer.Ordinal)];
        scripts = [.. paths.Select(File.ReadAllText).Where(text => text.StartsWith(Header, StringComparison.Ordinal))];
    }

    public string? LatestScript => scripts.LastOrDefault();

    /// <summary>The files of a migration with whatever the earlier ones lack; none if they lack nothing.</summary>
    public IEnumerable<GeneratedFile> Next(ObservationsView view, string name, DateTime now)
    {
        var indexes = SeriesIndex.All.Select(IndexSql).Select(Wrap).Where(IsNew).ToList();
        var viewSql = Wrap(view.Sql());
        if (indexes.Count == 0 && !IsNew(viewSql))
            yield break;
        var id = $"{NextTime(now).ToString(IdFormat, CultureInfo.InvariantCulture)}_{name}View";
        yield return new($"{Folder}/{id}.sql", string.Join("\n\n", [Header, .. indexes, viewSql]) + "\n");
        yield return new($"{Folder}/{id}.cs", $$"""
            using EnsMon.Persistence.Model;
            using Microsoft.EntityFrameworkCore.Infrastructure;
            using Microsoft.EntityFrameworkCore.Migrations;

            namespace EnsMon.Persistence.Migrations.Postgres;

            [DbContext(typeof(PostgresContext))]
            [Migration("{{id}}")]
            internal sealed class {{name}}View : Migration
            {
                protected override void Up(MigrationBuilder migrationBuilder) =>
                    migrationBuilder.Sql(Schema.Script("postgresql/{{id}}.sql"));
            }

            """);
    }

    private static string IndexSql(SeriesIndex index, int place)
    {
        var name = "ix_type_sums_stream_region_type_time" + (place == 0 ? "" : $"_{place + 1}");
        var columns = index.Sums.Select(sum => SumField.Named(sum).Column);
        if (place == 0)
            columns = columns.Append("effective_dimension");
        return $"""
            DROP INDEX IF EXISTS {name};
            CREATE INDEX {name} ON type_sums (stream, region, type, time) INCLUDE (
                {string.Join(", ", columns)});
            """;
    }

    private static string Wrap(string sql)
    {
        var wrapped = new StringBuilder();
        foreach (var line in sql.Split('\n'))
        {
            var rest = line;
            while (rest.Length > LineWidth)
            {
                var end = rest.LastIndexOf(' ', LineWidth);
                wrapped.Append(rest[..end]).Append('\n');
                rest = "        " + rest[(end + 1)..];
            }
            wrapped.Append(rest).Append('\n');
        }
        return wrapped.ToString().TrimEnd();
    }

    // A statement's first line names what it defines, and the last script that defines a thing decides it.
    private bool IsNew(string statement)
    {
        var firstLine = statement[..statement.IndexOf('\n')];
        var latest = scripts.FindLast(script => script.Contains(firstLine, StringComparison.Ordinal));
        return latest is null || !latest.Contains(statement, StringComparison.Ordinal);
    }

    // It must sort after the migration that adds its columns, which may have been made in the same second.
    private DateTime NextTime(DateTime now)
    {
        var last = DateTime.ParseExact(Path.GetFileName(paths[^1])[..IdFormat.Length], IdFormat, CultureInfo.InvariantCulture);
        return now > last.AddSeconds(1) ? now : last.AddSeconds(1);
    }
}
