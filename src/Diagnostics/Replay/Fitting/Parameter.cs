using EnsMon.Diagnostics.Replay.Solving;
using EnsMon.Diagnostics.Reports;

namespace EnsMon.Diagnostics.Replay.Fitting;

internal enum ParameterKind
{
    Cutoff,
    Inflation,
    VerticalCutoff,
    TypeCutoff,
    BandCutoff,
}

/// <summary>One positive number of a model. Its logarithm is what is fitted.</summary>
/// <param name="Name">That of the type or the band.</param>
internal readonly record struct Parameter(ParameterKind Kind, string Name = "")
{
    public static Parameter Cutoff => new(ParameterKind.Cutoff);

    /// <summary>Those of a model that can matter in this cycle.</summary>
    public static List<Parameter> Of(FilterModel model, Replayer replayer)
    {
        List<Parameter> all = model.Cutoff < Weights.Unlocalized(replayer.Input.Domain) ? [Cutoff] : [];
        if (model.Inflation is not null)
            all.Add(new Parameter(ParameterKind.Inflation));
        if (model.Vertical is not null)
            all.Add(new Parameter(ParameterKind.VerticalCutoff));
        var types = model.Types.Keys.Intersect(replayer.Input.Rows!.Types).Order(StringComparer.Ordinal);
        all.AddRange(types.Select(type => new Parameter(ParameterKind.TypeCutoff, type)));
        all.AddRange(Bands.All.Intersect(model.Bands?.Cutoffs.Keys ?? []).Select(band => new Parameter(ParameterKind.BandCutoff, band)));
        return all;
    }

    public double ValueIn(FilterModel model) => Kind switch
    {
        ParameterKind.Cutoff => model.Cutoff,
        ParameterKind.Inflation => model.Inflation!.Value,
        ParameterKind.VerticalCutoff => model.Vertical!.Cutoff,
        ParameterKind.TypeCutoff => model.Types[Name],
        _ => model.Bands!.Cutoffs[Name],
    };

    /// <summary>The model with <paramref name="step"/> added to this parameter's logarithm.</summary>
    public FilterModel Move(FilterModel model, double step)
    {
        var value = ValueIn(model) * Math.Exp(step);
        return Kind switch
        {
            ParameterKind.Cutoff => model with { Cutoff = value },
            ParameterKind.Inflation => model with { Inflation = value },
            ParameterKind.VerticalCutoff => model with { Vertical = model.Vertical! with { Cutoff = value } },
            ParameterKind.TypeCutoff => model with { Types = With(model.Types, value) },
            _ => model with { Bands = model.Bands! with { Cutoffs = With(model.Bands.Cutoffs, value) } },
        };
    }

    private Dictionary<string, double> With(IReadOnlyDictionary<string, double> cutoffs, double value) => new(cutoffs) { [Name] = value };
}
