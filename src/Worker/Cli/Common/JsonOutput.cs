using System.Text.Encodings.Web;
using System.Text.Json;

namespace EnsMon.Worker.Cli.Common;

/// <summary>Prints a command's result for programs.</summary>
internal static class JsonOutput
{
    public static void Print(object value)
    {
        using var output = Console.OpenStandardOutput();
        var layout = new JsonWriterOptions { Indented = true, Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };
        using (var writer = new Utf8JsonWriter(output, layout))
            new JsonTree(writer).Write(value);
        output.WriteByte((byte)'\n');
    }
}
