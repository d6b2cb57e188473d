namespace EnsMon.Diagnostics.Health.Verdicts;

/// <summary>The kinds of reason for an unknown verdict. They are stored and exported, so they never change.</summary>
internal static class UnknownKinds
{
    public const string NoCycle = "no_cycle";
    public const string NoBaseline = "no_baseline";
    public const string NoSpread = "no_spread";
    public const string PartialCycle = "partial_cycle";
    public const string MisdatedCycle = "misdated_cycle";
    public const string Backfill = "backfill";
    public const string CyclePending = "cycle_pending";
    public const string CycleWaiting = "cycle_waiting";
    public const string CycleRefused = "cycle_refused";
    public const string CycleOutdated = "cycle_outdated";
    public const string ObservationsOverdue = "observations_overdue";
    public const string FolderLost = "folder_lost";
    public const string StoreUnwritable = "store_unwritable";

    /// <summary>Whether the kind means that the folder holds files which bear on the verdict, and which the store has not judged.</summary>
    public static bool IsStoreBehind(string kind) => kind is Backfill or CyclePending or CycleWaiting or CycleRefused or CycleOutdated;
}
