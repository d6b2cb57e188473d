using System.Text.Json.Serialization;
using EnsMon.Diagnostics.Covariance;
using EnsMon.Diagnostics.Detail;
using EnsMon.Diagnostics.Localization;
using EnsMon.Diagnostics.State;
using EnsMon.Diagnostics.Statistics;
using EnsMon.Diagnostics.Transform;

namespace EnsMon.Diagnostics.Reports;

/// <summary>All that one cycle's files give. It and its parts are plain data that survive a round trip through JSON.</summary>
public sealed record CycleReport
{
    /// <summary>UTC. Toy models count from 1601-01-01, as DART does.</summary>
    public required DateTime Time { get; init; }

    /// <summary>The members found in the files; null where they hold only mean and spread.</summary>
    public int? Members { get; init; }

    /// <summary>Over all types. Only the counts and the dimensionless sums mean anything here.</summary>
    public ObservationSums Totals { get; init; }

    /// <summary>The estimator to show where only one figure is shown.</summary>
    public DfsEstimator? Headline { get; init; }

    /// <summary>One for each type and region that has observations, ordered by type and then region.</summary>
    public IReadOnlyList<TypeReport> Types { get; init; } = [];

    public TransformSummary? Transform { get; init; }

    public LocalReport? Local { get; init; }

    public IReadOnlyList<CovarianceReport> Covariances { get; init; } = [];

    public IReadOnlyList<DesroziersSums> Desroziers { get; init; } = [];

    public IReadOnlyList<StateSpread> State { get; init; } = [];

    public IReadOnlyList<MemberFault> MemberFaults { get; init; } = [];

    public IReadOnlyList<Note> Notes { get; init; } = [];

    public IReadOnlyList<SourceFile> Sources { get; init; } = [];

    /// <summary>Files that belong to this cycle were missing or refused, so its counts and DFS are not comparable with others.</summary>
    public bool Partial { get; init; }

    /// <summary>Null for a cycle that an earlier release stored.</summary>
    [JsonInclude]
    internal CycleSigns? Signs { get; init; }

    /// <summary>Null for a cycle that an earlier release stored, or where the settings turn it off.</summary>
    [JsonInclude]
    internal CycleDetail? Detail { get; init; }

    /// <summary>Null where no replay was asked for, or the cycle has no observations.</summary>
    [JsonInclude]
    internal FilterFit? Filter { get; init; }

    /// <summary>Null where no replay was asked for, and without a prior spread.</summary>
    [JsonInclude]
    internal TuningSample? Tuning { get; init; }
}
