using EnsMon.Diagnostics.Detail;
using EnsMon.Diagnostics.Detail.Gathering;
using EnsMon.Diagnostics.Grouping;
using EnsMon.Diagnostics.Linear;
using EnsMon.Diagnostics.Observations;
using EnsMon.Diagnostics.Reports;
using EnsMon.Diagnostics.Transform;

namespace EnsMon.Diagnostics.Accumulation;

/// <summary>Takes a cycle's blocks one at a time, and gives its observation statistics and global transform.</summary>
public sealed class CycleAccumulator(Groups groups)
{
    /// <summary>The kind of the note that stands in for a transform which double precision cannot resolve.</summary>
    public const string LostToRounding = NoteKinds.LostToRounding;

    private readonly SortedDictionary<string, Dictionary<int, TypeAccumulator>> types = new(StringComparer.Ordinal);
    private readonly EnsembleCensus census = new();
    private readonly Dictionary<int, DuplicateMembers> duplicatesBySize = [];
    private readonly SignsAccumulator signs = new();
    private readonly CorrelatedChannels channels = new();
    private readonly DetailAccumulator detail = new(groups, new DetailSettings());
    private bool anyCorrelated;

    internal CycleAccumulator(Groups groups, DetailSettings settings) : this(groups) => detail = new(groups, settings);

    /// <summary>The types whose R is taken as diagonal, but whose departures show correlated errors.</summary>
    internal IEnumerable<string> TypesFoundCorrelated => channels.Found().Select(instrument => instrument.Type);

    public void Add(CentredBlock block)
    {
        if (!types.TryGetValue(block.Source.Type, out var bySize))
            types[block.Source.Type] = bySize = [];
        var size = block.Source.Prior.Members?.Members ?? 0;
        if (!bySize.TryGetValue(size, out var accumulator))
            bySize[size] = accumulator = new TypeAccumulator(groups);
        accumulator.Add(block);
        census.Add(block);
        if (!duplicatesBySize.TryGetValue(size, out var duplicates))
            duplicatesBySize[size] = duplicates = new DuplicateMembers();
        duplicates.Add(block);
        signs.Add(block);
        detail.Add(block);
        channels.Add(block);
        anyCorrelated |= block.Correlated is not null;
    }

    public CycleReport Report(DateTime time)
    {
        var cellsByType = types.ToDictionary(type => type.Key, type => type.Value.Values.SelectMany(part => part.Cells).ToList());
        var cells = cellsByType.Values.SelectMany(list => list).ToList();
        foreach (var ofType in cellsByType.Values)
            TypeAccumulator.MarkPassive(ofType);
        var main = census.MainSize;
        var ofEnsemble = main == 0 ? cells : [.. types.Values.SelectMany(bySize => bySize.GetValueOrDefault(main)?.Cells ?? [])];
        var ensemble = TypeAccumulator.SumForTheFilter(ofEnsemble);
        var whyNoTransform = census.WhyNoTransform();
        var duplicates = whyNoTransform is null ? duplicatesBySize.GetValueOrDefault(main) : null;
        List<MemberFault> faults = [.. census.Faults(), .. duplicates?.Faults(ensemble) ?? []];
        var transform = whyNoTransform is null ? SolveGlobalAnalysis(ofEnsemble, ensemble.Used, out whyNoTransform) : null;
        // The cells now hold their prior DFS too.
        var totals = TypeAccumulator.SumForTheFilter(cells);
        var cycleSigns = signs.Report();
        List<string> notUpdated = [.. UpdateSums.NotApplied(cycleSigns.Updates).Select(update => update.Type)];
        var inflation = PosteriorInflation.Check(cellsByType.Where(type => !notUpdated.Contains(type.Key)).ToDictionary());
        var ofEstimators = EstimatorNotes.Of(totals, ensemble, whyNoTransform, anyCorrelated);
        Note?[] notes = [.. ofEstimators, census.LeftOut(), inflation, EstimatorNotes.OfNoUpdate(notUpdated), channels.Check()];
        return new CycleReport
        {
            Time = time,
            Members = census.Members,
            Totals = totals,
            Types = [.. cellsByType.SelectMany(type => TypeAccumulator.Report(type.Key, type.Value, groups))],
            Transform = transform,
            MemberFaults = faults,
            Notes = [.. notes.OfType<Note>()],
            Signs = cycleSigns,
            Detail = detail.Report(),
        };
    }

    private static TransformSummary? SolveGlobalAnalysis(List<Cell> cells, long used, out Note? whyNone)
    {
        whyNone = null;
        if (cells.Aggregate((double[]?)null, (total, cell) => Totals.Add(total, cell.Gram)) is not { } gram)
            return null;
        var k = cells.Max(cell => cell.Members);
        var eigen = Kernels.Default.Decompose(gram, k);
        var transform = TransformSummary.FromEigenvalues(eigen.Values);
        if (Rounding.Hides(transform, used))
        {
            whyNone = Note.Warning(NoteKinds.LostToRounding, $"No prior DFS or transform: the {Rounding.Explain(transform.Spectrum[0])}.");
            return null;
        }
        // Every cell's Gram matrix is zero on the null space of G. Leaving that space out keeps its rounding noise from the traces.
        var noise = Rounding.NoiseLevel(eigen.Values[^1], k);
        var inverse = eigen.Apply(gamma => gamma > noise ? 1 / (1 + gamma) : 0);
        cells.ForEach(cell => cell.SetPriorDfs(inverse));
        return transform;
    }
}
