using EnsMon.Analysis.Settings;
using EnsMon.Diagnostics.Covariance;
using EnsMon.Diagnostics.Observations;
using EnsMon.Diagnostics.Reports;

namespace EnsMon.Analysis.Errors;

/// <summary>One cycle's Desroziers sums, for each instrument that the settings allow.</summary>
internal sealed class CycleEstimates(StreamSettings stream)
{
    private readonly DesroziersSettings settings = stream.Desroziers;
    private readonly SortedDictionary<string, DesroziersAccumulator> byType = new(StringComparer.Ordinal);

    public void Add(CentredBlock block)
    {
        if (!settings.Enabled)
            return;
        var type = block.Source.Type;
        if (!byType.TryGetValue(type, out var accumulator))
            byType[type] = accumulator = new DesroziersAccumulator(type, LimitOf(type));
        accumulator.Add(block);
    }

    public CycleReport Complete(CycleReport report) => report with
    {
        Desroziers =
        [
            .. byType.Values.Select(accumulator => accumulator.Sums()).OfType<DesroziersSums>()
                .Select(sums => sums with { Summary = DesroziersEstimate.From(sums, settings.MinPairs).Summary }),
        ],
        Notes = [.. report.Notes, .. byType.Where(type => type.Value.TooManyChannels).Select(type => TooLarge(type.Key))],
    };

    private int LimitOf(string type) =>
        stream.Covariances.SelectMany(covariance => covariance.Types).Concat(settings.Types)
            .Any(pattern => TypePattern.Matches(pattern, type))
            ? DesroziersSettings.MostChannels
            : settings.MaxChannels;

    private Note TooLarge(string type) =>
        Note.Info(NoteKinds.NoDesroziers, $"No estimate of R for {type}: it uses more than {LimitOf(type)} channels."
        + (LimitOf(type) < DesroziersSettings.MostChannels ? " List it under desroziers.types to have one." : ""));
}
