using EnsMon.Analysis.Text;
using EnsMon.Diagnostics.Reports;
using Spectre.Console;
using Spectre.Console.Rendering;

namespace EnsMon.Worker.Cli.Common;

/// <summary>Text for people. Whatever comes from users' files is shown as text, never as markup or control codes.</summary>
internal static class Terminal
{
    private static bool lastLineWasBlank;

    public static IAnsiConsole Out => field ??= Create();

    public static void Error(string message) => Console.Error.WriteLine($"ensmon: {Clean(message)}");

    public static void Warning(string message) => Error($"warning: {message}");

    public static void Line(string text = "", Style? style = null)
    {
        if (text.Length == 0 && lastLineWasBlank)
            return;
        lastLineWasBlank = text.Length == 0;
        if (style is null || Console.IsOutputRedirected)
            Console.Out.WriteLine(Clean(text));
        else
            Out.Write(new Paragraph().Append(Clean(text), style).Append("\n"));
    }

    /// <param name="when">Goes between the heading and the message.</param>
    public static void PrintNote(Note note, string when = "")
    {
        if (note.IsWarning)
            Line($"Warning{when}: {note.Message}", new Style(Color.Yellow));
        else
            Line($"Note{when}: {note.Message}", Style.Plain);
    }

    /// <summary>Prints a table. The first <paramref name="labels"/> columns are aligned left, and the others right.</summary>
    public static void Table(IReadOnlyList<string> headings, IEnumerable<IReadOnlyList<string>> rows, int labels = 1)
    {
        var cells = rows.Select(row => row.Select(Clean).ToList()).ToList();
        var table = new Table().Border(TableBorder.Simple);
        var width = 2;
        foreach (var (index, heading) in headings.Index())
        {
            var headingLines = heading.Split('\n').Select(Clean).ToList();
            var column = new TableColumn(new Text(string.Join('\n', headingLines))).NoWrap().Padding(0, 0, 1, 0);
            table.AddColumn(index < labels ? column : column.RightAligned());
            width += 2 + headingLines.Concat(cells.Select(row => row[index])).Max(text => text.GetCellWidth());
        }
        foreach (var row in cells)
            table.AddRow(row.Select(cell => new Text(cell)));
        // A narrow terminal may fold the lines, but no number is ever cut short.
        var options = RenderOptions.Create(Out) with { ConsoleSize = new Size(width, int.MaxValue) };
        var lines = Segment.SplitLines(((IRenderable)table).Render(options, width))
            .Select(line => string.Concat(line.Select(segment => segment.Text)).TrimEnd());
        Line();
        foreach (var line in lines.Where(line => line.Length > 0))
            Line(line);
        Line();
    }

    private static string Clean(string text) => Readable.WithoutControls(text);

    private static IAnsiConsole Create()
    {
        var console = AnsiConsole.Create(new AnsiConsoleSettings
        {
            Ansi = Console.IsOutputRedirected ? AnsiSupport.No : AnsiSupport.Detect,
            Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
        });
        console.Profile.Capabilities.Unicode = true;
        return console;
    }
}
