using EnsMon.Ingest.NetCdfObservations;

namespace EnsMon.Ingest.Dwd;

/// <summary>Which report each row of the body belongs to. The header may list the reports in any order.</summary>
internal sealed class ReportIndex
{
    // In the order of the body, without the reports that have no observations.
    private readonly int[] firstRows, reports;
    private readonly long rows;

    /// <summary>Refuses the file unless the reports cover the body exactly once.</summary>
    /// <param name="starts">From 1 in the LETKF's files, and from 0 in COSMO's.</param>
    public ReportIndex(Column starts, Column lengths, long rows, string path)
    {
        this.rows = rows;
        var spans = Spans(starts, lengths, path).OrderBy(span => span.Start).ToList();
        var origin = spans is [{ Start: 0 }, ..] ? 0 : 1;
        long next = origin;
        foreach (var (start, length, report) in spans)
        {
            if (start != next)
                throw new InputException(path, $"it is damaged: i_body of report {report + 1:N0} is {start:N0}, where {next:N0} is due");
            next += length;
        }
        if (next - origin != rows)
            throw new InputException(path, $"it is damaged: its reports have {next - origin:N0} observations, but n_body is {rows:N0}");
        firstRows = [.. spans.Select(span => span.Start - origin)];
        reports = [.. spans.Select(span => span.Report)];
    }

    /// <summary>Each row's place within its report, from 0.</summary>
    public Column Places => new ComputedColumn(rows, range =>
        [.. SpansOf(range).Select((span, i) => (double)(range.First + i - firstRows[span]))]);

    /// <summary>A column of the header, with each report's value repeated for its observations.</summary>
    public Column Spread(Column header) => new ComputedColumn(rows, range => Spread(range, header.Read));

    /// <summary>The same for some rows of the body, and values of any kind.</summary>
    public T[] Spread<T>(RowRange range, Func<RowRange, T[]> readHeader)
    {
        var wanted = Array.ConvertAll(SpansOf(range), span => reports[span]);
        var first = wanted.Min();
        var values = readHeader(new RowRange(first, wanted.Max() + 1 - first));
        return Array.ConvertAll(wanted, report => values[report - first]);
    }

    private static IEnumerable<(int Start, int Length, int Report)> Spans(Column starts, Column lengths, string path)
    {
        foreach (var range in RowRange.Blocks(starts.Rows, 1))
        {
            var (start, length) = (starts.Read(range), lengths.Read(range));
            for (var i = 0; i < range.Count; i++)
            {
                var report = (int)range.First + i;
                if (length[i] == 0)
                    continue;
                if (!(start[i] >= 0 && length[i] > 0))
                    throw new InputException(path, $"it is damaged or still being written: report {report + 1:N0} has no i_body or l_body");
                yield return ((int)start[i], (int)length[i], report);
            }
        }
    }

    private int[] SpansOf(RowRange range)
    {
        var found = Array.BinarySearch(firstRows, (int)range.First);
        var (spans, span) = (new int[range.Count], found < 0 ? ~found - 1 : found);
        for (var i = 0; i < spans.Length; i++)
        {
            if (span + 1 < firstRows.Length && firstRows[span + 1] == range.First + i)
                span++;
            spans[i] = span;
        }
        return spans;
    }
}
