using EnsMon.Ingest.Dart;
using EnsMon.Ingest.Dwd;
using EnsMon.Ingest.EnkfC;
using EnsMon.Ingest.Formats;
using EnsMon.Ingest.Gsi;
using EnsMon.Ingest.Ioda;
using EnsMon.Ingest.NetCdfObservations;
using EnsMon.Ingest.PlainNetCdf;
using EnsMon.Ingest.State;

namespace EnsMon.Ingest.Cycles;

/// <summary>The one list of formats.</summary>
internal static class FormatRegistry
{
    // The first to recognise a file takes it. So a user's mapping, which PlainLayout serves, comes before JEDI's and GSI's layouts,
    // and model states, which have the least to be known by, come last.
    private static readonly Entry[] FileFormats =
    [
        new(new EnkfCByproducts(), AssimilationSystem.EnkfC),
        new(new DartFormat(), AssimilationSystem.Dart),
        new(new TemporaryFormat(), AssimilationSystem.Jedi),
        new(new NetCdfFormat(new PlainLayout()), AssimilationSystem.Unknown),
        new(new NetCdfFormat(new IodaLayout()), AssimilationSystem.Jedi),
        new(new NetCdfFormat(new GsiLayout()), AssimilationSystem.Gsi),
        new(new GsiBinaryFormat(), AssimilationSystem.Gsi),
        new(new EnkfCFormat(), AssimilationSystem.EnkfC),
        new(new FeedbackFormat(), AssimilationSystem.Dwd),
        new(new StateFormat(), AssimilationSystem.Unknown),
    ];

    // A tar file takes the format of its entries. Until they are known it counts as GSI's, whose workflows pack their diagnostics.
    private static readonly Entry[] Entries =
        [.. FileFormats, new(new TarFormat([.. FileFormats.Select(entry => entry.Format)]), AssimilationSystem.Gsi)];

    /// <summary>In the order in which they are tried and read.</summary>
    public static IReadOnlyList<IInputFormat> All { get; } = [.. Entries.Select(entry => entry.Format)];

    /// <param name="format">A name as in <see cref="InputFile.Format"/>.</param>
    public static AssimilationSystem SystemOf(string format) =>
        Array.Find(Entries, entry => entry.Format.Name == format)?.System ?? AssimilationSystem.Unknown;

    private sealed record Entry(IInputFormat Format, AssimilationSystem System);
}
