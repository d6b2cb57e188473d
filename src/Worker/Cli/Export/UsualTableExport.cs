namespace EnsMon.Worker.Cli.Export;

/// <summary>Where no table is named: that of the types, or that of the states for a run with no observations.</summary>
internal sealed class UsualTableExport(ExportOptions options) : IExport
{
    private readonly TableExport types = new(ExportTables.Types, options);
    private readonly TableExport? states = options.Types.Length == 0 ? new(ExportTables.States, options) : null;

    public ExportedPart Part => ExportedPart.Sums;

    public void Add(ExportedCycle cycle)
    {
        types.Add(cycle);
        if (types.IsEmpty)
            states?.Add(cycle);
    }

    public string Write() => types.IsEmpty && states is { IsEmpty: false } ? states.Write() : types.Write();

    public void Dispose()
    {
        types.Dispose();
        states?.Dispose();
    }
}
