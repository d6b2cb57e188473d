using EnsMon.Ingest.Files;

namespace EnsMon.Ingest;

/// <summary>An input that cannot be used. The message names the file, then the variable or line, then the cause.</summary>
public sealed class InputException(string path, string cause, Exception? inner = null) : Exception($"{path}: {cause}", inner)
{
    public string Path { get; } = path;

    public string Cause { get; } = cause;

    /// <summary>Unless it is set, that of the inner exception.</summary>
    internal FaultKind Fault { get; init; } = inner is null ? FaultKind.Content : Faults.KindOf(inner);

    internal static InputException Changed(string path, string cause = "it changed while it was read") =>
        new(path, cause) { Fault = FaultKind.ChangedWhileRead };
}
