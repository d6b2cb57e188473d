using System.CommandLine;
using EnsMon.Worker.Cli.Common;
using EnsMon.Worker.Configuration;

namespace EnsMon.Worker.Cli.Simulate;

internal static class SimulateCommand
{
    public static Command Create()
    {
        var folder = new Argument<string>("DIR") { Description = "A new or empty folder to write to." };
        var diurnal = new Option<bool>("--diurnal") { Description = "Let most sondes and many aircraft report only at 00 and 12 UTC." };
        var flags = Flags(new SimulationOptions());
        var command =
            new Command("simulate", "Run a twin experiment with an LETKF, and write its simulated cycles as JEDI would.") { folder };
        foreach (var option in (Option[])[.. flags, diurnal, CommonOptions.Json])
            command.Add(option);
        command.SetAction(parsed =>
        {
            // The settings binder reads and checks the values, so that they are typed as in a configuration file.
            var given = flags.Where(flag => parsed.GetValue(flag) is not null)
                .Select(flag => new SettingOverride(flag.Name.TrimStart('-'), parsed.GetValue(flag)!, flag.Name));
            var options =
                SettingBinder.Bind<SimulationOptions>(given.Aggregate(new MapNode("simulate", []), (node, next) => next.ApplyTo(node)), "");
            var settings = options.ToSettings() with { DiurnalNetwork = parsed.GetValue(diurnal) };
            SimulationRun.Write(EmptyFolder(parsed.GetValue(folder)!), settings, options, parsed.GetValue(CommonOptions.Json));
            return ExitCode.Done;
        });
        return command.WithExamples(
            "ensmon simulate run",
            "ensmon simulate run --scenario collapse --onset 40 --recovery 60 --cycles 120 --pace 2s",
            "ensmon simulate run --cutoff-km 20000 --members 10 --json");
    }

    private static Option<string>[] Flags(SimulationOptions defaults) =>
    [
        Flag("--cycles", "N", $"How many six-hourly cycles to write. Default: {defaults.Cycles}."),
        Flag("--scenario", "healthy|collapse|divergence|missing-instrument", "What goes wrong. Default: healthy."),
        Flag("--onset", "CYCLE", "The scenario's first cycle, counted from 0. Default: half way."),
        Flag("--recovery", "CYCLE", "The cycle at which the healthy settings return. Default: never."),
        Flag("--seed", "N", $"Fixes the weather, the observations and the ensemble. Default: {defaults.Seed}."),
        Flag("--members", "K", $"The ensemble size. Default: {defaults.Members}."),
        Flag("--cutoff-km", "D", $"The filter's localization cut-off. Default: {defaults.CutoffKm}."),
        Flag("--inflation", "FACTOR", $"The factor on the prior variance. Default: {defaults.Inflation}."),
        Flag("--rtps", "ALPHA", "Posterior inflation by relaxation to the prior spread, from 0 to 1. Default: 0."),
        Flag("--start", "TIME", $"The time of the first cycle. Default: {defaults.Start:yyyy-MM-dd'T'HH:mm'Z'}."),
        Flag("--pace", "DURATION", "The wall-clock time between cycles, such as 2s. Default: none."),
        Flag("--states", "per-member|stacked|none", "How the state ensembles are written. Default: per-member."),
    ];

    private static Option<string> Flag(string name, string value, string description) =>
        new(name) { HelpName = value, Description = description };

    // Simulated cycles must never replace real ones, or mix with them.
    private static string EmptyFolder(string path)
    {
        if (path.Length == 0 || path.StartsWith('-'))
            throw new UsageException($"'{path}' is no folder to write to. See --help.");
        return File.Exists(path) || (Directory.Exists(path) && Directory.EnumerateFileSystemEntries(path).Any())
            ? throw new UsageException($"{path} is not an empty folder. Name a new one, so that simulated files cannot mix with others.")
            : path;
    }
}
