using System.Buffers;
using System.Runtime.InteropServices;
using EnsMon.Diagnostics.Linear;
using EnsMon.Diagnostics.Native;

namespace EnsMon.Diagnostics.Observations;

/// <summary>
/// H(x) of each member, contiguous by member, in the precision of the file. The storage is pooled and starts uninitialized.
/// NaN and magnitudes above 1e30 mean missing, so readers need not rewrite the usual fill values.
/// </summary>
public sealed class MemberMatrix : IDisposable
{
    private readonly int observations;
    private float[]? singles;
    private double[]? doubles;

    public MemberMatrix(int members, int observations, bool singlePrecision = false)
    {
        Members = members;
        this.observations = observations;
        if (singlePrecision)
            singles = HugePages.Rent<float>(checked(members * observations));
        else
            doubles = HugePages.Rent<double>(checked(members * observations));
    }

    public int Members { get; }

    /// <summary>The storage of one member of a single-precision matrix.</summary>
    public Span<float> Singles(int member) => singles.AsSpan(member * observations, observations);

    /// <summary>The storage of one member of a double-precision matrix.</summary>
    public Span<double> Doubles(int member) => doubles.AsSpan(member * observations, observations);

    /// <summary>Fills <paramref name="destination"/> with one member's values from observation <paramref name="start"/> on.</summary>
    public void Read(int member, int start, Span<double> destination)
    {
        if (singles is not null)
            Precision.Widen(Singles(member).Slice(start, destination.Length), destination);
        else
            Doubles(member).Slice(start, destination.Length).CopyTo(destination);
    }

    internal double At(int member, int observation) =>
        singles is not null ? singles[member * observations + observation] : doubles![member * observations + observation];

    /// <summary>Asks for values ahead of their use. The processor follows a few streams by itself, but not one for each member.</summary>
    internal void Prefetch(int member, int start, int count)
    {
        count = Math.Min(count, observations - start);
        if (singles is not null)
            Cache.Prefetch(MemoryMarshal.AsBytes(Singles(member).Slice(start, count)));
        else
            Cache.Prefetch(MemoryMarshal.AsBytes(Doubles(member).Slice(start, count)));
    }

    public void Dispose()
    {
        if (singles is not null)
            ArrayPool<float>.Shared.Return(singles);
        if (doubles is not null)
            ArrayPool<double>.Shared.Return(doubles);
        (singles, doubles) = (null, null);
    }
}
