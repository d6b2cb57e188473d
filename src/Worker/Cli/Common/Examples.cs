using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using System.Runtime.CompilerServices;

namespace EnsMon.Worker.Cli.Common;

/// <summary>Adds a command's examples to the end of its help.</summary>
internal static class Examples
{
    private static readonly ConditionalWeakTable<Command, string[]> ByCommand = [];

    public static T WithExamples<T>(this T command, params string[] examples) where T : Command
    {
        ByCommand.AddOrUpdate(command, examples);
        return command;
    }

    /// <param name="rootHelp">Takes the place of the standard help of the program as a whole.</param>
    public static void ShowInHelp(RootCommand root, string rootHelp)
    {
        var help = root.Options.OfType<HelpOption>().Single();
        help.Action = new HelpWithExamples((HelpAction)help.Action!, rootHelp);
    }

    private sealed class HelpWithExamples(HelpAction standard, string rootHelp) : SynchronousCommandLineAction
    {
        public override bool ClearsParseErrors => true;

        public override int Invoke(ParseResult parseResult)
        {
            var output = parseResult.InvocationConfiguration.Output;
            if (parseResult.CommandResult.Command is RootCommand)
                output.WriteLine(rootHelp);
            else
                standard.Invoke(parseResult);
            if (ByCommand.TryGetValue(parseResult.CommandResult.Command, out var examples))
            {
                var lines = examples.Select(example => $"  {example}").Prepend("Examples:");
                output.WriteLine(string.Join('\n', lines));
            }
            return ExitCode.Done;
        }
    }
}
