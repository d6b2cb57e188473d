using System.CommandLine;
using EnsMon.Analysis.Settings;
using EnsMon.Diagnostics.Covariance;
using EnsMon.Ingest;
using EnsMon.Ingest.Covariance;
using EnsMon.Worker.Cli.Common;
using EnsMon.Worker.Configuration;

namespace EnsMon.Worker.Cli.Recondition;

/// <summary>What <c>recondition</c> was asked to do, checked.</summary>
internal sealed class ReconditionOptions
{
    private static readonly Argument<string?> FileArgument = new("FILE")
    {
        Description = "UFO's NetCDF, GSI's Rcov, or CSV. Without it, R is estimated from --observations, or else from the database.",
        Arity = ArgumentArity.ZeroOrOne,
    };

    private static readonly Option<string> MethodOption =
        Text("--method", "ridge|min-eigenvalue|inflate", "Without it, the matrix is only described.");
    private static readonly Option<string> KappaOption = Text("--kappa", "K", "The largest condition number to allow.");
    private static readonly Option<string> AlphaOption =
        Text("--alpha", "A", "The factor by which inflate multiplies each standard deviation.");
    private static readonly Option<bool> CompareOption = new("--compare") { Description = "Show all three methods over a range of kappa." };
    private static readonly Option<string> OutOption =
        Text("--out", "FILE", "Write the result: NetCDF for .nc, CSV for .csv, otherwise Rcov.");
    private static readonly Option<string> FormatOption = Text("--format", "netcdf|rcov|csv", "The format of --out, whatever its name.");
    private static readonly Option<string> NctotOption =
        Text("--nctot", "N", "For an Rcov header: how many channels the instrument has in satinfo.");
    private static readonly Option<bool> ForceOption =
        new("--force") { Description = "Let --out replace an input, or a file that is no matrix." };
    private static readonly Option<string> TypeOption = Text("--type", "PATTERN", "The instrument, where there are several.");
    private static readonly Option<string> FromOption =
        Text("--from", "TIME", "The first cycle of an estimate, such as 2024-03-18T12:00Z.");
    private static readonly Option<string> ToOption = Text("--to", "TIME", "The last cycle of an estimate.");

    private static readonly Option<string[]> ObservationsOption = new("--observations")
    {
        Description = "Cycle files or folders. The latest cycle shows each matrix's effect on DFS.",
        HelpName = "PATH",
    };

    private readonly ParseResult parsed;

    private ReconditionOptions(ParseResult parsed)
    {
        this.parsed = parsed;
        Settings = parsed.LoadSettings();
        Stream = Settings.StreamFor(parsed.GetValue(CommonOptions.Stream), Observations.FirstOrDefault());
        Kappa = parsed.Read<double>(KappaOption);
        From = parsed.ReadCycle(FromOption);
        To = parsed.ReadCycle(ToOption);
        Format = parsed.Read<MatrixFormat>(FormatOption);
        Nctot = parsed.Read<int>(NctotOption);
        var method = parsed.Read<ReconditionMethod>(MethodOption);
        var alpha = parsed.Read<double>(AlphaOption);
        var choice = new ReconditionSettings { Method = method, Kappa = Kappa, Alpha = alpha };
        if (Problem(choice) is { } problem)
            throw new UsageException($"{problem}. See --help.");
        if (choice is { Method: null, Problem: not null } && !Compare)
            Terminal.Warning("without --method the matrix is only described");
        How = choice.ToReconditioning();
    }

    public Settings Settings { get; }

    public StreamSettings Stream { get; }

    public Reconditioning? How { get; }

    public double? Kappa { get; }

    public DateTime? From { get; }

    public DateTime? To { get; }

    public MatrixFormat? Format { get; }

    public int? Nctot { get; }

    public string? File => parsed.GetValue(FileArgument);

    public string[] Observations => parsed.GetValue(ObservationsOption) ?? [];

    public string? Type => parsed.GetValue(TypeOption);

    public string? Out => parsed.GetValue(OutOption);

    public bool NamesStream => parsed.GetValue(CommonOptions.Stream) is not null;

    public bool Compare => parsed.GetValue(CompareOption);

    public bool Force => parsed.GetValue(ForceOption);

    public bool Json => parsed.GetValue(CommonOptions.Json);

    public static void AddTo(Command command)
    {
        command.Add(FileArgument);
        Option[] options =
        [
            MethodOption, KappaOption, AlphaOption, CompareOption, OutOption, FormatOption, NctotOption, ForceOption, CommonOptions.Json,
            ObservationsOption, CommonOptions.Database, CommonOptions.Stream, TypeOption, FromOption, ToOption,
        ];
        Array.ForEach(options, command.Add);
        command.WithSettings();
    }

    public static ReconditionOptions Read(ParseResult parsed) => new(parsed);

    public bool InWindow(DateTime cycle) => !(cycle < From || cycle > To);

    private static Option<string> Text(string name, string helpName, string description) =>
        new(name) { Description = description, HelpName = helpName };

    private string? Problem(ReconditionSettings choice) => this switch
    {
        { File: ['-', ..] } when !Path.Exists(File) => $"Unknown option '{File}'",
        { Out: "" } or { File: "" } => "A file's name is empty",
        { Nctot: < 1 or > InputLimits.Channels } => $"--nctot must lie between 1 and {InputLimits.Channels}",
        _ when From > To => "--from is later than --to",
        _ when choice.Method is not null => choice.Problem,
        { Compare: true, Kappa: { } kappa } => new Reconditioning(ReconditionMethod.Ridge, kappa).Problem,
        // The matrix would be written unchanged, which cannot be what was meant.
        { Out: not null } => choice.Problem,
        _ => null,
    };
}
