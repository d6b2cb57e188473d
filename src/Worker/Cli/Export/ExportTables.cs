namespace EnsMon.Worker.Cli.Export;

/// <summary>Every table of <c>ensmon export</c>.</summary>
internal static class ExportTables
{
    public const string NoLevels = "No observation has a pressure, height or depth near one of the levels of the detail settings.";

    private const string NoObservations = "These cycles have no observations.";
    private const string NoState = "These cycles have no ensemble of model states. 'ensmon inspect' says what the files are.";

    public static ExportTable Types { get; } =
        ExportTable.Of("types", ExportedPart.Sums, ["type", "region"], TableRows.Types, NoObservations);

    public static ExportTable States { get; } =
        ExportTable.Of("states", ExportedPart.Sums, ["variable", "region"], TableRows.States, NoState);

    public static ExportTable Stations { get; } = ExportTable.Of("stations", ExportedPart.Detail, axes: null, TableRows.Stations,
        "The files name no station or platform, or detail.stations is 0. DART's and EnKF-C's files never name one.");

    public static IReadOnlyList<ExportTable> All { get; } =
    [
        Types,
        ExportTable.Of("levels", ExportedPart.Detail, ["type", "region", "coordinate", "level"], TableRows.Levels, NoLevels),
        ExportTable.Of("channels", ExportedPart.Channels, ["type", "region", "channel"], TableRows.Channels,
            "No observation of these cycles has a channel."),
        ExportTable.Of("maps", ExportedPart.Detail, ["type", "lat", "lon"], TableRows.Boxes,
            "The files give no position for any observation."),
        Stations,
        ExportTable.Of("members", ExportedPart.Detail, ["type", "member"], TableRows.Members,
            "No used observation has H(x) of the prior members. If the files lack them, 'ensmon inspect' says what to set."),
        ExportTable.Of("local", ExportedPart.LocalAnalyses, ["point"], TableRows.LocalPoints,
            "Local analyses need H(x) of the prior members, and the filter's cut-off: --cutoff-km, or local.cutoff_km.") with
        {
            CanPool = false,
        },
        States,
        ExportTable.Of("state-levels", ExportedPart.Sums, ["variable", "region", "level"], TableRows.StateLevels,
            "These cycles have no ensemble of a state variable with levels."),
        ExportTable.Of("state-maps", ExportedPart.Detail, ["variable", "lat", "lon"], TableRows.StateBoxes,
            "A map needs an ensemble of model states, with latitudes and longitudes in its files."),
        ExportTable.Of("findings", ExportedPart.Findings, axes: null, cycle => cycle.Findings,
            "These cycles have no finding. 'ensmon check' says whether they could be judged.") with { CanPool = false },
        ExportTable.Of("cycles", ExportedPart.Sums, [], TableRows.Cycles, "There is no cycle.") with { CanPool = false },
    ];
}
