using EnsMon.Analysis.Text;

namespace EnsMon.Worker.Cli.Export;

internal static class CycleSpan
{
    public static string Text(int cycles, DateTime first, DateTime last) => cycles == 1
        ? $"the cycle {Readable.Time(last)}"
        : $"{Readable.Count(cycles)} cycles from {Readable.Time(first)} to {Readable.Time(last)}";
}
