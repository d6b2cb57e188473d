using System.Text.Json;
using EnsMon.Diagnostics.Comparing.Results;
using EnsMon.Worker.Web.Api;

namespace EnsMon.Worker.Web;

/// <summary>The page's Compare view of one comparison, as a file that loads nothing.</summary>
internal static class ComparisonHtml
{
    public static string Of(ComparisonReport report)
    {
        var body = JsonSerializer.SerializeToElement(new Listing<ComparisonReport>([report]), ApiEndpoint.Json);
        return ReportFile.Html([new RecordedAnswer("compare", new Dictionary<string, string?>(), body)], entry: "compare-file.js");
    }
}
