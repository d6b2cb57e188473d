namespace EnsMon.Worker.Cli.Common;

internal static class ExitCode
{
    public const int Done = 0;
    public const int InputRefused = 1;
    public const int Usage = 2;
}
