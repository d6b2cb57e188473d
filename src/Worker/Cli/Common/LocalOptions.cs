using System.CommandLine;
using System.ComponentModel.DataAnnotations;
using System.Globalization;
using EnsMon.Analysis.Settings;
using EnsMon.Diagnostics.Localization;
using EnsMon.Worker.Configuration;

namespace EnsMon.Worker.Cli.Common;

/// <summary>The flags that override the local settings.</summary>
internal static class LocalOptions
{
    private static readonly Option<string[]> At = new("--at")
    {
        Description = "Solve the local analysis at a point; may be repeated. A level may follow. On a toy model's ring, give one position.",
        HelpName = "LAT,LON",
    };

    private static readonly (Option<string> Flag, string Key)[] Localization =
    [
        Flag("--cutoff-km", "D", "local.cutoff_km", "The filter's localization cut-off: where the weight reaches zero. 'auto' infers it."),
        Flag("--ring-cutoff", "SHARE", "local.ring_cutoff", "The cut-off for a toy model, as a share of its ring."),
        .. SystemTerms.All.Select(term =>
            Flag($"--{term.Key.Replace('_', '-')}", term.Unit, $"local.{term.Key}", $"In place of --cutoff-km: {term.Meaning}")),
        Flag("--taper", "NAME", "local.taper", "The filter's taper: gaspari-cohn, gaussian or enkf-c. Default: by the files' system."),
    ];

    private static readonly (Option<string> Flag, string Key)[] Map =
    [
        Flag("--grid-points", "N", "local.grid.points", "Points of the equal-area map of local analyses. Default: 500."),
        Flag("--lambda-folder", "DIR", "lambda_folder", "Write each cycle's map of mean λ here, as NetCDF."),
    ];

    public static Command WithCutoffOptions(this Command command)
    {
        foreach (var (flag, _) in Localization)
            command.Add(flag);
        return command;
    }

    public static Command WithLocalOptions(this Command command)
    {
        command.WithCutoffOptions().Add(At);
        foreach (var (flag, _) in Map)
            command.Add(flag);
        return command;
    }

    /// <summary>The settings of the stream that a command's paths belong to, with every flag applied.</summary>
    /// <param name="flags">A command's own flags, each with the setting that it overrides.</param>
    public static StreamSettings LoadStream(this ParseResult parsed, params (Option<string> Flag, string Key)[] flags) =>
        parsed.LoadStream(parsed.GetPaths(), flags);

    /// <summary>The flags of localization that the command line has.</summary>
    public static List<string> GivenLocalFlags(this ParseResult parsed) =>
        [.. Localization.Where(entry => parsed.GetValue(entry.Flag) is not null).Select(entry => entry.Flag.Name)];

    /// <summary>Those, and the flags that ask for local analyses.</summary>
    public static List<string> GivenAnalysisFlags(this ParseResult parsed) =>
    [
        .. Localization.Concat(Map).Select(Option (entry) => entry.Flag).Append(At)
            .Where(flag => parsed.GetResult(flag) is not null).Select(flag => flag.Name),
    ];

    public static StreamSettings LoadStream(this ParseResult parsed, string[] paths, params (Option<string> Flag, string Key)[] flags) =>
        parsed.WithPoints(parsed.ChooseStream(paths, flags), infersByDefault: false);

    /// <summary>The same for a command that infers the cut-off where none is set.</summary>
    public static StreamSettings LoadInferringStream(this ParseResult parsed, string[] paths) =>
        parsed.WithPoints(parsed.ChooseStream(paths, []), infersByDefault: true).InferringByDefault();

    /// <summary>With every flag applied to every stream, except the points of --at.</summary>
    public static Settings LoadLocalSettings(this ParseResult parsed, params (Option<string> Flag, string Key)[] flags)
    {
        if (parsed.GivenLocalFlags().Except(["--taper", "--ring-cutoff"]).ToList() is [var first, var second, ..])
            throw new UsageException($"{first} and {second} both give the cut-off; keep one.");
        return parsed.LoadSettings([.. Localization, .. Map, .. flags]);
    }

    /// <summary>Adds the points of --at, and refuses flags that need a cut-off where the stream will have none.</summary>
    public static StreamSettings WithPoints(this ParseResult parsed, StreamSettings stream, bool infersByDefault)
    {
        var local = (infersByDefault ? stream.InferringByDefault() : stream).Local;
        var hasCutoff = local.HasCutoff || local.Infers;
        if (!hasCutoff && Array.Find(Map, entry => parsed.GetValue(entry.Flag) is not null).Flag is { } flag)
            throw new UsageException($"{flag.Name} needs the filter's cut-off: add --cutoff-km D, or set local.cutoff_km.");
        var points = (parsed.GetValue(At) ?? []).Select(text => ParsePoint(text, local));
        return stream with { Local = stream.Local with { Probes = [.. points, .. local.Probes] } };
    }

    private static StreamSettings ChooseStream(this ParseResult parsed, string[] paths, (Option<string> Flag, string Key)[] flags)
    {
        var stream = parsed.LoadLocalSettings(flags).StreamFor(parsed.GetValue(CommonOptions.Stream), paths.FirstOrDefault());
        CovarianceFiles.Check(stream);
        return stream;
    }

    private static (Option<string>, string) Flag(string name, string value, string key, string description) =>
        (new Option<string>(name) { HelpName = value, Description = description }, key);

    private static Probe ParsePoint(string text, LocalSettings local)
    {
        var numbers = Array.ConvertAll(text.Replace('−', '-').Split(','), part =>
            double.TryParse(part, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) ? number : double.NaN);
        var probe = (Array.TrueForAll(numbers, double.IsFinite) ? numbers : []) switch
        {
            [>= 0 and <= 1 and var position] => new Probe { Position = position },
            [var lat, var lon] => new Probe { Lat = lat, Lon = lon },
            [var lat, var lon, var level] => new Probe { Lat = lat, Lon = lon, Level = level },
            _ => throw new UsageException($"--at {text}: expected LAT,LON in degrees north and east, such as -33.9,151.2."),
        };
        return Problem(probe, local) is { } problem ? throw new UsageException($"--at {text}: {problem}.") : probe;
    }

    private static string? Problem(Probe probe, LocalSettings local) => probe switch
    {
        { Lat: < -90 or > 90 } => "the latitude comes first, and lies from -90 to 90",
        { Lon: < -360 or > 360 } => "the longitude lies from -360 to 360",
        { Position: null } when local.CutoffKm is null && !local.Infers =>
            "a point needs the filter's cut-off: add --cutoff-km D, or set local.cutoff_km",
        { Position: not null } when local.RingCutoff is null && !local.Infers =>
            "expected LAT,LON; one number is a position on a ring, and needs --ring-cutoff",
        _ => (local with { Probes = [probe] }).Validate(new ValidationContext(local)).FirstOrDefault()?.ErrorMessage,
    };
}
