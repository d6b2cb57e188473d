using EnsMon.Diagnostics.Tuning.Advising;
using Spectre.Console;

namespace EnsMon.Worker.Cli.Common;

/// <summary>Tuning advice in the terminal, as <c>tune</c> and <c>whatif</c> print it.</summary>
internal static class AdviceText
{
    private const int Width = 120;
    private const int MostLines = 4;

    /// <param name="label">Goes before the first line, and its width before the others.</param>
    /// <param name="inFull">Prints every line of configuration, however many.</param>
    public static void Print(TuningAdvice advice, string label, bool inFull = true)
    {
        var indent = new string(' ', label.Length);
        var callsForAction = advice.IsChange || advice.Action == TuningAction.Mend;
        Paragraph(label, advice.Text, callsForAction ? new Style(decoration: Decoration.Bold) : Style.Plain);
        if (advice.Assumes is { } assumes)
            Paragraph(indent, $"This assumes {assumes}.");
        var lines = advice.Lines ?? [];
        foreach (var line in inFull ? lines : lines.Take(MostLines))
            Terminal.Line($"{indent}    {line}");
        if (!inFull && lines.Count > MostLines)
            Terminal.Line($"{indent}--detail prints {lines.Count - MostLines} more.");
    }

    /// <summary>Folds the text at spaces, and indents it under itself.</summary>
    public static void Paragraph(string label, string text, Style? style = null)
    {
        // A number stays with its unit.
        var words = text.Replace(" %", "\0%").Replace(" km", "\0km").Replace("× ", "×\0").Split(' ');
        var line = label;
        foreach (var word in words)
        {
            if (line.Length > label.Length && line.Length + word.Length > Width)
            {
                Terminal.Line(line.TrimEnd(), style);
                line = new string(' ', label.Length);
            }
            line += word.Replace('\0', ' ') + " ";
        }
        Terminal.Line(line.TrimEnd(), style);
    }
}
