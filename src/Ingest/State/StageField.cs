using EnsMon.Diagnostics.Members;
using EnsMon.Diagnostics.State;
using EnsMon.Ingest.NetCdf;

namespace EnsMon.Ingest.State;

/// <summary>A variable of one stage, summed over its tiles.</summary>
internal sealed class StageField(EnsembleFiles source, NetCdfVariable variable, SpreadSums sums)
{
    public EnsembleFiles Source => source;

    /// <summary>Its name in the files of <see cref="Source"/>.</summary>
    public string Variable { get; } = variable.Name;

    public string? Units { get; init; } = variable.Attributes.Text("units");

    public SpreadSums Sums { get; set; } = sums;

    public HashSet<int> Members { get; } = [];

    public MemberSample Sample { get; } = new();

    /// <inheritdoc cref="MemberGaps.AllNotFinite"/>
    public bool AllNotFinite { get; set; }

    /// <summary>This analysis has no value at points where the prior has a spread. Land that the prior sets to 0 has none.</summary>
    public bool LacksVaryingPoints { get; set; }

    /// <summary>Nothing but NaN or infinity is left, which makes the members alike without being copies.</summary>
    public bool IsBroken => AllNotFinite && Sums.Points == 0;
}
