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

    public static void ShowInHelp(RootCommand root)
    {
        var help = root.Options.OfType<HelpOption>().Single();
        help.Action = new HelpWithExamples((HelpAction)help.Action!);
    }

    private sealed class HelpWithExamples(HelpAction standard) : SynchronousCommandLineAction
    {
        public override bool ClearsParseErrors => true;

        public override int Invoke(ParseResult parseResult)
        {
            var status = standard.Invoke(parseResult);
            if (ByCommand.TryGetValue(parseResult.CommandResult.Command, out var examples))
            {
                var lines = examples.Select(example => $"  {example}").Prepend("Examples:");
                parseResult.InvocationConfiguration.Output.WriteLine(string.Join('\n', lines));
            }
            return status;
        }
    }
}
