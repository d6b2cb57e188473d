using System.Text.Json.Nodes;

namespace EnsMon.Worker.Tests.Comparing;

/// <summary>The runs that two_runs.py writes, and NumPy's rows for them.</summary>
public sealed class TwoRuns : IDisposable
{
    public TwoRuns() => Expected = Programs.Python("tests/Worker.Tests/Comparing/two_runs.py", Folder.Path).Json.AsArray();

    public TempFolder Folder { get; } = new();

    public JsonArray Expected { get; }

    public string Control => Folder.PathOf("control");

    public string Plain => Folder.PathOf("plain");

    public void Dispose() => Folder.Dispose();
}
