using System.CommandLine;

namespace EnsMon.Worker.Cli;

/// <summary>The commands for one job, which the program's help lists together.</summary>
internal sealed record CommandGroup(string Job, params Command[] Commands)
{
    /// <summary>A command's line has the first sentence of its description. Its own help has the rest.</summary>
    public static string Help(RootCommand root, IReadOnlyList<CommandGroup> groups)
    {
        var width = groups.SelectMany(group => group.Commands).Max(command => command.Name.Length);
        string Line(Command command) => $"  {command.Name.PadRight(width)}  {command.Description!.Split(". ")[0].TrimEnd('.')}.";
        string[] paragraphs =
        [
            root.Description!,
            "Usage:\n  ensmon COMMAND [options]\n  ensmon COMMAND --help\n  ensmon --version",
            .. groups.Select(group => $"{group.Job}:\n{string.Join('\n', group.Commands.Select(Line))}"),
        ];
        return string.Join("\n\n", paragraphs) + "\n";
    }
}
