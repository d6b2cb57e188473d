using System.Runtime.CompilerServices;
using EnsMon.Diagnostics.Comparing.Sums;
using EnsMon.Diagnostics.Observations;

namespace EnsMon.Diagnostics.Comparing.Pairing;

/// <summary>What an observation adds to the sums of its cell. A term that either run lacks is left out of both.</summary>
internal static class PairTerms
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddPair(this ComparedSums sums, in ObservationRow control, in ObservationRow experiment)
    {
        if (!control.IsUsed && !experiment.IsUsed)
            return;
        var squares = Both.Of(Square(control.Omb), Square(experiment.Omb));
        sums.Used += Both.Of(control.IsUsed ? 1 : 0, experiment.IsUsed ? 1 : 0);
        sums.OmbSquaredWithRejected += squares;
        if (!control.IsUsed || !experiment.IsUsed)
            return;
        var ofControl = Square(control.PriorSpread) + Square(control.Error);
        var ofExperiment = Square(experiment.PriorSpread) + Square(experiment.Error);
        sums.OmbSquared += squares;
        sums.Omb += Both.Of(control.Omb, experiment.Omb);
        sums.Crps += Both.Of(NormalCrps.Of(control.Omb, ofControl), NormalCrps.Of(experiment.Omb, ofExperiment));
        sums.InnovationRatio += Both.Of(Square(control.Omb) / ofControl, Square(experiment.Omb) / ofExperiment);
        sums.PriorVariance += Both.Of(Square(control.PriorSpread), Square(experiment.PriorSpread));
        sums.ErrorVariance += Both.Of(Square(control.Error), Square(experiment.Error));
        sums.PosteriorDfs += Both.Of(control.PosteriorDfs, experiment.PosteriorDfs);
        sums.DeparturesDfs += Both.Of(control.DeparturesDfs, experiment.DeparturesDfs);
    }

    public static void AddUnpaired(this ComparedSums sums, in ObservationRow row)
    {
        if (row.IsUsed)
            sums.Used += row.IsOfExperiment ? Both.Of(0, 1) : Both.Of(1, 0);
    }

    private static double Square(double value) => value * value;
}
