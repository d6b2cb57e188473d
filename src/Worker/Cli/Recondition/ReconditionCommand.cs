using System.CommandLine;
using EnsMon.Diagnostics.Covariance;
using EnsMon.Ingest;
using EnsMon.Worker.Cli.Common;
using EnsMon.Worker.Configuration;

namespace EnsMon.Worker.Cli.Recondition;

internal static class ReconditionCommand
{
    public static Command Create()
    {
        var command = new Command("recondition", "Report the conditioning of an observation error covariance, and improve it.");
        ReconditionOptions.AddTo(command);
        command.SetAction((parsed, cancellation) => RunAsync(ReconditionOptions.Read(parsed), cancellation));
        return command.WithExamples(
            "ensmon recondition Rcov_iasibland --compare",
            "ensmon recondition Rcov_iasibland --method ridge --kappa 25 --out iasi.nc",
            "ensmon recondition --database ensmon.db --type 'iasi_metop-b' --from 2024-03-01 --method min-eigenvalue --kappa 100",
            "ensmon recondition --observations /data/enkf --type 'iasi*' --compare --set local.cutoff_km=1250");
    }

    private static async Task<int> RunAsync(ReconditionOptions options, CancellationToken cancellation)
    {
        var source = await MatrixSource.LoadAsync(options, cancellation);
        CheckPossible(options, source);
        using var trial = options.Observations.Length > 0 ? new DfsTrial(options, source) : null;
        var after = options.How?.Apply(source.Matrix);
        var result = new ReconditionJson(source, after, trial?.Run(null))
        {
            Chosen = options.How is { } how ? Candidate.Of(how, source.Matrix, trial) : null,
            Comparison = options.Compare ? Candidate.Sweep(source.Matrix, options.Kappa, trial) : null,
            DfsAsConfigured = trial?.AsConfigured(),
            Written = options.Out is null ? null : MatrixOutput.Write(options, source, after ?? source.Matrix),
        };
        if (options.Json)
            JsonOutput.Print(result);
        else
            ReconditionTables.Print(result);
        return source.Status;
    }

    private static void CheckPossible(ReconditionOptions options, MatrixSource source)
    {
        if ((options.How is not null || options.Compare) && Reconditioning.WhyBeyondRepair(source.Matrix) is { } hopeless)
            throw new InputException(source.Name, hopeless);
        var compared = options is { Compare: true, Kappa: { } kappa } ? new Reconditioning(ReconditionMethod.Ridge, kappa) : null;
        if ((options.How?.ProblemWith(source.Matrix) ?? compared?.ProblemWith(source.Matrix)) is { } problem)
            throw new UsageException($"{source.Name}: {problem}.");
    }
}
