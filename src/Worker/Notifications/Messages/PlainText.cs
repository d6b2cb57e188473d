using System.Globalization;
using System.Text;

namespace EnsMon.Worker.Notifications.Messages;

internal static class PlainText
{
    /// <summary>One line of bounded length, with no control codes or changes of direction. A name from a file may hold anything.</summary>
    public static string Line(string text, int longest = 600)
    {
        var letters = text.EnumerateRunes().Take(longest + 1).Select(letter => IsVisible(letter) ? letter.ToString() : " ").ToList();
        return letters.Count > longest ? string.Concat(letters[..(longest - 1)]) + "…" : string.Concat(letters);
    }

    private static bool IsVisible(Rune letter) => Rune.GetUnicodeCategory(letter) is not
        (UnicodeCategory.Control or UnicodeCategory.Format or UnicodeCategory.LineSeparator or UnicodeCategory.ParagraphSeparator);
}
