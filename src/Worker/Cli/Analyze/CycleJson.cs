using EnsMon.Analysis.Cycles;
using EnsMon.Diagnostics.Health;
using EnsMon.Diagnostics.Health.Verdicts;
using EnsMon.Diagnostics.Reports;
using EnsMon.Diagnostics.State;
using EnsMon.Diagnostics.Statistics;
using EnsMon.Diagnostics.Transform;

namespace EnsMon.Worker.Cli.Analyze;

internal sealed class CycleJson(AnalyzedCycle cycle)
{
    private readonly CycleReport report = cycle.Report;
    private readonly Assessment assessment = cycle.Assessment;

    public DateTime Time => report.Time;
    public VerdictLevel Verdict => assessment.Level;
    public string VerdictText => assessment.Text;
    public IReadOnlyList<UnknownReason> Reasons => assessment.Reasons;
    public int? Members => report.Members;
    public long Total => report.Totals.Total;
    public long Used => report.Totals.Used;
    public long Rejected => new ObservationStatistics(report.Totals).Rejected;
    public bool Partial => report.Partial;
    public DfsEstimator? Headline => report.Headline;
    public DfsEstimates Dfs => ReportSums.Global(report).Dfs;
    public StatisticValues Statistics => new(statistic => statistic.InCycleJson ? statistic.Of(report.Totals) : null);
    public TransformSummary? Transform => report.Transform;
    public IEnumerable<GroupJson> Types => report.Types.Select(type => GroupJson.OfType(type, report));
    public IEnumerable<GroupJson>? Categories =>
        report.Types.Any(type => type.Category != type.Type) ? GroupJson.OfCategories(report) : null;
    public IEnumerable<LocalPointJson> Local => report.Local?.Points.Select(point => new LocalPointJson(point)) ?? [];
    public LocalMapJson? LocalMap => report.Local is { } local ? new LocalMapJson(local) : null;
    public FilterJson? Filter => report.Filter is { } fit ? new FilterJson(fit) : null;
    public IEnumerable<CovarianceJson> Covariances => report.Covariances.Select(covariance => new CovarianceJson(covariance));
    public IEnumerable<DesroziersJson> Desroziers => report.Desroziers.Select(sums => new DesroziersJson(sums));
    public IReadOnlyList<StateSpread> State => report.State;
    public DetailJson? Detail => report.Detail is { } detail ? new DetailJson(detail, cycles: 1, everyStation: false) : null;
    public IReadOnlyList<Finding> Findings => cycle.Verdict.Findings;
    public IEnumerable<string> Warnings => report.Notes.Where(note => note.IsWarning).Select(note => note.Message);
    public IReadOnlyList<Note> Notes => report.Notes;
    public IEnumerable<string> Files => report.Sources.Select(source => source.Path);
}
