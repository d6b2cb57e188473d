using EnsMon.Diagnostics.Members;
using EnsMon.Diagnostics.Observations;
using EnsMon.Diagnostics.Reports;

namespace EnsMon.Diagnostics.Accumulation;

/// <summary>Gathers the <see cref="CycleSigns"/> of observation space, type by type.</summary>
internal sealed class SignsAccumulator
{
    private readonly SortedDictionary<string, TypeSigns> types = new(StringComparer.Ordinal);

    public void Add(CentredBlock block)
    {
        var source = block.Source;
        if (!types.TryGetValue(source.Type, out var type))
            types[source.Type] = type = new TypeSigns(new UpdateSums(source.Type));
        UpdateAccumulator.Add(block, type.Update);
        type.Used += source.Status.Count(ObservationStatus.Used);
        type.FailedPosteriors += source.FailedPosteriors;
        type.Repeats.Add(block);
        type.Errors.Add(block);
        type.Prior.Add(source, source.Prior);
        type.Posterior.Add(source, source.Posterior);
    }

    public CycleSigns Report() => new()
    {
        Updates = [.. types.Values.Select(type => type.Update with { }).Where(update => update.Count > 0)],
        DistantMembers = [.. Distant("prior", type => type.Prior), .. Distant("posterior", type => type.Posterior)],
        Repeats = [.. types.Select(type => type.Value.Repeats.Tally(type.Key)).Append(RepeatsOfAll()).OfType<ObservationTally>()],
        TinyErrors = [.. types.Select(type => type.Value.Errors.Tally(type.Key)).OfType<ObservationTally>()],
        FailedPosteriors = types.Values.Any(type => type.FailedPosteriors > 0)
            ? [.. types.Select(type => type.Value.TallyFailures(type.Key))]
            : [],
    };

    // This also finds observations that came under two names.
    private ObservationTally? RepeatsOfAll()
    {
        var all = new RepeatSample();
        foreach (var type in types.Values)
            all.Add(type.Repeats);
        return all.Tally(null);
    }

    private List<DistantMember> Distant(string stage, Func<TypeSigns, MemberSample> sampleOf)
    {
        var found = new List<DistantMember>();
        var scored = new List<MemberDistances>();
        foreach (var (name, type) in types)
        {
            if (MemberDistances.Of(sampleOf(type)) is not { } distances)
                continue;
            scored.Add(distances);
            found.AddRange(distances.FindDistant(name, stage));
        }
        // Types that are each too small to tell may do so together.
        if (scored.Count > 1)
            found.AddRange(MemberDistances.Pool(scored).FindDistant(null, stage));
        return found;
    }

    private sealed record TypeSigns(UpdateSums Update)
    {
        public long Used { get; set; }

        public long FailedPosteriors { get; set; }

        public RepeatSample Repeats { get; } = new();

        public TinyErrors Errors { get; } = new();

        public MemberSample Prior { get; } = new();

        public MemberSample Posterior { get; } = new();

        // The reader's count includes observations that were screened out later.
        public ObservationTally TallyFailures(string type) => new(type, Math.Min(FailedPosteriors, Used), Used);
    }
}
