using EnsMon.Ingest;
using EnsMon.Simulation.Twin;

namespace EnsMon.Worker.Cli.Simulate;

/// <summary>What the monitor should be told of a twin experiment: its filter's cut-off, and the true R of its sounders.</summary>
internal static class SimulatedStream
{
    /// <summary>Writes the matrices and a configuration into the experiment's folder, and returns the configuration's path.</summary>
    public static string Prepare(string folder, TwinSettings settings)
    {
        var correlated = Instrument.All.Where(instrument => instrument.IsCorrelated).ToList();
        foreach (var instrument in correlated)
            TwinFiles.WriteCovariance(instrument, Path.Combine(folder, MatrixFile(instrument)));
        var covariances = correlated.Select(instrument => $"      - {{ file: {MatrixFile(instrument)}, types: [{instrument.Name}] }}");
        var path = Path.Combine(folder, "ensmon.yaml");
        AtomicFile.Write(path, temporary => File.WriteAllText(temporary, $"""
            # {TwinFiles.Notice}
            streams:
              - name: simulated
                path: .
                completion:
                  marker: {TwinFiles.Marker}
                  quiet_period: 0s
                local:
                  cutoff_km: {settings.Filter.CutoffKm}
                covariances:
            {string.Join('\n', covariances)}

            """));
        return path;
    }

    private static string MatrixFile(Instrument instrument) => $"obserror/{instrument.Name}.nc";
}
