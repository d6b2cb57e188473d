using EnsMon.Diagnostics.Grouping;

namespace EnsMon.Diagnostics.Tuning.Figures;

/// <summary>The assigned and the diagnosed observation error of a type, or of one of its levels or channels, in the type's unit.</summary>
/// <param name="Count">Used observations.</param>
/// <param name="Assigned">√mean(σ²).</param>
internal sealed record ErrorRow(string Type, string? Level, int? Channel, long Count, double Assigned)
{
    // Of mean(1/σ²) × mean(σ²), which is 1 where all errors are equal.
    private const double UnequalErrors = 1.5;

    /// <summary>√mean((O−B)(O−A)), bias included. Absent where that mean is negative, or there is no O−A.</summary>
    public double? Diagnosed { get; init; }

    public double? Low { get; init; }

    public double? High { get; init; }

    /// <summary>Diagnosed over assigned, with each observation in units of its own σ and with the bias taken out.</summary>
    public Ranged? Ratio => Consistency.Errors?.Root();

    /// <summary>mean(O−B).</summary>
    public double? Bias { get; init; }

    /// <summary>√mean((O−B)(A−B)).</summary>
    public double? BackgroundError { get; init; }

    public IReadOnlyList<ErrorRow>? Levels { get; init; }

    public IReadOnlyList<ErrorRow>? Channels { get; init; }

    internal Consistency Consistency { get; init; } = new(null, null);

    /// <summary>The root mean square of the biases, in units of σ.</summary>
    internal double ScaledBias { get; init; }

    /// <summary>The root mean square of O−B over that of σ.</summary>
    internal double ScaledDepartures { get; init; }

    /// <summary>Its σ varies so much that its bias can be taken out only roughly.</summary>
    internal bool HasUnequalErrors { get; init; }

    internal string Name => Type + (Channel is null ? "" : $" channel {Channel}") + (Level is null ? "" : $" {Level}");

    /// <summary>A row for each type.</summary>
    public static List<ErrorRow> OfTypes(TuningSeries series, IReadOnlyDictionary<string, Biases> biases)
    {
        var parts = series.Groups.Where(group => group.Key is not { Layer: null, Channel: null })
            .Select(group => Of(group.Key, group.Value, Biases.Of(TuningSeries.Total(group.Value))))
            .Where(row => row.Count > 0).ToLookup(row => row.Type);
        static List<ErrorRow>? AnyOf(IEnumerable<ErrorRow> rows) => rows.ToList() is { Count: > 0 } found ? found : null;
        return
        [
            .. series.TypesIn(Region.GlobalName).Select(type => Of(new TuningGroup(type.Type), type.Runs, biases[type.Type]) with
            {
                Levels = AnyOf(parts[type.Type].Where(row => row.Level is not null)),
                Channels = AnyOf(parts[type.Type].Where(row => row.Channel is not null).OrderBy(row => row.Channel)),
            }).Where(row => row.Count > 0),
        ];
    }

    private static ErrorRow Of(TuningGroup group, TuningSums[] runs, Biases biases)
    {
        var total = TuningSeries.Total(runs);
        // The scatter of the products is kept in units of σ. Their relative scatter is taken to be the same in any unit.
        var independent = total.VarianceOfScaledProduct * Math.Pow(total.Product / total.ScaledProduct, 2);
        var diagnosed = PooledRatio.Of(runs.Select(run => (run.Product, run.Paired)), independent)?.OnLogScale().Root();
        var background = (total.OmbSquared - total.Product) / total.Paired;
        return new ErrorRow(group.Type, group.Layer, group.Channel, (long)total.Used, Math.Sqrt(total.ErrorVariance / total.Used))
        {
            Diagnosed = diagnosed?.Value,
            Low = diagnosed?.Low,
            High = diagnosed?.High,
            Bias = total.Paired > 0 ? total.Omb / total.Paired : null,
            BackgroundError = background > 0 ? Math.Sqrt(background) : null,
            Consistency = Consistency.Of(runs, biases),
            HasUnequalErrors = total.InverseErrorVariance / total.Paired * (total.ErrorVariance / total.Used) > UnequalErrors,
            ScaledDepartures = Math.Sqrt(total.OmbSquared / total.Paired / (total.ErrorVariance / total.Used)),
            ScaledBias = biases.InProduct > 0 ? Math.Sqrt(biases.InProduct / total.Paired) : 0,
        };
    }
}
