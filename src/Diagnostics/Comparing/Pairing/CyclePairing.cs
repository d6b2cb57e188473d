using System.Runtime.InteropServices;
using EnsMon.Diagnostics.Comparing.Sums;

namespace EnsMon.Diagnostics.Comparing.Pairing;

/// <summary>Pairs the rows of one cycle, all at once or share by share, and sums them. A pair counts in the control's cell.</summary>
/// <param name="timesAreAlike">The runs' times have the same unit and origin.</param>
internal sealed class CyclePairing(CellTable table, Families families, PairingRecord record, bool timesAreAlike)
{
    // Values that differ by less than this share of σ were only rounded differently.
    private const double Rounding = 0.01;

    private readonly List<PairingCell> cells = table.Cells;
    private readonly ComparedSums?[] sums = new ComparedSums?[table.Cells.Count];
    private readonly ComparedSums?[] ofExperimentAlone = new ComparedSums?[table.Cells.Count];
    private readonly List<ObservationRow> nearEdges = [];

    /// <param name="isShare">The rows are one of the <see cref="Shares"/> of the cycle.</param>
    public void Add(ArraySegment<ObservationRow> rows, bool isShare)
    {
        var matcher = new Matcher(rows, families, timesAreAlike);
        var partners = matcher.Partners;
        PairByPlace(matcher, rows);
        foreach (var (index, partner) in partners.Index())
        {
            ref readonly var row = ref rows.AsSpan()[index];
            if (partner == Matcher.None && isShare && Shares.IsNearEdge(row))
                nearEdges.Add(row);
            else if (partner == Matcher.None)
                ((row.IsOfExperiment ? ofExperimentAlone : sums)[row.Cell] ??= new()).AddUnpaired(row);
            else if (!row.IsOfExperiment)
                AddPair(row, rows[partner]);
        }
    }

    /// <summary>The sums of each group, once all the rows have been added.</summary>
    public Dictionary<ComparedGroup, ComparedSums> Finish()
    {
        Add(nearEdges.ToArray(), isShare: false);
        var groups = new Dictionary<ComparedGroup, ComparedSums>();
        void AddToGroups(PairingCell cell, ComparedSums part)
        {
            foreach (var group in table.GroupsOf(cell))
                (CollectionsMarshal.GetValueRefOrAddDefault(groups, group, out _) ??= new()).Add(part);
        }

        foreach (var (index, cell) in cells.Index())
        {
            if (sums[index] is { } part)
                AddToGroups(cell, part);
            if (ofExperimentAlone[index] is { } alone)
                AddToGroups(cell with { Type = record.NameInControl(cell.Type) }, alone);
        }
        return groups;
    }

    private void AddPair(in ObservationRow control, in ObservationRow experiment)
    {
        (sums[control.Cell] ??= new()).AddPair(control, experiment);
        if (control.Cell == experiment.Cell)
            return;
        var names = (Control: cells[control.Cell].Type, Experiment: cells[experiment.Cell].Type);
        if (names.Control != names.Experiment)
            CollectionsMarshal.GetValueRefOrAddDefault(record.Renamed, names, out _)++;
    }

    private void PairByPlace(Matcher matcher, ArraySegment<ObservationRow> rows)
    {
        foreach (var (control, experiment) in record.Evidence.Accept(matcher.ByPlaceAlone, rows, cells))
        {
            matcher.Partners[control] = experiment;
            matcher.Partners[experiment] = control;
        }
        foreach (var (control, experiment) in matcher.ByPlaceAlone.Where(pair => rows[pair.Control].IsUsed && rows[pair.Experiment].IsUsed))
        {
            var isPaired = matcher.Partners[control] != Matcher.None;
            if (isPaired && Math.Abs(rows[control].Value - rows[experiment].Value) < Rounding * rows[control].Error)
                continue;
            var counts = isPaired ? record.ValuesDiffer : record.OtherMeasurements;
            var type = cells[rows[control].Cell].Type;
            counts[type] = counts.GetValueOrDefault(type) + 1;
        }
    }
}
