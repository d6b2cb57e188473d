using EnsMon.Diagnostics.Observations;
using EnsMon.Ingest.Cycles;
using EnsMon.Ingest.Formats;
using EnsMon.Ingest.NetCdf;
using EnsMon.Ingest.NetCdfObservations;

namespace EnsMon.Ingest.EnkfC;

/// <summary>EnKF-C's observations.nc and HE.nc.</summary>
internal sealed class EnkfCFormat : IObservationFormat, IStepwiseFormat
{
    public string Name => "enkf-c";

    public InputFile? Describe(FileProbe probe, InputSettings settings) => probe.NetCdf switch
    {
        { } file when ObservationsFile.Recognises(file) => Describe(new ObservationsFile(file), probe),
        { } file when ForecastMembers.Recognises(file) => DescribeMembers(file, probe),
        _ => null,
    };

    public string? Awaited(CyclePlan plan)
    {
        var observations = plan.Files.Where(file => file.Kind == InputKind.Observations).ToLookup(file => file.Format == Name);
        var steps = observations[true].Select(EnkfCCycle.StepOf).ToList();
        return steps.Max() switch
        {
            null when steps.Count > 0 && !observations[false].Any() => "EnKF-C's observations.nc",
            CalcStep.Prepared or CalcStep.Moderated => "enkf_calc to add the analysis to its observations",
            _ => null,
        };
    }

    public IEnumerable<ObservationBlock> Read(IReadOnlyList<InputFile> files, CycleContext cycle) => new EnkfCCycle(files, cycle).Read();

    private InputFile Describe(ObservationsFile observations, FileProbe probe)
    {
        var step = observations.Step;
        if (step == CalcStep.Prepared && Path.GetFileName(probe.Path).Contains("-orig", StringComparison.Ordinal))
        {
            return probe.As(InputKind.Unrelated, "") with
            {
                Problem = "it holds EnKF-C's observations before superobing. Those that were assimilated are in observations.nc",
            };
        }
        Column[] identity = [observations.Required("value"), observations.Required("lat"), observations.Required("lon")];
        Column?[] results = [observations.Error, observations.Find("Hx_f"), observations.Find("Hx_a")];
        var file = probe.As(InputKind.Observations, Name) with
        {
            Fingerprint = observations.Rows == 0 ? null : Fingerprint.Of($"{Name} {step}", [.. identity, .. results]),
            HoldsWholeCycle = true,
            // enkf_calc adds no H(x) to a file without observations.
            Traits = EnkfCCycle.Traits(observations.Rows == 0 ? CalcStep.Analysed : step, Fingerprint.Of(Name, identity)),
        };
        if (observations.Time is not { } time)
            return file;
        file = file with { Observed = new TimeWindow(time, time) };
        return file.Times.Count > 0 ? file : file with { Times = [time], TimeSource = TimeSource.Attributes };
    }

    private InputFile DescribeMembers(NetCdfGroup members, FileProbe probe) =>
        probe.As(InputKind.Observations, Name) with { Fingerprint = Fingerprint.Of($"{Name} HE", ForecastMembers.Of(members).Take(2)) };
}
