using System.Diagnostics;
using System.Text.Json.Nodes;

namespace EnsMon.Support;

public sealed record ProgramResult(int ExitCode, string Output, string Errors)
{
    public JsonNode Json => JsonNode.Parse(Output)!;

    public ProgramResult Succeeded()
    {
        Assert.True(ExitCode == 0, $"exit status {ExitCode}\n{Errors}\n{Output[..Math.Min(Output.Length, 4000)]}");
        return this;
    }
}

/// <summary>Runs real programs to their end.</summary>
public static class Programs
{
    private static readonly TimeSpan Limit = TimeSpan.FromMinutes(10);

    /// <summary>The built program, for test projects that reference it.</summary>
    public static string EnsmonPath { get; } =
        Environment.GetEnvironmentVariable("ENSMON_TEST_PROGRAM") ?? Path.Combine(AppContext.BaseDirectory, "ensmon");

    /// <summary>The system's Python, which has the distribution's NumPy and netCDF4.</summary>
    public static string PythonPath { get; } = Environment.GetEnvironmentVariable("ENSMON_TEST_PYTHON") ?? "/usr/bin/python3";

    public static ProgramResult Ensmon(params string[] arguments) => Run(EnsmonPath, arguments);

    /// <summary>Runs a script of the repository, which must succeed.</summary>
    public static ProgramResult Python(string script, params string[] arguments) =>
        Run(PythonPath, ["-B", Repository.PathOf(script), .. arguments]).Succeeded();

    public static ProgramResult Run(string program, IEnumerable<string> arguments,
        string? input = null, IReadOnlyDictionary<string, string>? environment = null)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        foreach (var (name, value) in environment ?? new Dictionary<string, string>())
            start.Environment[name] = value;
        using var process = Process.Start(start)!;
        // Threads of their own: blocked tests can starve the pool.
        static Task<string> Drain(StreamReader reader) => Task.Factory.StartNew(reader.ReadToEnd, TaskCreationOptions.LongRunning);
        Task<string> output = Drain(process.StandardOutput), errors = Drain(process.StandardError);
        process.StandardInput.Write(input);
        process.StandardInput.Close();
        if (!process.WaitForExit(Limit))
        {
            process.Kill(entireProcessTree: true);
            throw new TimeoutException($"{program} did not end within {Limit}.");
        }
        return new ProgramResult(process.ExitCode, output.Result, errors.Result);
    }
}
