using EnsMon.Analysis.Settings;
using EnsMon.Analysis.Text;
using EnsMon.Diagnostics.Covariance;
using EnsMon.Diagnostics.Observations;
using EnsMon.Diagnostics.Reports;

namespace EnsMon.Analysis.Errors;

/// <summary>One configured R in one cycle.</summary>
/// <param name="configured">Null where the file cannot be read, for the reason <paramref name="unreadable"/>.</param>
internal sealed class CycleCovariance(CovarianceSettings settings, ConfiguredCovariance? configured, string? unreadable)
{
    private readonly SortedDictionary<string, TypeBinding> bindings = new(StringComparer.Ordinal);
    private readonly PriorGram alternativeGram = new();

    public CovarianceSettings Settings => settings;

    /// <summary>Its types' share of G under the assimilated R. It is filled only where some R is compared with another.</summary>
    public PriorGram Gram { get; } = new();

    public bool WithholdsDfs => bindings.Values.Any(binding => binding.Problem is not null);

    public CorrelatedTerms? Weigh(CentredBlock block, CorrelatedWeigher weigher) => BindingOf(block) switch
    {
        { Problem: not null } => CorrelatedWeigher.Unknown(block),
        var binding => weigher.Weigh(block, configured!.Assimilated!, binding.RowOf),
    };

    public void Observe(CentredBlock block) => BindingOf(block).Observe(block);

    public void AddAlternative(CentredBlock block, CorrelatedWeigher weigher)
    {
        if (block.Members > 0 && BindingOf(block) is { Problem: null } binding && configured!.Alternative is { } errors)
            alternativeGram.Add(block, weigher.Weigh(block, errors, binding.RowOf));
    }

    /// <param name="others">The rest of G; null where the cycle has none.</param>
    public CovarianceReport? Report(IEnumerable<PriorGram>? others)
    {
        if (configured is null)
            return null;
        PriorDfs? Dfs(bool assimilated) =>
            others is null || settings.Method is null ? null : PriorGram.Dfs(assimilated ? Gram : alternativeGram, others);
        return configured.Report with
        {
            Types = [.. bindings.Keys],
            Channels = bindings.Values.FirstOrDefault()?.Channels ?? configured.Report.Channels,
            PriorDfsBefore = Dfs(assimilated: !configured.AssimilatesReconditioned),
            PriorDfsAfter = Dfs(assimilated: configured.AssimilatesReconditioned),
        };
    }

    public IEnumerable<Note> Notes() => NotesOfTypes().Select(note => note.About(settings.File));

    private IEnumerable<Note> NotesOfTypes()
    {
        if (bindings.Count > 0)
            return bindings.Values.SelectMany(binding => binding.Notes());
        if (unreadable is not null)
            return [Note.Warning(NoteKinds.UnknownCovariance, $"{settings.File}: {unreadable}.")];
        var patterns = ShortList.Of(settings.Types);
        return settings.Types.Count == 0
            ? []
            : [Note.Warning(NoteKinds.CovarianceUnused, $"{settings.File}: no used observation has a type like {patterns}.")];
    }

    private TypeBinding BindingOf(CentredBlock block) => bindings.TryGetValue(block.Source.Type, out var known)
        ? known
        : bindings[block.Source.Type] = new TypeBinding(block.Source, settings.File, configured, unreadable);
}
