using System.Text.RegularExpressions;
using EnsMon.Ingest.Files;

namespace EnsMon.Worker.Watching.Streams;

/// <summary>
/// The first release stored faults and notes as sentences alone. These recover the fields from its wording, and serve no newer row.
/// </summary>
internal static partial class OldRows
{
    private static readonly (string Phrase, FaultKind Kind)[] Phrases =
    [
        ("denied", FaultKind.Denied),
        ("cannot be listed", FaultKind.Denied),
        ("vanished", FaultKind.Vanished),
        ("Could not find", FaultKind.Vanished),
        ("No such file", FaultKind.Vanished),
        ("changed while it was read", FaultKind.ChangedWhileRead),
        ("No space left", FaultKind.NoSpace),
        ("quota exceeded", FaultKind.NoSpace),
        ("cannot be read", FaultKind.Io),
        ("Read-only file system", FaultKind.Io),
        ("Input/output error", FaultKind.Io),
        ("Stale file handle", FaultKind.Io),
        ("Too many open files", FaultKind.Io),
        ("libnetcdf", FaultKind.LibraryMissing),
        ("its cycle could not be stored", FaultKind.NotStored),
    ];

    public static FaultKind FaultIn(string? problem) => Phrases
        .Where(known => problem?.Contains(known.Phrase, StringComparison.OrdinalIgnoreCase) == true)
        .Select(known => known.Kind)
        .FirstOrDefault(FaultKind.Content);

    /// <summary>The path in "This cycle is partial. /data/file: cause".</summary>
    public static string RefusedPathIn(string message) => PathBeforeCause().Match(message).Value;

    [GeneratedRegex("/.*?(?=: )")]
    private static partial Regex PathBeforeCause();
}
