using System.Globalization;

namespace EnsMon.Worker.Web.Lacks;

/// <summary>The command that has the daemon compute some stored cycles again.</summary>
internal static class RetryLine
{
    public static string For(string stream, DateTime from, DateTime to) =>
        $"ensmon retry --stream {ForShell(stream)} --from {Time(from)} --to {Time(to)}";

    private static string Time(DateTime time) => time.ToString("yyyy-MM-dd'T'HH:mm:ss.FFFFFFF'Z'", CultureInfo.InvariantCulture);

    private static string ForShell(string word) =>
        word.All(letter => char.IsAsciiLetterOrDigit(letter) || "_-./".Contains(letter)) ? word : $"'{word.Replace("'", @"'\''")}'";
}
