using EnsMon.Diagnostics.Health;
using EnsMon.Diagnostics.Health.History;
using EnsMon.Diagnostics.Health.Verdicts;
using EnsMon.Diagnostics.Reports;

namespace EnsMon.Analysis.Cycles;

internal sealed record AnalyzedCycle(CycleReport Report, Verdict Verdict)
{
    public bool IsMisdated { get; init; }

    public Assessment Assessment => Assessment.OfCycle(VitalsReader.Read(Report), Verdict, IsMisdated);

    public DatedCycle Dated { get; } = new(Report.Time, WrittenAt(Report));

    // A file server's clock may be ahead, but no file was written after it was read.
    private static DateTime WrittenAt(CycleReport report)
    {
        var now = DateTime.UtcNow;
        return report.Sources.Max(file => (DateTime?)file.Modified) is { } written && written < now ? written : now;
    }
}
