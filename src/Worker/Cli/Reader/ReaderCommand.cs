using System.CommandLine;
using EnsMon.Worker.Cli.Common;
using EnsMon.Worker.Isolation;

namespace EnsMon.Worker.Cli.Reader;

/// <summary>The hidden command that the daemon starts to open its inputs.</summary>
internal static class ReaderCommand
{
    public static Command Create()
    {
        var command = new Command(ReaderServer.CommandName) { Hidden = true };
        command.SetAction(_ =>
        {
            ReaderServer.Serve(Console.OpenStandardInput(), Console.OpenStandardOutput());
            return ExitCode.Usage;
        });
        return command;
    }
}
