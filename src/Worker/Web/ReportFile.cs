using System.IO.Compression;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using EnsMon.Worker.Web.Api;

namespace EnsMon.Worker.Web;

/// <summary>The page as one file that loads nothing: its assets are data URLs, and the API's answers are packed into it.</summary>
internal static partial class ReportFile
{
    private const string MainScript = """<script type="module" src="main.js"></script>""";

    /// <param name="entry">The module that draws the page.</param>
    public static string Html(IReadOnlyList<RecordedAnswer> answers, string entry = "main.js")
    {
        // A module in a data URL has no folder, so each imports the others by a bare name that this map resolves.
        var modules = PageAssets.Names.Where(name => name.EndsWith(".js", StringComparison.Ordinal) && name != "echarts.js")
            .ToDictionary(name => Path.GetFileName(name),
                name => DataUrl(name, RelativeImport().Replace(PageAssets.Text(name), "from '$1'")));
        var importMap = JsonSerializer.Serialize(new { imports = modules });
        var hash = Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(importMap)));
        var policy = $"default-src 'none'; script-src data: 'sha256-{hash}'; style-src data:; img-src data:; base-uri 'none'";
        RecordedAnswer land = new("land.json", new Dictionary<string, string?>(), JsonElement.Parse(PageAssets.Text("land.json")));
        var page = LinkedAsset().Replace(PageAssets.Text(PageAssets.Index), link => DataUrl(link.Value, PageAssets.Text(link.Value)));
        page = page.Replace("<title>", $"""<meta http-equiv="Content-Security-Policy" content="{policy}"><title>""");
        return page.Replace(MainScript, $"""
            <script type="importmap">{importMap}</script>
            <script type="application/gzip" id="recorded">{Pack([.. answers, land])}</script>
            <script type="module" src="{modules[entry]}"></script>
            """);
    }

    private static string DataUrl(string name, string text) =>
        $"data:{PageAssets.MediaType(name)};base64,{Convert.ToBase64String(Encoding.UTF8.GetBytes(text))}";

    private static string Pack(IReadOnlyList<RecordedAnswer> answers)
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Optimal))
            JsonSerializer.Serialize(gzip, answers, ApiEndpoint.Json);
        return Convert.ToBase64String(packed.ToArray());
    }

    [GeneratedRegex(@"from '\.[./\w]*/([\w-]+\.js)'")]
    private static partial Regex RelativeImport();

    [GeneratedRegex("""(?<=(?:href|src)=")(?:[\w-]+\.(?:css|svg)|echarts\.js)(?=")""")]
    private static partial Regex LinkedAsset();
}
