using System.Text.RegularExpressions;
using EnsMon.Ingest.Files;
using EnsMon.Ingest.Formats;

namespace EnsMon.Ingest.Cycles;

/// <summary>Tells what a file is by its content. Its name counts only where there is no content to go by.</summary>
public static partial class InputCatalog
{
    /// <summary>Raise it when a file would be described otherwise than before. A watcher then looks at each file once more.</summary>
    internal const int Revision = 2;

    private const string ClosedFolder = "this folder cannot be listed; check its permissions, or exclude it";
    private const string NotThere = "it has vanished, lies in a closed folder, or is a link that leads nowhere";
    private const string NotUtf8 = "its path is not UTF-8 (Latin-1, perhaps), so it cannot be opened. Rename it, or exclude it";
    private const string UnknownNetCdf = "it is NetCDF in no layout that ensmon knows; input.netcdf.mappings can name its variables. "
        + "If it holds model states, input.state.member_dimension or member_pattern can tell their members";

    /// <summary>Never throws for a bad file: the description says what is wrong.</summary>
    public static InputFile Describe(string path, InputSettings settings)
    {
        if (Directory.Exists(path))
            return Failed(path, settings, InputKind.Refused, FaultKind.Denied, ClosedFolder);
        if (FoundFile.IsUndecodable(path))
        {
            var mayHoldInput = IsNamedLikeInput(path) || Path.GetFileName(path) == InputFinder.AnyFile;
            return Failed(path, settings, mayHoldInput ? InputKind.Refused : InputKind.Unrelated, FaultKind.Content, NotUtf8);
        }
        FileProbe? probe = null;
        try
        {
            probe = new FileProbe(path, settings.TimePattern);
            var file = Recognise(probe, settings) ?? Unknown(probe);
            var isFaulty = file.Kind is InputKind.Refused or InputKind.Unusable;
            return file with { Fault = isFaulty ? file.Fault ?? FaultKind.Content : null };
        }
        catch (Exception failure)
        {
            // Whatever a damaged file provokes in a parser is that file's problem, and must not stop the others.
            var kind = probe is not null || IsNamedLikeInput(path) ? InputKind.Refused : InputKind.Unusable;
            return Failed(path, settings, kind, Faults.KindOf(failure), Explain(failure));
        }
        finally
        {
            probe?.Dispose();
        }
    }

    private static InputFile? Recognise(FileProbe probe, InputSettings settings) => probe.Head.IsEmpty
        ? null
        : OwnExport.Is(probe) ? probe.As(InputKind.Unrelated, "") with { Problem = "it is a table that ensmon exported" }
        : FormatRegistry.All.Select(format => format.Describe(probe, settings)).FirstOrDefault(file => file is not null);

    private static InputFile Unknown(FileProbe probe)
    {
        if (WhyNoInput(probe) is { } problem)
            return probe.As(InputKind.Unrelated, "") with { Problem = problem };
        var isCutShort = probe.Head.TrimStart(" "u8) is { Length: > 4 } start && "obs_sequence"u8.StartsWith(start);
        var isInput = isCutShort || IsNamedLikeInput(probe.Path);
        var file = probe.As(isInput ? InputKind.Refused : InputKind.Unrelated, "");
        if (!Path.Exists(FoundFile.RealPath(probe.Path)))
            return file with { Problem = NotThere, Fault = FaultKind.Vanished };
        if (probe.Head.IsEmpty)
            return file with { Problem = "it is empty: still being written, left by a failed job, or no regular file" };
        if (isInput)
            return file with { Problem = "it is named like an input, but does not start like one: it is damaged or still being written" };
        return file with { Problem = "it is in no format that ensmon reads" };
    }

    private static string? WhyNoInput(FileProbe probe) =>
        IsCovariance(probe) ? "it is an error covariance. Give it to 'ensmon recondition', or attach it to a type under covariances"
        : probe.NetCdf is not null ? UnknownNetCdf
        : null;

    // GSI's Rcov starts with a record of sizes, whose last is the precision.
    private static bool IsCovariance(FileProbe probe) =>
        probe.Head is [12, 0, 0, 0, _, _, 0, 0, _, _, 0, 0, 4 or 8, 0, 0, 0, 12, 0, 0, 0, ..]
            or [8, 0, 0, 0, _, _, 0, 0, 4 or 8, 0, 0, 0, 8, 0, 0, 0, ..]
        || probe.NetCdf?.Variables.Keys.Any(name => name is "obserror_covariances" or "obserror_correlations") == true;

    private static InputFile Failed(string path, InputSettings settings, InputKind kind, FaultKind fault, string problem)
    {
        var found = FoundFile.At(path);
        var time = PathTime.Find(path, settings.TimePattern);
        return new InputFile(path, found.Size, found.Modified, kind)
        {
            Problem = problem,
            Fault = fault,
            Times = time is null ? [] : [time.Value],
            TimeSource = time is null ? TimeSource.None : TimeSource.Path,
            FolderTime = settings.TimePattern is null ? PathTime.OfFolder(path) : null,
        };
    }

    private static string Explain(Exception failure) => failure switch
    {
        InputException input => input.Cause,
        UnauthorizedAccessException => "it cannot be read: permission denied",
        FileNotFoundException or DirectoryNotFoundException => "it vanished while it was read",
        InvalidDataException => "its compressed data are damaged, cut short or still being written",
        IOException => $"it cannot be read: {failure.Message}",
        _ => $"it is damaged in a way that its reader did not foresee ({failure.GetType().Name}: {failure.Message})",
    };

    private static bool IsNamedLikeInput(string path) => InputName().IsMatch(Path.GetFileName(path.AsSpan()));

    [GeneratedRegex(@"(obs_seq[._]final([-_.:0-9TZ]|ascii|binary)*|\.(nc4?|h5)|(cnv|rad|ozn|atmens)stat([._]ensmean)?)(\.gz)?$")]
    private static partial Regex InputName();
}
