using System.Collections.Concurrent;

namespace EnsMon.Diagnostics.Comparing.Intervals;

/// <summary>Finds sampling errors, on any thread. Series of one length share their waves.</summary>
internal sealed class SamplingErrors
{
    private readonly ConcurrentDictionary<(int Cycles, int Batches), SlowWaves> waves = new();

    /// <summary>Null for a single batch, and where the errors are too large to square.</summary>
    /// <param name="errors">What each batch of cycles adds to the error of a figure, in time order. They sum to 0.</param>
    public SamplingError? Of(double[] errors, int cycles) => errors.Length > 1 && Array.TrueForAll(errors, error => Math.Abs(error) < 1e100)
        ? waves.GetOrAdd((cycles, errors.Length), size => new SlowWaves(size.Cycles, size.Batches)).ErrorOfSum(errors)
        : null;
}
