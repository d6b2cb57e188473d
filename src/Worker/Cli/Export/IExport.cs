namespace EnsMon.Worker.Cli.Export;

/// <summary>A table or figure in the making. It is given the cycles in time order, and keeps a bounded amount of them.</summary>
internal interface IExport : IDisposable
{
    ExportedPart Part { get; }

    void Add(ExportedCycle cycle);

    /// <summary>Writes the file, and says what it holds. Throws <see cref="NothingToExportException"/> in place of an empty one.</summary>
    string Write();
}

/// <summary>The message gives the reason, in whole sentences.</summary>
internal sealed class NothingToExportException(string message) : Exception(message)
{
    /// <summary>For a flag that names what the cycles lack.</summary>
    public static NothingToExportException Lacking(string what, string name, IEnumerable<string> known) =>
        new($"These cycles have no {what} '{name}' to export. They have: {string.Join(", ", known.Order(StringComparer.Ordinal))}.");
}
