using EnsMon.Diagnostics.Observations;
using EnsMon.Ingest.Dart.Sequences;

namespace EnsMon.Ingest.Dart;

/// <summary>Where the prior or the posterior stands among an observation's values.</summary>
internal sealed record StageCopies(int? Mean, int? Spread, int[] Members, int[] Numbers)
{
    public bool IsPresent => Mean is not null || Members.Length > 0;

    /// <summary>The value that is missing when the stage was not computed.</summary>
    public int? Marker { get; } = Mean ?? (Members.Length > 0 ? Members[0] : null);
}

/// <summary>What the names of a sequence's copies and QC fields mean.</summary>
internal sealed class CopyLayout
{
    private readonly string[] copies;

    public CopyLayout(SequenceHeader header)
    {
        copies = [.. header.Copies.Select(Normalize)];
        Prior = Stage("prior");
        Posterior = Stage("posterior");
        // Converters name the observed value freely, but filter keeps it first.
        Observed = Find(copies, name => name.Contains("observation") && !name.Contains("error"))
            ?? (copies is [var first, ..] && first != "truth" && !first.Contains(" ensemble ") ? 0 : null);
        DartQc = copies.Length + Find([.. header.Flags.Select(Normalize)], name => name.Contains("dart quality control"));
        LeadingCopies = 1 + new[] { Observed, Prior.Marker, Prior.Spread, Posterior.Marker, Posterior.Spread }.Max() ?? 0;
    }

    public int? Observed { get; }

    public StageCopies Prior { get; }

    public StageCopies Posterior { get; }

    /// <summary>The stage with more members, or the prior.</summary>
    public StageCopies Fullest => Posterior.Members.Length > Prior.Members.Length ? Posterior : Prior;

    public int? DartQc { get; }

    /// <summary>How many copies must be read to have everything but the members.</summary>
    public int LeadingCopies { get; }

    /// <summary>Null for an observation outside the filter's time window, which keeps QC 0 and has no ensemble values.</summary>
    public ObservationStatus? StatusOf(in DartObservation observation)
    {
        if (DartQc is null)
            return double.IsNaN(observation[Prior.Marker]) ? ObservationStatus.ForwardOperatorFailed : ObservationStatus.Used;
        return observation[DartQc] switch
        {
            0 when IsUnset(observation, Prior.Marker) && IsUnset(observation, Prior.Spread)
                && IsUnset(observation, Posterior.Marker) => null,
            0 or 2 => ObservationStatus.Used,
            1 or 3 => ObservationStatus.Monitored,
            4 or 8 => ObservationStatus.ForwardOperatorFailed,
            5 => ObservationStatus.NotSelected,
            7 => ObservationStatus.Outlier,
            _ => ObservationStatus.QualityControl,
        };
    }

    /// <summary>QC 2: the observation was assimilated, and then its posterior operator failed.</summary>
    public bool PosteriorFailed(in DartObservation observation) => Posterior.IsPresent && observation[DartQc] is 2;

    /// <summary>Where an operator failed for one member, the others still hold numbers, which must not be used.</summary>
    public bool HasValues(in DartObservation observation, StageCopies stage) =>
        (DartQc is null || observation[DartQc] is 0 or 1 or 7 || (observation[DartQc] is 2 or 3 && ReferenceEquals(stage, Prior)))
        && (stage.Spread is null || !IsUnset(observation, stage.Spread));

    /// <summary>Whether a stage has some of the other's members only, and a spread copy to stand in for the rest.</summary>
    public bool LacksMembers(StageCopies stage) =>
        stage is { Spread: not null, Members.Length: > 0 and var count } && count < Fullest.Members.Length;

    private static bool IsUnset(in DartObservation observation, int? field) =>
        field is not { } index || observation.Values.Span[index] == DartObservation.Missing;

    private StageCopies Stage(string stage)
    {
        string mean = $"{stage} ensemble mean", spread = $"{stage} ensemble spread", member = $"{stage} ensemble member";
        int NumberOf(int copy) => int.TryParse(copies[copy].AsSpan(member.Length), out var number) ? number : 0;
        bool IsMember(int copy) => copies[copy].StartsWith(member, StringComparison.Ordinal);
        int[] members = [.. Enumerable.Range(0, copies.Length).Where(IsMember).OrderBy(NumberOf)];
        int[] numbers = [.. members.Select((copy, place) => NumberOf(copy) is > 0 and var number ? number : place + 1)];
        return new StageCopies(Find(copies, name => name == mean), Find(copies, name => name == spread), members, numbers);
    }

    private static int? Find(string[] names, Predicate<string> matches) =>
        Array.FindIndex(names, matches) is var index and >= 0 ? index : null;

    // pyDARTdiags writes underscores for the blanks.
    private static string Normalize(string name) =>
        string.Join(' ', name.ToLowerInvariant().Split([' ', '\t', '_'], StringSplitOptions.RemoveEmptyEntries));
}
