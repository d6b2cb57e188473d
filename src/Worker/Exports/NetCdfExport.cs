using EnsMon.Ingest.Cycles;
using EnsMon.Ingest.NetCdf;

namespace EnsMon.Worker.Exports;

/// <summary>A table as CF NetCDF: its axes are dimensions, and each other column is a variable along them.</summary>
internal static class NetCdfExport
{
    public static void Write(string path, TableSpool table, string title) => NetCdfWriter.Write(path, file =>
    {
        file.AddAttribute("Conventions", "CF-1.8");
        file.AddAttribute("title", title);
        file.AddAttribute(OwnExport.Attribute, OwnExport.Mark);
        var grid = TableGrid.Of(table);
        foreach (var (dimension, length) in grid.Dimensions.Zip(grid.Shape))
            file.AddDimension(dimension, checked((int)length));
        foreach (var axis in grid.Axes)
            AddWhole(file, table.Columns[axis.Column], [table.Columns[axis.Column].Name], axis.Values);
        var first = table.Rows().First();
        var variables = new List<Variable>();
        foreach (var (place, column) in table.Columns.Index())
        {
            if (column.Role == ColumnRole.Constant)
                AddWhole(file, column, [], [first[place]!]);
            else if (column.Role == ColumnRole.Value || grid.Axes.Count == 0)
                variables.Add(Define(file, column, place, grid));
        }
        Fill(file, table, grid, variables);
    });

    private static void AddWhole(NetCdfWriter file, TableColumn column, string[] dimensions, IReadOnlyList<object> values)
    {
        if (column.Kind == CellKind.Text)
            file.AddStrings(column.Name, dimensions, [.. values.Cast<string>()], AttributesOf(column));
        else if (column.Kind == CellKind.WholeNumber)
            file.AddVariable<int>(column.Name, dimensions, [.. values.Select(value => (int)(double)value)], AttributesOf(column));
        else
            file.AddVariable<double>(column.Name, dimensions, [.. values.Select(Number)], AttributesOf(column));
    }

    // Counts are doubles too, so that a group which a cycle lacks is NaN in every variable.
    private static Variable Define(NetCdfWriter file, TableColumn column, int place, TableGrid grid)
    {
        var attributes = AttributesOf(column);
        var isText = column.Kind == CellKind.Text;
        var id = isText
            ? file.DefineChunked<nint>(column.Name, grid.Dimensions, grid.Chunk, attributes)
            : file.DefineChunked<double>(column.Name, grid.Dimensions, grid.Chunk, [("_FillValue", double.NaN), .. attributes]);
        return new Variable(place, id, isText ? null : new double[grid.ChunkSize], isText ? new string?[grid.ChunkSize] : null);
    }

    private static void Fill(NetCdfWriter file, TableSpool table, TableGrid grid, List<Variable> variables)
    {
        long[]? open = null;
        void Flush() => variables.ForEach(variable => variable.Write(file, open!, grid.CountsFrom(open!)));
        long number = 0;
        foreach (var row in table.Rows())
        {
            var (start, offset) = grid.Locate(row, number++);
            if (open is null || !start.SequenceEqual(open))
            {
                if (open is not null)
                    Flush();
                variables.ForEach(variable => variable.Clear());
                open = start;
            }
            foreach (var variable in variables)
                variable.Set(offset, row[variable.Column]);
        }
        Flush();
    }

    private static double Number(object? cell) =>
        cell is DateTime time ? (time - DateTime.UnixEpoch).TotalSeconds : (double?)cell ?? double.NaN;

    private static (string, object)[] AttributesOf(TableColumn column) => column.Kind switch
    {
        // Toy models count from 1601.
        CellKind.Time => [.. column.Attributes, ("units", "seconds since 1970-01-01 00:00:00"), ("calendar", "proleptic_gregorian")],
        CellKind.Flag => [.. column.Attributes, ("comment", "1 for true, 0 for false")],
        _ => [.. column.Attributes],
    };

    /// <summary>A column with the chunk that is being filled, of numbers or of texts.</summary>
    private sealed record Variable(int Column, int Id, double[]? Numbers, string?[]? Texts)
    {
        public void Clear()
        {
            Numbers.AsSpan().Fill(double.NaN);
            Texts.AsSpan().Clear();
        }

        public void Set(int offset, object? cell)
        {
            if (Numbers is null)
                Texts![offset] = (string?)cell;
            else
                Numbers[offset] = Number(cell);
        }

        public void Write(NetCdfWriter file, long[] start, long[] counts)
        {
            if (Numbers is null)
                file.WriteStrings(Id, start, counts, Texts!);
            else
                file.WritePart(Id, start, counts, Numbers);
        }
    }
}
