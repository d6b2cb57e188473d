using EnsMon.Persistence.Model;

namespace EnsMon.Persistence.Queries.Detail;

internal enum AbsenceKind
{
    NoCycles,

    /// <summary>The cycles have no such type, channel or variable.</summary>
    NotObserved,

    /// <summary>They have it, but their files do not give what was asked for.</summary>
    NotInFiles,

    EarlierRelease,
    TurnedOff,
    Pruned,

    /// <summary>The range's earlier cycles were not read.</summary>
    Limited,

    NotInReport,
}

/// <summary>Why something is absent, and what to do about it.</summary>
internal sealed record Absence(AbsenceKind Kind, string Message)
{
    private const string Restore = "'ensmon retry --from TIME' takes cycles in again from files that are still there.";

    public static Absence NoCycles { get; } = new(AbsenceKind.NoCycles, "The stream has no stored cycle in this range.");

    /// <summary>Why so many cycles in one state have no detail; null if they have it.</summary>
    public static Absence? Of(DetailState? state, int cycles)
    {
        var counted = cycles == 1 ? "1 cycle" : $"{cycles} cycles";
        return state switch
        {
            null => new(AbsenceKind.EarlierRelease, $"An earlier release stored {counted}, and kept no such detail. {Restore}"),
            DetailState.TurnedOff => new(AbsenceKind.TurnedOff, $"detail.enabled was false for {counted}. With it set, {Restore}"),
            DetailState.Pruned => new(AbsenceKind.Pruned, $"daemon.keep_detail removed the detail of {counted}. With it longer, {Restore}"),
            _ => null,
        };
    }

    public static Absence Limited(int read, int cycles) => new(
        AbsenceKind.Limited, $"Only the last {read} of the range's {cycles} cycles were read. The API reads all with limit={cycles}.");
}
