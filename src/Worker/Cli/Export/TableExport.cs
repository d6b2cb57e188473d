using EnsMon.Analysis.Text;
using EnsMon.Worker.Configuration;
using EnsMon.Worker.Exports;

namespace EnsMon.Worker.Cli.Export;

/// <summary>Gathers a table: a row for each cycle and group, or for each group over all the cycles.</summary>
internal sealed class TableExport : IExport
{
    private readonly ExportTable table;
    private readonly string output;
    private readonly CyclePool? pool;
    private readonly List<NameFilter> filters;
    private readonly TableSpool rows;
    private DateTime? first;
    private DateTime last;
    private int cycles;

    public TableExport(ExportTable table, ExportOptions options)
    {
        this.table = table;
        output = options.Output;
        if (options.Pools && !table.CanPool)
            throw new UsageException($"The table {table.Name} has no sums, so --pool does not apply to it.");
        pool = options.Pools ? new CyclePool(table.Part) : null;
        filters = [.. Filter("type", options.Types), .. Filter("region", options.Regions)];
        TableColumn[] leading = options.Pools
            ? [.. SpanColumns, ColumnMeanings.Column("pooledCycles", CellKind.WholeNumber, ColumnRole.Constant)]
            : [ColumnMeanings.Column("time", CellKind.Time, table.IsList ? ColumnRole.Value : ColumnRole.Axis)];
        rows = new TableSpool([.. leading, .. table.Columns.Columns], output);
    }

    /// <summary>They lead a table whose rows pool cycles.</summary>
    public static IEnumerable<TableColumn> SpanColumns =>
        ((string[])["firstCycle", "lastCycle"]).Select(name => ColumnMeanings.Column(name, CellKind.Time, ColumnRole.Constant));

    public ExportedPart Part => table.Part;

    public bool IsEmpty => cycles == 0;

    public void Add(ExportedCycle cycle)
    {
        if (!table.RowsOf(cycle).Any())
            return;
        last = cycle.Report.Time;
        first ??= last;
        cycles++;
        if (pool is null)
            AddRows(cycle, [last]);
        else
            pool.Add(cycle.Report);
    }

    public string Write()
    {
        if (IsEmpty)
            throw new NothingToExportException($"The table {table.Name} is empty. {table.WhyEmpty}");
        if (pool is not null)
            AddRows(new ExportedCycle(pool.Whole(last), []), [first, last, (double)cycles]);
        filters.ForEach(filter => filter.CheckAllWereFound());
        if (rows.Count == 0)
            throw new NothingToExportException($"The table {table.Name} has no row of those types in those regions.");
        TableFile.Write(output, rows, $"ensmon's table of {table.Name}");
        var counted = $"{Readable.Count(rows.Count)} {(rows.Count == 1 ? "row" : "rows")}";
        return $"the table {table.Name}, {counted} {(pool is null ? "of" : "pooled over")} {CycleSpan.Text(cycles, first!.Value, last)}";
    }

    public void Dispose() => rows.Dispose();

    private void AddRows(ExportedCycle cycle, object?[] leading)
    {
        foreach (var cells in table.RowsOf(cycle).Select(table.Columns.CellsOf))
        {
            // Every filter sees every row, so that each knows all the names.
            if (filters.Count(filter => filter.Takes(cells)) == filters.Count)
                rows.Add([.. leading, .. cells]);
        }
    }

    private NameFilter[] Filter(string column, string[] wanted)
    {
        var place = table.Columns.Columns.ToList().FindIndex(known => known.Name == column);
        return wanted.Length == 0 ? []
            : place >= 0 ? [new NameFilter(column, place, wanted)]
            : throw new UsageException($"The table {table.Name} has no column '{column}', so --{column} does not apply to it.");
    }

    private sealed class NameFilter(string column, int place, string[] wanted)
    {
        private readonly HashSet<string> found = [];

        public bool Takes(object?[] cells)
        {
            if (cells[place] is not string name)
                return false;
            found.Add(name);
            return wanted.Contains(name);
        }

        public void CheckAllWereFound()
        {
            if (wanted.Except(found).FirstOrDefault() is { } missing)
                throw NothingToExportException.Lacking(column, missing, found);
        }
    }
}
