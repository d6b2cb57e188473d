using System.Text.RegularExpressions;
using EnsMon.Ingest.Cycles;
using EnsMon.Ingest.Formats;

namespace EnsMon.Ingest.EnkfC;

/// <summary>
/// What EnKF-C writes beside its observations. These go by name, since they stay open, and so unreadable, for most of a long run.
/// </summary>
internal sealed partial class EnkfCByproducts : IInputFormat
{
    public string Name => "enkf-c-byproduct";

    public InputFile? Describe(FileProbe probe, InputSettings settings) => Names().IsMatch(Path.GetFileName(probe.Path))
        ? probe.As(InputKind.Unrelated, "") with { Problem = "of EnKF-C's files, only observations.nc and HE.nc are read" }
        : null;

    [GeneratedRegex(@"^((transforms|enkf_diag)(-[0-9]+)?|pointlog[-_][-_,0-9.]+)\.nc(\.gz)?$")]
    private static partial Regex Names();
}
