using EnsMon.Diagnostics.Observations;
using EnsMon.Ingest.Archives;
using EnsMon.Ingest.Cycles;
using EnsMon.Ingest.Formats;
using EnsMon.Ingest.NetCdf.Opening;

namespace EnsMon.Ingest.NetCdfObservations;

/// <summary>Gives a layout its files, loose or from the archives that <see cref="TarFormat"/> described.</summary>
internal sealed class NetCdfFormat(INetCdfLayout layout) : IObservationFormat
{
    public string Name => layout.Name;

    public INetCdfLayout Layout => layout;

    public InputFile? Describe(FileProbe probe, InputSettings settings) =>
        probe.NetCdf is { } file ? layout.Describe(file, settings)?.Complete(probe.As(InputKind.Observations, Name)) : null;

    public IEnumerable<ObservationBlock> Read(IReadOnlyList<InputFile> files, CycleContext cycle)
    {
        var archives = new List<TarArchive>();
        IEnumerable<Source> Sources(InputFile file)
        {
            if (!TarFormat.IsArchive(file))
                return [new Source(file.Path, file.Size, () => NetCdfFile.Open(file.Path), file.Traits?[Contents.IdentityTrait])];
            archives.Add(new TarArchive(file.Path));
            return TarFormat.EntriesOf(archives[^1], file, cycle.Plan.Time);
        }
        try
        {
            string[] packed = [.. files.Where(TarFormat.IsArchive).Select(file => file.Path)];
            var sources = files.SelectMany(Sources, WithRole);
            using var blocks = layout.Read([.. sources.Where(source => source.Role?.IsLeftOut != true)], cycle).GetEnumerator();
            while (TarFormat.Blaming(packed, blocks.MoveNext))
                yield return blocks.Current;
        }
        finally
        {
            archives.ForEach(archive => archive.Dispose());
        }
    }

    private static Source WithRole(InputFile file, Source source) => source with
    {
        Role = file.Roles?.GetValueOrDefault(source.Path),
        HasPosterior = file.Samples?.Any(sample => file.Path + sample.Entry == source.Path && sample.HasPosterior()) == true,
    };
}
