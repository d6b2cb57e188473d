using EnsMon.Diagnostics.Observations;
using EnsMon.Ingest.NetCdfObservations;

namespace EnsMon.Ingest.PlainNetCdf;

/// <summary>What the filter did with each observation: from qc, by a mapping or its CF flag attributes, and from outlier.</summary>
internal sealed class PlainFlags
{
    private static readonly string[] OutlierWords = ["outlier", "gross", "background_check", "first_guess_check"];
    private static readonly string[] MonitoredWords = ["monitored", "passive", "evaluate"];

    // As in "passed_gross_check" or "not_an_outlier".
    private static readonly string[] DenyingWords = ["passed", "not", "no", "non"];

    private readonly Column? outlier;
    private readonly IReadOnlyList<int> used, monitored, outliers;

    public PlainFlags(PlainFile file)
    {
        var mapping = file.Mapping;
        var qc = file.Variable(mapping.Qc, "qc");
        Qc = qc is null ? null : file.Column(qc);
        outlier = file.Column(null, "outlier");
        var meanings = qc is null ? [] : PlainFile.FlagMeanings(qc).ToList();
        int[] Meaning(string[] words) => [.. meanings.Where(flag => Means(flag.Meaning, words)).Select(flag => (int)flag.Value)];
        used = mapping.QcUsed;
        outliers = mapping.QcOutlier.Count > 0 ? mapping.QcOutlier : [.. Meaning(OutlierWords).Except(mapping.QcMonitored)];
        monitored = mapping.QcMonitored.Count > 0 ? mapping.QcMonitored : [.. Meaning(MonitoredWords).Except(outliers)];
    }

    public Column? Qc { get; }

    /// <summary>1 where qc says that an observation was used.</summary>
    public Column? Used => Qc is null ? null : new MappedColumn(Qc, flag => StatusOf(flag) == ObservationStatus.Used ? 1 : 0);

    public bool MarksOutliers => outlier is not null || (Qc is not null && outliers.Count > 0);

    public void Apply(RowRange range, Span<ObservationStatus> status)
    {
        var flags = Qc?.Read(range) ?? [];
        for (var i = 0; i < flags.Length; i++)
            status[i] = StatusOf(flags[i]);
        var marks = outlier?.Read(range) ?? [];
        for (var i = 0; i < marks.Length; i++)
        {
            if (marks[i] > 0)
                status[i] = ObservationStatus.Outlier;
        }
    }

    private static bool Means(string meaning, string[] words) =>
        words.Any(word => meaning.Contains(word, StringComparison.OrdinalIgnoreCase))
            && !meaning.Split('_', '-').Intersect(DenyingWords, StringComparer.OrdinalIgnoreCase).Any();

    private ObservationStatus StatusOf(double flag) =>
        !double.IsInteger(flag) ? ObservationStatus.QualityControl
        : used.Contains((int)flag) ? ObservationStatus.Used
        : monitored.Contains((int)flag) ? ObservationStatus.Monitored
        : outliers.Contains((int)flag) ? ObservationStatus.Outlier
        : ObservationStatus.QualityControl;
}
