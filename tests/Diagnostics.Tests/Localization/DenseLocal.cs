using EnsMon.Diagnostics.Grouping;
using EnsMon.Diagnostics.Localization;
using EnsMon.Diagnostics.Observations;
using EnsMon.Diagnostics.Reports;
using MathNet.Numerics.LinearAlgebra;

namespace EnsMon.Diagnostics.Tests.Localization;

/// <summary>A cycle, and a second formulation of its local analyses: no index, no sites, and in observation space.</summary>
internal sealed class DenseLocal(params ObservationBlock[] blocks)
{
    public sealed record Observation(string Type, double Lat, double Lon, double Pressure, double[] Members)
    {
        public Vector<double> Row => (Vector<double>.Build.Dense(Members) - Members.Average()) / Math.Sqrt(Members.Length - 1);
    }

    public int Reads { get; private set; }

    /// <summary>The used observations, with their members over σ.</summary>
    public IReadOnlyList<Observation> Observations => field ??= [.. blocks.SelectMany(block => Enumerable.Range(0, block.Count)
        .Where(i => block.Status[i] == ObservationStatus.Used).Select(i => new Observation(
            block.Type, block.Latitude[i], block.Longitude[i],
            block.Coordinate[i] == VerticalCoordinate.Pressure ? block.Vertical[i] : double.NaN,
            [.. Enumerable.Range(0, block.Prior.Members!.Members).Select(m => block.Prior.Members.Doubles(m)[i] / block.Error[i])])))];

    /// <summary>Sondes, and a sounder of which a tenth is rejected.</summary>
    public static DenseLocal Mixed(int seed, int sites = 150, int members = 9)
    {
        var random = new Random(seed);
        var sounder = SyntheticBlocks.Random(random, "sounder", 6 * sites, members, channels: 6);
        for (var i = 0; i < sounder.Count; i++)
            sounder.Status[i] = random.Next(10) == 0 ? ObservationStatus.QualityControl : ObservationStatus.Used;
        return new DenseLocal(SyntheticBlocks.Random(random, "sonde", 2 * sites, members), sounder);
    }

    public IEnumerable<CentredBlock> Read()
    {
        Reads++;
        return blocks.Select(block => new CentredBlock(block));
    }

    public CycleReport Analyze(LocalSettings settings)
    {
        var analysis = new LocalAnalysis(settings, Groups.Default, Read);
        foreach (var block in Read())
            analysis.Add(block);
        return analysis.Complete(SyntheticBlocks.Report(DateTime.UnixEpoch, blocks));
    }

    public static double Haversine(double lat1, double lon1, double lat2, double lon2)
    {
        static double Hav(double degrees) => Math.Pow(Math.Sin(degrees * Math.PI / 360), 2);
        return 2 * 6371 * Math.Asin(
            Math.Sqrt(Math.Min(1, Hav(lat1 - lat2) + double.CosPi(lat1 / 180) * double.CosPi(lat2 / 180) * Hav(lon1 - lon2))));
    }

    /// <summary>Equation 4.10 as it is printed.</summary>
    public static double Taper(double share) => (2 * share) switch
    {
        <= 1 and var z => -Math.Pow(z, 5) / 4 + Math.Pow(z, 4) / 2 + 5 * Math.Pow(z, 3) / 8 - 5 * z * z / 3 + 1,
        < 2 and var z =>
            Math.Max(0, Math.Pow(z, 5) / 12 - Math.Pow(z, 4) / 2 + 5 * Math.Pow(z, 3) / 8 + 5 * z * z / 3 - 5 * z + 4 - 2 / (3 * z)),
        _ => 0,
    };

    /// <summary>Each taper as its filter states it. The Gaussian's σ is the cut-off over 2√(10/3).</summary>
    public static double Taper(double share, TaperShape? shape) => shape switch
    {
        TaperShape.EnkfC => Math.Pow(Taper(share), 2),
        TaperShape.Gaussian => share < 1 ? Math.Exp(-0.5 * Math.Pow(share * 2 * Math.Sqrt(10.0 / 3), 2)) : 0,
        _ => Taper(share),
    };

    /// <summary>By the law of cosines where the taper measures chords.</summary>
    public static double Distance(TaperShape? shape, double lat1, double lon1, double lat2, double lon2)
    {
        var arc = Haversine(lat1, lon1, lat2, lon2);
        return shape == TaperShape.EnkfC ? 6371 * Math.Sqrt(2 - 2 * Math.Cos(arc / 6371)) : arc;
    }

    public List<(Observation Observation, double Weight)> Around(
        LocalSettings settings, double lat, double lon, double pressure = double.NaN) =>
    [
        .. Observations.Select(observation =>
            {
                var own = settings.Types.FirstOrDefault(entry => entry.Type == observation.Type);
                var up = Math.Abs(
                    Math.Log(observation.Pressure / pressure)) / (own?.VerticalCutoff ?? settings.VerticalCutoff ?? double.NaN);
                var distance = Distance(settings.Taper, lat, lon, observation.Lat, observation.Lon);
                var across = distance / (own?.CutoffKm ?? settings.CutoffKm!.Value);
                return (observation, across, up: double.IsNaN(up) ? 0 : up);
            })
            .Where(near => near.across < 1 && near.up < 1).OrderBy(near => double.Hypot(near.across, near.up))
                .Take(settings.MaxObservations ?? int.MaxValue)
            .Select(near => (near.observation,
                settings.Method == LocalizationMethod.R ? Taper(near.across, settings.Taper) * Taper(near.up, settings.Taper) : 1)),
    ];

    public static Matrix<double> WeightedRows(IEnumerable<(Observation Observation, double Weight)> near) =>
        Matrix<double>.Build.DenseOfRowVectors(near.Select(entry => entry.Observation.Row * Math.Sqrt(entry.Weight)));

    /// <summary>HK = P (P + I)⁻¹, where P = S Sᵀ.</summary>
    public static Matrix<double> Influence(Matrix<double> s) =>
        s.TransposeAndMultiply(s) * (s.TransposeAndMultiply(s) + Matrix<double>.Build.DenseIdentity(s.RowCount)).Inverse();

    /// <summary>The observation's own entry of HK, in the analysis at its place.</summary>
    public double SelfSensitivity(LocalSettings settings, Observation observation)
    {
        var near = Around(settings, observation.Lat, observation.Lon, observation.Pressure);
        return near.FindIndex(entry => ReferenceEquals(entry.Observation, observation)) is >= 0 and var own ? Influence(
            WeightedRows(near))[own, own] : 0;
    }
}
