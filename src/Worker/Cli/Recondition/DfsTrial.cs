using EnsMon.Analysis.Cycles;
using EnsMon.Analysis.Errors;
using EnsMon.Analysis.Settings;
using EnsMon.Diagnostics.Covariance;
using EnsMon.Diagnostics.Grouping;
using EnsMon.Diagnostics.Observations;
using EnsMon.Diagnostics.Reports;
using EnsMon.Ingest;
using EnsMon.Ingest.Cycles;
using EnsMon.Worker.Cli.Common;
using EnsMon.Worker.Configuration;

namespace EnsMon.Worker.Cli.Recondition;

/// <summary>An instrument's DFS by the estimators that need no posterior, and so hold for any R.</summary>
/// <param name="Local">Null without a cut-off.</param>
internal sealed record TrialDfs(DateTime Cycle, double? Prior, double? Local, double? LocalStandardError);

/// <summary>Analyses the latest cycle again, as if the filter had used another R for one instrument.</summary>
internal sealed class DfsTrial : IDisposable
{
    private readonly StreamSettings stream;
    private readonly CyclePlan cycle;
    private readonly CovarianceSettings covariance;
    private readonly DirectoryInfo? scratch;
    private readonly HashSet<Note> warned = [];

    public DfsTrial(ReconditionOptions options, MatrixSource source)
    {
        stream = options.Stream with { Desroziers = new() { Enabled = false } };
        var plan = CyclePlanner.Plan(InputSelection.Describe(options.Observations, stream.Input));
        cycle = plan.Cycles.LastOrDefault(candidate => options.InWindow(candidate.Time))
            ?? throw new InputException(string.Join(", ", options.Observations), "no cycle was found. 'ensmon inspect' says what is there");
        if (source.Estimate is null)
        {
            var path = Path.GetFullPath(source.Name);
            var configured = stream.Covariances.FirstOrDefault(entry => entry.File == path) ?? new CovarianceSettings { File = path };
            covariance = configured with { Types = options.Type is { } type ? [type] : configured.Types };
            if (covariance.Types.Count == 0)
                throw new UsageException("--observations needs --type, to say whose errors the matrix describes.");
            return;
        }
        scratch = Directory.CreateTempSubdirectory("ensmon-");
        var file = Path.Combine(scratch.FullName, "estimate.csv");
        covariance = new CovarianceSettings { File = file, Types = [source.Name], Use = MatrixUse.Covariance };
        source.File.Write(covariance.File);
    }

    /// <summary>With the errors of the files, and the stream's own covariances.</summary>
    public TrialDfs? AsConfigured() => Analyze(stream.Covariances);

    /// <param name="how">Null for the matrix as it is.</param>
    public TrialDfs? Run(Reconditioning? how)
    {
        var inflates = how?.Method == ReconditionMethod.Inflate;
        var trial = covariance with
        {
            Method = how?.Method,
            Kappa = inflates ? null : how?.Parameter,
            Alpha = inflates ? how?.Parameter : null,
            Assimilated = how is null ? AssimilatedMatrix.File : AssimilatedMatrix.Reconditioned,
        };
        return ConfiguredCovariance.Load(trial).Assimilated is null ? null : Analyze([trial, .. stream.Covariances]);
    }

    public void Dispose() => scratch?.Delete(recursive: true);

    private TrialDfs? Analyze(IReadOnlyList<CovarianceSettings> covariances)
    {
        var outcome = new CycleAnalyzer(stream with { Covariances = covariances }).Analyze(cycle);
        if (outcome.Refused is [var bad, ..])
            throw new InputException(bad.Path, bad.Problem ?? "it cannot be read");
        var report = outcome.Report!;
        foreach (var note in report.Notes.Where(BearsOnTrial))
        {
            if (warned.Add(note))
                Terminal.Warning(note.Message);
        }
        var sums = ReportSums.Of([.. report.Types.Where(IsTried)]);
        return (sums.Dfs.Prior ?? sums.LocalDfs) is null
            ? null
            : new TrialDfs(report.Time, sums.Dfs.Prior, sums.LocalDfs, sums.LocalDfsStandardError);
    }

    private bool BearsOnTrial(Note note) => note.Kind switch
    {
        NoteKinds.NoTransform or NoteKinds.LostToRounding => true,
        // A trial uses no posterior.
        NoteKinds.CorrelatedPosteriorDfs => false,
        _ => note.Path == covariance.File,
    };

    private bool IsTried(TypeReport type) =>
        type.Region == Region.GlobalName && covariance.Types.Any(pattern => TypePattern.Matches(pattern, type.Type));
}
