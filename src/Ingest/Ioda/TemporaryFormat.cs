using EnsMon.Ingest.Cycles;
using EnsMon.Ingest.Formats;
using EnsMon.Ingest.Paths;

namespace EnsMon.Ingest.Ioda;

/// <summary>JEDI renames each output to <c>*_flenstr.*</c> and copies it back. Whole or not, that file is never to be opened.</summary>
internal sealed class TemporaryFormat : IInputFormat
{
    public string Name => "ioda_temporary";

    public InputFile? Describe(FileProbe probe, InputSettings settings) =>
        TemporaryNames.IsJediCopy(Path.GetFileName(probe.Path))
            ? probe.As(InputKind.Unrelated, Name) with { Problem = "it is JEDI's temporary copy of the file without _flenstr" }
            : null;
}
