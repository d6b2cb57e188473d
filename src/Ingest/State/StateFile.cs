using System.Text.RegularExpressions;
using EnsMon.Diagnostics.Observations;
using EnsMon.Ingest.NetCdf;

namespace EnsMon.Ingest.State;

/// <summary>An open NetCDF file seen as model states: which dimensions count members and times, and which variables are fields.</summary>
internal sealed partial class StateFile
{
    private static readonly string[] ObservationDimensions = ["nobs", "nlocs", "ObsIndex"];
    private static readonly string[] DartAttributes = ["DART_source", "DART_note", "assim_model_source"];

    private static readonly string[] PieceAttributes = ["DOMAIN_number_total", "partition"];

    private readonly NetCdfDimension[] dimensions;
    private readonly bool holdsIncrements;

    /// <param name="holdsIncrements">Makes fields of variables such as T_inc, whatever variables the settings select.</param>
    public StateFile(NetCdfGroup root, StateSettings settings, bool holdsIncrements = false)
    {
        (Root, Settings, this.holdsIncrements) = (root, settings, holdsIncrements);
        dimensions = [.. root.Variables.Values.SelectMany(variable => variable.Dimensions).Distinct()];
        TimeDimension = dimensions.Where(dimension => StateTimes.IsTime(root, dimension.Name))
            .Select(dimension => dimension.Name).FirstOrDefault();
        (MemberDimension, Members) = MemberAxis.Find(root, dimensions, settings);
    }

    public NetCdfGroup Root { get; }

    public StateSettings Settings { get; }

    public string? TimeDimension { get; }

    public string? MemberDimension { get; }

    /// <summary>The number of each member along <see cref="MemberDimension"/>, and its index there.</summary>
    public IReadOnlyList<(int Number, int Index)> Members { get; }

    public bool IsStacked => Members.Count > 1;

    public bool HasObservations => dimensions.Any(dimension => ObservationDimensions.Contains(dimension.Name));

    /// <summary>Whether it is one MPI rank's part of a field, as NEMO, ROMS and FMS mark them.</summary>
    public bool IsPiece =>
        PieceAttributes.Any(name => Root.Attributes.TypeOf(name) is not null) || Root.Attributes.Number("NumFilesInSet") > 1;

    /// <summary>What DART, or a <c>stage</c> attribute, says that the file holds.</summary>
    public string? Description =>
        Root.Attributes.Text("DART_file_information") ?? Root.Attributes.Text("DART_note") ?? Root.Attributes.Text("stage");

    public bool IsFromDart => DartAttributes.Any(name => Root.Attributes.Text(name) is not null);

    public int? StatedMember => MemberAxis.NumberIn(Description ?? "");

    /// <summary>One for each record; null where it cannot be read.</summary>
    public IReadOnlyList<DateTime?> Times =>
        field ??= StateTimes.Read(
            this, dimensions.Where(dimension => dimension.Name == TimeDimension).Select(dimension => dimension.Length).FirstOrDefault(1));

    /// <summary>The variables whose spread is wanted, by name.</summary>
    public IReadOnlyList<NetCdfVariable> Fields => field ??=
    [
        .. SingleElements.Sift(this, [.. Root.Variables.Values.Where(IsField)])
            .Where(IsSelected).OrderBy(variable => variable.Name, StringComparer.Ordinal),
    ];

    /// <summary>The dimensions that are neither time nor member, and longer than 1.</summary>
    public NetCdfDimension[] Space(NetCdfVariable variable) =>
        [.. variable.Dimensions.Where(dimension =>
            dimension.Name != TimeDimension && dimension.Name != MemberDimension && dimension.Length != 1)];

    /// <summary>The latest record of a time, else the last of all.</summary>
    public int RecordAt(DateTime time) => Enumerable.Range(0, Times.Count).LastOrDefault(record => Times[record] == time, Times.Count - 1);

    private bool IsField(NetCdfVariable variable)
    {
        var space = Space(variable);
        return variable.Dimensions.All(dimension => dimension.Length > 0 && dimension.Name != variable.Name)
            && space.Distinct().Count() == space.Length
            && (!IsStacked || variable.Dimensions.Any(dimension => dimension.Name == MemberDimension))
            // Whole numbers are flags and indices, unless they are packed.
            && (variable.Type is NetCdfType.Float or NetCdfType.Double
                || (variable.HoldsNumbers() && IsPacked(variable)))
            && (holdsIncrements || !IncrementNames.IsMarked(variable.Name))
            && !Derived().IsMatch(variable.Name) && !GridVariables.DescribesGrid(variable, Settings);
    }

    private bool IsSelected(NetCdfVariable variable) =>
        holdsIncrements || Settings.Variables.Count == 0 || Settings.Variables.Any(pattern => TypePattern.Matches(pattern, variable.Name));

    private static bool IsPacked(NetCdfVariable variable) =>
        (variable.Attributes.Number("scale_factor") ?? variable.Attributes.Number("add_offset")) is not null;

    [GeneratedRegex("_(mean|sd|std|spread|priorinf|postinf|bnds|bounds|vertices)$", RegexOptions.IgnoreCase)]
    private static partial Regex Derived();
}
