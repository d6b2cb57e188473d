using System.Text;

namespace EnsMon.Worker.Exports;

/// <summary>
/// A table's rows, kept on disk until the last is known, so that memory does not grow with them.
/// Add them in the order of the first axis, and within a time grouped by the second.
/// </summary>
internal sealed class TableSpool : IDisposable
{
    private readonly FileStream file;
    private readonly BinaryWriter writer;

    /// <param name="output">The rows wait beside this file, since a cluster's /tmp is often small or held in memory.</param>
    public TableSpool(IReadOnlyList<TableColumn> columns, string output)
    {
        Columns = columns;
        var folder = Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(output))!).FullName;
        var path = Path.Combine(folder, $".ensmon-rows.{Guid.NewGuid():N}.tmp");
        file = new FileStream(path, FileMode.CreateNew, FileAccess.ReadWrite, FileShare.Delete, bufferSize: 1 << 16);
        // With no name, it leaves nothing behind even if the process is killed.
        File.Delete(path);
        writer = new BinaryWriter(file, Encoding.UTF8);
    }

    public IReadOnlyList<TableColumn> Columns { get; }

    public long Count { get; private set; }

    public void Add(object?[] row)
    {
        foreach (var cell in row)
        {
            writer.Write(cell is not null);
            if (cell is string text)
                writer.Write(text);
            else if (cell is DateTime time)
                writer.Write(time.Ticks);
            else if (cell is not null)
                writer.Write((double)cell);
        }
        Count++;
    }

    /// <summary>May be read more than once, but only after the last row was added.</summary>
    public IEnumerable<object?[]> Rows()
    {
        file.Position = 0;
        using var reader = new BinaryReader(file, Encoding.UTF8, leaveOpen: true);
        for (long row = 0; row < Count; row++)
            yield return [.. Columns.Select(column => reader.ReadBoolean() ? ReadCell(reader, column.Kind) : null)];
    }

    public void Dispose() => writer.Dispose();

    private static object ReadCell(BinaryReader reader, CellKind kind) => kind switch
    {
        CellKind.Text => reader.ReadString(),
        CellKind.Time => new DateTime(reader.ReadInt64(), DateTimeKind.Utc),
        _ => reader.ReadDouble(),
    };
}
