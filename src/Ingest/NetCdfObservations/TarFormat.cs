using System.Globalization;
using System.Text.RegularExpressions;
using EnsMon.Ingest.Archives;
using EnsMon.Ingest.Cycles;
using EnsMon.Ingest.Formats;
using EnsMon.Ingest.NetCdf.Opening;
using EnsMon.Ingest.Paths;

namespace EnsMon.Ingest.NetCdfObservations;

/// <summary>
/// Describes a tar file as one input of its entries' layout, which then reads it.
/// Its traits map the index of each entry that serves to that entry's cycles, or to nothing where the archive holds only one.
/// </summary>
internal sealed partial class TarFormat(IReadOnlyList<IInputFormat> formats) : IInputFormat
{
    public string Name => "tar";

    public InputFile? Describe(FileProbe probe, InputSettings settings)
    {
        if (!TarArchive.HasSignature(probe.Head))
            return null;
        using var archive = new TarArchive(probe.Path);
        var whole = probe.As(InputKind.Observations, Name);
        var entries = archive.Entries.Select(entry => Blaming([probe.Path], () => Describe(entry, whole, settings))).ToList();
        var served = entries.Where(entry => entry?.Kind == InputKind.Observations).OfType<InputFile>().ToList();
        if (served.Count == 0)
        {
            return entries.Find(entry => entry is not null) is { } unusable
                ? Contents.Unusable($"entry {unusable.Path[(probe.Path.Length + 1)..]}: {unusable.Problem}").Complete(whole)
                : whole with { Kind = InputKind.Unrelated, Problem = "it is a tar file with no JEDI, GSI or plain NetCDF observations" };
        }
        if (served.Find(entry => entry.Format != served[0].Format) is { } other)
            return Contents.Unusable($"it mixes {served[0].Format} and {other.Format} files. Unpack it to read both").Complete(whole);
        return Join(whole, served, entries);
    }

    public static bool IsArchive(InputFile file) => file.Traits?.ContainsKey(Contents.IdentityTrait) == false;

    public static IEnumerable<Source> EntriesOf(TarArchive archive, InputFile file, DateTime cycle) => archive.Entries
        .Where((_, index) => file.Traits!.TryGetValue($"{index}", out var times)
            && (times.Length == 0 || times.Split(' ').Contains(Stamp(cycle))))
        .Select(entry => new Source(entry.Path, file.Size / file.Traits!.Count, () => NetCdfFile.Open(entry.Path, entry.Content)));

    /// <summary>Turns an error in an entry into one in its archive, which is the file that the user has.</summary>
    public static T Blaming<T>(string[] archives, Func<T> work)
    {
        try
        {
            return work();
        }
        catch (InputException failure)
            when (Array.Find(archives, path => failure.Path.StartsWith(path + "/", StringComparison.Ordinal)) is { } archive)
        {
            throw new InputException(archive, $"entry {failure.Path[(archive.Length + 1)..]}: {failure.Cause}", failure);
        }
    }

    private static string Stamp(DateTime time) => time.ToString("s", CultureInfo.InvariantCulture);

    private static InputFile Join(InputFile whole, List<InputFile> served, List<InputFile?> entries)
    {
        var fingerprint = Fingerprint.Of(string.Concat(served.Select(entry => entry.Fingerprint)), []);
        whole = whole with { Format = served[0].Format, Fingerprint = fingerprint };
        // Times that were guessed from observations differ between the obs spaces of one cycle.
        var dated = served.FindAll(entry => entry is { Observed: null, Times.Count: > 0 });
        var windows = served.Select(entry => entry.Observed).OfType<TimeWindow>().ToList();
        if (dated.Count > 0)
            whole = whole with { Times = [.. dated.SelectMany(entry => entry.Times).Distinct().Order()], TimeSource = dated[0].TimeSource };
        else if (windows.Count > 0)
            whole = whole.WithObserved(windows.Min(window => window.First), windows.Max(window => window.Last));
        if (whole.Times.Count > 1 && served.Except(dated).FirstOrDefault() is { } undated)
        {
            throw new InputException(whole.Path,
                $"it holds several cycles, and nothing says to which {undated.Path[(whole.Path.Length + 1)..]} belongs");
        }
        var traits = new Dictionary<string, string>();
        foreach (var (index, entry) in entries.Index())
        {
            if (entry?.Kind == InputKind.Observations)
                traits[$"{index}"] = whole.Times.Count > 1 ? string.Join(' ', entry.Times.Select(Stamp)) : "";
        }
        var samples = served.Select(entry => (entry.Samples?[0] ?? new RowSample()) with { Entry = entry.Path[whole.Path.Length..] });
        // Entries of different cycles are not to be compared.
        return whole with { Traits = traits, Samples = whole.Times.Count > 1 ? null : [.. samples] };
    }

    private InputFile? Describe(ArchiveEntry entry, InputFile whole, InputSettings settings)
    {
        if (TemporaryNames.IsHiddenOrTemporary(Path.GetFileName(entry.Name), isFolder: false))
            return null;
        var named = whole with { Path = entry.Path, FolderTime = null };
        if (PathTime.Find(entry.Path, settings.TimePattern) is { } time)
            named = named with { Times = [time], TimeSource = TimeSource.Path };
        var head = Gzip.Head(entry.Content, entry.Path);
        foreach (var format in formats.OfType<IUnusableFormat>())
        {
            if (format.WhyUnusable(head) is { } problem)
                return Contents.Unusable(problem).Complete(named);
        }
        if (!NetCdfFile.HasSignature(head))
        {
            return NetCdfName().IsMatch(entry.Name)
                ? throw new InputException(entry.Path, "it is named like NetCDF, but does not start like it: it is damaged")
                : null;
        }
        using var file = NetCdfFile.Open(entry.Path, entry.Content);
        foreach (var format in formats.OfType<NetCdfFormat>())
        {
            if (format.Layout.Describe(file, settings) is { } contents)
                return contents.Complete(named with { Format = format.Name });
        }
        return null;
    }

    [GeneratedRegex(@"\.(nc4?|h5)(\.gz)?$")]
    private static partial Regex NetCdfName();
}
