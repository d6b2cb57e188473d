using System.Runtime.CompilerServices;
using EnsMon.Diagnostics.Observations;
using EnsMon.Ingest.NetCdfObservations;

namespace EnsMon.Ingest.Ioda;

/// <summary>Reads one variable of a batch into blocks.</summary>
internal sealed class IodaColumns
{
    private readonly IodaVariable variable;
    private readonly Column value, error;
    private readonly Column? inputError, departure;
    private readonly List<Column> flags;
    private readonly PlaceColumns places;
    private readonly StationColumn? stations;
    private readonly EnsembleColumns prior, posterior;
    private double[] buffer = [];

    public IodaColumns(IodaBatch batch, IodaVariable variable, Reordering reordering)
    {
        this.variable = variable;
        var file = batch.First.File;
        Column InOrder(PairedRun paired, Column column) => reordering.Apply(column, paired.Order, paired.Run.File.Path);
        EnsembleColumns Stage(List<PairedRun> runs, Func<IodaRun, IodaStage> stageOf) => new(
            [.. runs.SelectMany(paired => stageOf(paired.Run).Members, (paired, member) => (paired, member))
                .OrderBy(pair => pair.member.Key)
                .Select(pair => InOrder(pair.paired, pair.paired.Run.Simulated(pair.member.Value, variable)))],
            runs is [var only] && stageOf(only.Run).State is { } state ? InOrder(only, only.Run.Simulated(state, variable)) : null)
        {
            Numbers = [.. runs.SelectMany(paired => stageOf(paired.Run).Members.Keys).Order()],
            AreInSeparateFiles = runs.Count > 1,
        };

        value = file.Required("ObsValue", variable);
        error = file.Required(batch.First.ErrorGroup ?? "ObsError", variable);
        inputError = batch.First.ErrorGroup == "ObsError" ? null : file.Column("ObsError", variable);
        flags = [.. batch.Priors.Where(paired => paired.Run.FlagGroup is not null)
            .Select(paired => InOrder(paired, paired.Run.File.Required(paired.Run.FlagGroup!, variable)))];
        departure = flags.Count == 0 ? file.Column("ombg", variable) : null;
        places = IodaMetaData.Places(file, variable);
        stations = IodaMetaData.Stations(file);
        prior = Stage(batch.Priors, run => run.Prior);
        posterior = Stage(batch.Posteriors, run => run.Posterior);
    }

    public IEnumerable<RowRange> Ranges =>
        RowRange.Blocks(value.Rows, variable.Width, Math.Max(prior.Members.Count, posterior.Members.Count));

    public ObservationBlock Read(string type, RowRange range, bool withStations)
    {
        var block = new ObservationBlock(type, range.Count * variable.Width) { MarksOutliers = flags.Count > 0 };
        (block.Prior, block.Posterior) = (prior.Read(range), posterior.Read(range));
        value.Read(range.First, block.Value);
        error.Read(range.First, block.Error);
        places.Fill(block, range);
        block.Stations = withStations ? stations?.Read(range, variable.Width) : null;
        int[] channels = [.. variable.Channels];
        for (var row = 0; row < range.Count && channels.Length > 0; row++)
        {
            channels.CopyTo(block.Channel[(row * channels.Length)..]);
            block.Site.Slice(row * channels.Length, channels.Length).Fill(row);
        }
        foreach (var column in flags)
            ApplyFlags(Buffered(column, range), block.Status);
        if (flags.Count == 0)
            RejectMasked(block, departure is null ? block.Error : Buffered(departure, range));
        if (inputError is not null && block.Status.Contains(ObservationStatus.Outlier))
            RestoreOutlierErrors(block, Buffered(inputError, range));
        return block;
    }

    // With a file for each member, an observation is used only if every member used it.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void ApplyFlags(ReadOnlySpan<double> flags, Span<ObservationStatus> status)
    {
        for (var i = 0; i < status.Length; i++)
        {
            if (flags[i] != 0 && status[i] == ObservationStatus.Used)
                status[i] = StatusOf(flags[i]);
        }
    }

    // UFO's QCflags. Channels that were not simulated keep the fill value.
    private static ObservationStatus StatusOf(double flag) => (flag >= 0 ? (int)flag : -1) switch
    {
        1 => ObservationStatus.Monitored,
        10 => ObservationStatus.MissingValue,
        15 => ObservationStatus.ForwardOperatorFailed,
        19 => ObservationStatus.Outlier,
        13 or 14 or 16 or -1 => ObservationStatus.NotSelected,
        _ => ObservationStatus.QualityControl,
    };

    // Without flags, rejection shows only as a masked error or departure.
    private static void RejectMasked(ObservationBlock block, ReadOnlySpan<double> departures)
    {
        for (var i = 0; i < block.Count; i++)
        {
            if (double.IsNaN(block.Error[i] + departures[i]) && !double.IsNaN(block.Value[i]))
                block.Status[i] = ObservationStatus.QualityControl;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void RestoreOutlierErrors(ObservationBlock block, ReadOnlySpan<double> inputErrors)
    {
        var errors = block.Error;
        var status = block.Status;
        for (var i = 0; i < errors.Length; i++)
        {
            if (status[i] == ObservationStatus.Outlier && double.IsNaN(errors[i]))
                errors[i] = inputErrors[i];
        }
    }

    private Span<double> Buffered(Column column, RowRange range)
    {
        var count = range.Count * column.Width;
        buffer = buffer.Length < count ? new double[count] : buffer;
        column.Read(range.First, buffer.AsSpan(0, count));
        return buffer.AsSpan(0, count);
    }
}
