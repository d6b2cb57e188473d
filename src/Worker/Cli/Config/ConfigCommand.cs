using System.CommandLine;
using EnsMon.Worker.Cli.Common;
using EnsMon.Worker.Configuration;

namespace EnsMon.Worker.Cli.Config;

internal static class ConfigCommand
{
    public static Command Create()
    {
        var show = new Command("show", "Print the settings in force, defaults included, with no password.")
        {
            CommonOptions.Database,
            CommonOptions.Urls,
        };
        show.SetAction(parsed => Console.Out.Write(SettingsYaml.Write(parsed.LoadSettings())));
        show.WithSettings().WithExamples("ensmon config show --config ensmon.yaml");
        return new Command("config", "Work with the configuration.") { show }
            .WithExamples("ensmon config show");
    }
}
