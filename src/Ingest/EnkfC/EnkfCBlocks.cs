using EnsMon.Diagnostics.Observations;
using EnsMon.Diagnostics.Reports;
using EnsMon.Ingest.Formats;
using EnsMon.Ingest.NetCdfObservations;

namespace EnsMon.Ingest.EnkfC;

/// <summary>Turns one observations.nc that has H(x), and its members if there are any, into blocks.</summary>
internal sealed class EnkfCBlocks(ObservationsFile file, List<Column> members, CycleContext cycle)
{
    private readonly Dictionary<int, string> typeNames = file.TypeNames();

    public IEnumerable<ObservationBlock> Read(OpenFiles open)
    {
        var prior = new EnsembleColumns(members, Simulated("Hx_f"), members.Count >= 2 ? null : Variance("std_f"));
        var posterior = Posterior();
        foreach (var range in RowRange.Blocks(file.Rows, 1, members.Count))
        {
            var types = Array.ConvertAll(file.Required("type").Read(range), NameOf);
            // The filter weakens an outlier by a larger error, and rejects none.
            var whole = new ObservationBlock(types[0], range.Count)
            {
                MarksOutliers = false,
                Prior = prior.Read(range),
                Posterior = posterior.Read(range),
            };
            Fill(whole, range);
            foreach (var block in BlockRows.Split(whole, row => types[row]))
            {
                ApplyRFactor(block);
                yield return block;
            }
            open.Advance((double)(file.Rows - range.First) / range.Count);
        }
    }

    private static ObservationStatus StatusOf(double status) => status switch
    {
        0 => ObservationStatus.Used,
        // Outside the grid, on land, too shallow; outside the type's domain or window, thinned, excluded.
        1 or 2 or 3 or 6 or 7 or 8 or 9 => ObservationStatus.NotSelected,
        // A bad forecast.
        10 => ObservationStatus.ForwardOperatorFailed,
        // Out of range, or in a bad batch.
        _ => ObservationStatus.QualityControl,
    };

    private string NameOf(double type) => (double.IsInteger(type) ? typeNames.GetValueOrDefault((int)type) : null)
        ?? throw new InputException(file.Path, $"an observation is of type {type}, which no attribute of the variable type names");

    private void Fill(ObservationBlock block, RowRange range)
    {
        file.Required("value").Read(range.First, block.Value);
        file.Error.Read(range.First, block.Error);
        var place = new PlaceColumns(file.Required("lat"), file.Required("lon"), [(VerticalCoordinate.Depth, file.Required("depth"))])
        {
            Time = file.Find("time"),
        };
        place.Fill(block, range);
        var status = file.Required("status").Read(range);
        for (var i = 0; i < block.Count; i++)
        {
            block.Status[i] = StatusOf(status[i]);
            if (block.Vertical[i] == 0)
                block.Coordinate[i] = VerticalCoordinate.Surface;
        }
    }

    // The filter's error variance is estd² × RFACTOR.
    private void ApplyRFactor(ObservationBlock block)
    {
        var matches = cycle.Settings.Rfactors?.Where(entry => TypePattern.Matches(entry.Key, block.Type));
        var factor = matches?.OrderBy(entry => entry.Key.Contains('*')).Select(entry => entry.Value).FirstOrDefault(1) ?? 1;
        foreach (ref var error in block.Error)
            error *= Math.Sqrt(factor);
    }

    private EnsembleColumns Posterior()
    {
        if (file.Step != CalcStep.Analysed)
            return new EnsembleColumns([]);
        if (Changes("std_f", "std_a") || !Changes("Hx_f", "Hx_a"))
            return new EnsembleColumns([], Simulated("Hx_a"), Variance("std_a"));
        cycle.Add(Note.Info(NoteKinds.NoPosteriorSpread,
            "The analysis moved the mean and left the spread as it was, as EnOI does. So std_a is no posterior spread, and is not used."));
        return new EnsembleColumns([], Simulated("Hx_a"));
    }

    /// <summary>Whether any used observation's figure changes by more than the rounding of its members in single precision.</summary>
    private bool Changes(string before, string after) => RowRange.Blocks(file.Rows, 1).Any(range =>
    {
        const double Rounding = 1e-6;
        double[] Read(string name) => file.Required(name).Read(range);
        double[] from = Read(before), to = Read(after), mean = Read("Hx_f"), spread = Read("std_f"), status = Read("status");
        return Enumerable.Range(0, range.Count)
            .Any(i => status[i] == 0 && !(Math.Abs(to[i] - from[i]) <= Rounding * (Math.Abs(mean[i]) + spread[i])));
    });

    private Column Simulated(string name) => file.Required(name).AsSimulated();

    private MappedColumn? Variance(string name) =>
        file.Find(name) is { } spread ? new MappedColumn(spread.AsSimulated(), value => value * value) : null;
}
