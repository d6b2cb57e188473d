using EnsMon.Diagnostics.Grouping;
using EnsMon.Diagnostics.State;
using EnsMon.Ingest.Cycles;

namespace EnsMon.Ingest.State;

/// <summary>The spread of a cycle's prior and analysis ensembles in model space.</summary>
public static class StateEnsembles
{
    /// <summary>Whether some of the files make an ensemble. It opens none.</summary>
    public static bool HoldsEnsemble(IEnumerable<InputFile> files) =>
        EnsembleFiles.Among(files).Exists(ensemble => ensemble.HasSeveralMembers);

    /// <summary>By variable, then level, then region. Notes and faulty members go to <paramref name="input"/>.</summary>
    public static IReadOnlyList<StateSpread> ReadSpread(CycleInput input, IReadOnlyList<Region> regions) =>
        StateSpreads.Read(input.Context, regions);
}
