using Spectre.Console;

namespace EnsMon.Worker.Cli.Common;

internal static class ProgressBar
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(0.7);

    /// <summary>Runs work that reports its share done. If it takes a while, and standard error is a terminal, a bar shows.</summary>
    public static T Run<T>(string title, Func<Action<double>, T> work)
    {
        if (Console.IsErrorRedirected)
            return work(_ => { });
        double share = 0;
        var task = Task.Factory.StartNew(() => work(value => Volatile.Write(ref share, value)), TaskCreationOptions.LongRunning);
        if (Task.WaitAny([task], Patience) < 0)
        {
            var console = AnsiConsole.Create(
                new AnsiConsoleSettings { Out = new AnsiConsoleOutput(Console.Error), Interactive = InteractionSupport.Yes });
            console.Progress().AutoClear(true).Start(context =>
            {
                var bar = context.AddTask(Markup.Escape(title), maxValue: 1);
                while (Task.WaitAny([task], TimeSpan.FromSeconds(0.1)) < 0)
                    bar.Value = Volatile.Read(ref share);
            });
        }
        return task.GetAwaiter().GetResult();
    }
}
