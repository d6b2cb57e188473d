using EnsMon.Diagnostics.Observations;
using EnsMon.Ingest.NetCdfObservations;
using EnsMon.Ingest.Paths;

namespace EnsMon.Ingest.PlainNetCdf;

/// <summary>The observations of one step of a file, in the forms that blocks hold them in.</summary>
internal sealed class PlainColumns
{
    private readonly PlainFile file;
    private readonly PlainMapping mapping;
    private readonly Column value, error;
    private readonly Column? channel, position;
    private readonly PlainFlags flags;
    private readonly PlaceColumns places;
    private readonly StationColumn? stations;

    public PlainColumns(PlainFile file)
    {
        (this.file, mapping) = (file, file.Mapping);
        value = new SharedColumn(file.Column(file.Observation));
        error = Error();
        flags = new PlainFlags(file);
        channel = file.Column(mapping.Channel, "channel");
        position = file.Column(mapping.Position, "position");
        places = position is null
            ? new PlaceColumns(Angle(mapping.Latitude, "latitude"), Angle(mapping.Longitude, "longitude"), [.. Vertical()])
            : new PlaceColumns(null, position, []);
        places = places with { Time = file.RowTimes() };
        stations = file.Stations();
        Prior = Stage("prior", mapping.Prior, mapping.PriorMean, mapping.PriorSpread);
        Posterior = Stage("posterior", mapping.Posterior, mapping.PosteriorMean, mapping.PosteriorSpread);
        if (file.IsOfAnalysis && Posterior.IsEmpty)
            (Prior, Posterior) = (Posterior, Prior);
    }

    public string Path => file.File.Path;

    public EnsembleColumns Prior { get; private set; }

    public EnsembleColumns Posterior { get; private set; }

    /// <summary>What tells which observations these are.</summary>
    public Column[] Identity => [value, .. ((Column?[])[places.Latitude, places.Longitude]).OfType<Column>()];

    public IEnumerable<Column?> Telling => [.. Identity, error, flags.Qc, .. Sample(Prior), .. Sample(Posterior)];

    public IEnumerable<RowRange> Ranges => Sites.Blocks(file.Rows, channel, Math.Max(Prior.Members.Count, Posterior.Members.Count));

    private ulong[] Keys => field ??= RowKeys.Of(Identity, file.Rows, Path);

    public SampledColumns ToSample(IReadOnlyList<Column> simulated) => new(value, flags.Used,
        [places.Latitude, places.Longitude, places.Time, channel, .. places.Vertical.Select(level => level.Values)], simulated);

    /// <summary>Takes in the members of another file of the same observations.</summary>
    public void AddMembers(PlainColumns other)
    {
        CheckAligned(other);
        Prior = Prior.Join(other.Prior);
        Posterior = Posterior.Join(other.Posterior);
    }

    /// <summary>
    /// Takes from another file of the same observations the prior or posterior that this one lacks. False if it lacks neither.
    /// </summary>
    public bool TryComplete(PlainColumns other)
    {
        if (!(Prior.IsEmpty && !other.Prior.IsEmpty) && !(Posterior.IsEmpty && !other.Posterior.IsEmpty))
            return false;
        CheckAligned(other);
        (Prior, Posterior) = (Prior.IsEmpty ? other.Prior : Prior, Posterior.IsEmpty ? other.Posterior : Posterior);
        return true;
    }

    public ObservationBlock Read(string type, RowRange range, bool withStations)
    {
        var block = new ObservationBlock(type, range.Count)
        {
            Domain = position is null ? Domain.Sphere : Domain.Periodic,
            MarksOutliers = flags.MarksOutliers,
            Prior = Prior.Read(range),
            Posterior = Posterior.Read(range),
            Stations = withStations ? stations?.Read(range) : null,
        };
        value.Read(range.First, block.Value);
        error.Read(range.First, block.Error);
        places.Fill(block, range);
        flags.Apply(range, block.Status);
        var channels = channel?.Read(range) ?? [];
        for (var i = 0; i < channels.Length; i++)
            block.Channel[i] = channels[i] >= 0 ? (int)channels[i] : ObservationBlock.NoChannel;
        if (channel is not null)
            Sites.Fill(block, channels);
        return block;
    }

    private static Column?[] Sample(EnsembleColumns stage) =>
        [.. stage.Members.Take(1), .. stage.Members.TakeLast(1), stage.Mean, stage.Variance];

    private void CheckAligned(PlainColumns other) => RowKeys.CheckAligned(Keys, Path, other.Keys, other.Path, "position or observed value");

    private Column Error()
    {
        var given = mapping.ErrorValue is { } constant ? new ConstantColumn(file.Rows, constant) : file.Column(mapping.Error, "error");
        if (given is not null)
            return mapping.ErrorIs == SpreadForm.Variance ? new MappedColumn(given, Math.Sqrt) : given;
        return file.Column(null, "error_variance") is { } variance
            ? new MappedColumn(variance, Math.Sqrt)
            : throw new InputException(Path,
                "variable error (or error_variance) is missing. A mapping can name another, or give error_value");
    }

    private EnsembleColumns Stage(string stage, string? membersName, string? meanName, string? spreadName)
    {
        Column FromDeparture(Column departure) => new CombinedColumn(value, departure, (y, d) => y - d);
        var members = file.Variable(membersName, stage) is { } variable ? file.Members(variable) : [];
        var mean = file.Column(meanName, $"{stage}_mean")?.AsSimulated();
        var spread = file.Column(spreadName, $"{stage}_spread")?.AsSimulated();
        mean = mean is null ? null : new SharedColumn(mapping.MeansAre == MemberForm.Departures ? FromDeparture(mean) : mean);
        Column Whole(Column member) => mapping.MembersAre switch
        {
            MemberForm.Departures => FromDeparture(member),
            MemberForm.Perturbations => new CombinedColumn(
                mean ?? throw new InputException(Path,
                    $"the {stage} members are perturbations, and the variable of their mean, {stage}_mean, is missing"),
                member, (centre, perturbation) => centre + perturbation),
            _ => member,
        };
        var variance = spread is null || mapping.SpreadIs == SpreadForm.Variance
            ? spread
            : new MappedColumn(spread, s => s >= 0 ? s * s : double.NaN);
        return new EnsembleColumns(members.ConvertAll(Whole), mean, members.Count >= 2 ? null : variance)
        {
            Numbers = members.Count == 1 && MemberInPath.Find(Path) is { } number ? [number] : null,
        };
    }

    private Column? Angle(string? mapped, string standard) =>
        file.Variable(mapped, standard) is not { } variable ? null
        : variable.Attributes.Text("units")?.StartsWith("rad", StringComparison.OrdinalIgnoreCase) == true
            ? new MappedColumn(file.Column(variable), double.RadiansToDegrees)
        : file.Column(variable);

    private IEnumerable<(VerticalCoordinate, Column)> Vertical()
    {
        (VerticalCoordinate Kind, string? Mapped, string Standard)[] names =
        [
            (VerticalCoordinate.Pressure, mapping.Pressure, "pressure"),
            (VerticalCoordinate.Depth, mapping.Depth, "depth"),
            (VerticalCoordinate.Height, mapping.Height, "height"),
        ];
        foreach (var (kind, mapped, standard) in names)
        {
            if (file.Variable(mapped, standard) is { } variable)
                yield return (kind, PlaceColumns.InSiUnits(file.Column(variable), variable));
        }
    }
}
