using EnsMon.Diagnostics.Localization;
using EnsMon.Diagnostics.Observations;
using EnsMon.Diagnostics.Replay;
using EnsMon.Diagnostics.Replay.Cycle;
using EnsMon.Diagnostics.Reports;
using MathNet.Numerics.LinearAlgebra;

namespace EnsMon.Diagnostics.Tests.Replay;

/// <summary>A cycle analysed by a local Kalman filter in gain form, which shares no formula with the replay. Every error is 1.</summary>
internal sealed record TwinCycle
{
    private const int Members = 12;

    public int Seed { get; init; } = 1;
    public int Count { get; init; } = 300;
    public double Cutoff { get; init; } = 4000;
    public double Rtps { get; init; } = 0.6;
    public double Spread { get; init; } = 0.8;
    public double PriorInflation { get; init; } = 1;
    public double PosteriorInflation { get; init; } = 1;
    public double VerticalCutoff { get; init; } = double.PositiveInfinity;
    public int Cap { get; init; } = int.MaxValue;
    public double FactorOfSecondType { get; init; } = 1;
    public double FactorOfTropics { get; init; } = 1;
    public double Effort { get; init; } = 1;
    public bool IsGaussian { get; init; }

    /// <summary>Added to each increment, as recentring on another analysis would.</summary>
    public double Noise { get; init; }

    public Action<ObservationBlock>? Spoil { get; init; }

    public CycleReport Replay(FilterFit? last = null, LocalSettings? local = null)
    {
        var rows = Analyse();
        IEnumerable<CentredBlock> Read() => rows.GroupBy(row => row.Type).Select(type => new CentredBlock(ToBlock([.. type])));
        var replay = new FilterReplay(new ReplaySettings { Effort = Effort }, local ?? new LocalSettings(), Read, last);
        foreach (var block in Read())
            replay.Add(block);
        return replay.Complete(new CycleReport { Time = default, Totals = new() { Total = Count } });
    }

    public FilterFit Fit(FilterFit? last = null) => Replay(last).Filter!;

    private List<Row> Analyse()
    {
        var random = new Random(Seed);
        var waves = Matrix<double>.Build.Dense(Members, 4, (_, _) => 3 * random.NextGaussian());
        var rows = Enumerable.Range(0, Count).Select(i => Draw(random, waves, i % 3 == 2 ? "second" : "first")).ToList();
        return rows.ConvertAll(row => Update(row, rows, Noise * random.NextGaussian()));
    }

    private Row Draw(Random random, Matrix<double> waves, string type)
    {
        var place = Vector<double>.Build.Dense(3, _ => random.NextGaussian()).Normalize(2);
        var logP = random.NextBetween(9, 11.5);
        var phases = waves * Vector<double>.Build.Dense([.. place, logP / 3]);
        var members = Spread * phases.Map(phase => Math.Sin(phase) + 0.3 * random.NextGaussian());
        return new Row(type, place, logP, members - members.Average(), 1.3 * random.NextGaussian());
    }

    private Row Update(Row row, List<Row> rows, double noise)
    {
        var local = rows.Select(other => (Row: other, Weight: Weight(row, other)))
            .Where(other => other.Weight > 1e-12).OrderByDescending(other => other.Weight).Take(Cap).ToList();
        var y = Matrix<double>.Build.DenseOfRowVectors(local.Select(other => other.Row.Members));
        var scale = PriorInflation / (Members - 1);
        var errors = Matrix<double>.Build.DenseOfDiagonalArray([.. local.Select(other => 1 / other.Weight)]);
        var cross = scale * y * row.Members;
        var gain = (scale * y.TransposeAndMultiply(y) + errors).Cholesky().Solve(cross);
        var before = Math.Sqrt(scale * (row.Members * row.Members));
        var after = Math.Sqrt(before * before - gain * cross);
        return row with
        {
            Mean = noise + gain.Zip(local, (entry, other) => entry * other.Row.Value).Sum(),
            Variance = PosteriorInflation * Math.Pow(after + Rtps * (before - after), 2),
        };
    }

    private double Weight(Row at, Row other)
    {
        var distance = 6371 * Math.Acos(Math.Min(1, at.Place * other.Place));
        var cutoff = Cutoff * (other.Type == "second" ? FactorOfSecondType : 1) * (Math.Abs(at.Place[2]) < 0.5 ? FactorOfTropics : 1);
        return Taper(distance / cutoff) * Taper(Math.Abs(at.LogP - other.LogP) / VerticalCutoff);
    }

    private double Taper(double share) => (2 * share) switch
    {
        >= 2 => 0,
        _ when IsGaussian => Math.Exp(-0.5 * Math.Pow(3.6515 * share, 2)),
        <= 1 and var r => MathNet.Numerics.Polynomial.Evaluate(r, 1, 0, -5.0 / 3, 5.0 / 8, 0.5, -0.25),
        var r => MathNet.Numerics.Polynomial.Evaluate(r, 4, -5, 5.0 / 3, 5.0 / 8, -0.5, 1.0 / 12) - 2 / (3 * r),
    };

    private ObservationBlock ToBlock(Row[] rows)
    {
        var block = new ObservationBlock(rows[0].Type, rows.Length)
        {
            Prior = new EnsembleValues { Members = new MemberMatrix(Members, rows.Length) },
            Posterior = new EnsembleValues { Mean = [.. rows.Select(row => row.Mean)], Variance = [.. rows.Select(row => row.Variance)] },
        };
        block.Error.Fill(1);
        block.Coordinate.Fill(VerticalCoordinate.Pressure);
        foreach (var (i, row) in rows.Index())
        {
            block.Value[i] = row.Value;
            block.Latitude[i] = double.RadiansToDegrees(Math.Asin(row.Place[2]));
            block.Longitude[i] = double.RadiansToDegrees(Math.Atan2(row.Place[1], row.Place[0]));
            block.Vertical[i] = Math.Exp(row.LogP);
            for (var m = 0; m < Members; m++)
                block.Prior.Members!.Doubles(m)[i] = row.Members[m];
        }
        Spoil?.Invoke(block);
        return block;
    }

    private sealed record Row(
        string Type, Vector<double> Place, double LogP, Vector<double> Members, double Value, double Mean = 0, double Variance = 0);
}
