using System.Globalization;

namespace EnsMon.Diagnostics.Health.Verdicts;

/// <summary>Why a cycle or a stream cannot be called healthy, and what to do about it.</summary>
/// <param name="Kind">One of <see cref="UnknownKinds"/>.</param>
internal sealed record UnknownReason(string Kind, string Message, string Remedy)
{
    private const string RunWatcher = "Wait for the daemon. If none is running, start it or run 'ensmon watch --once'.";
    private const string MendFile = "Rewrite the file, or mend the cause and run 'ensmon retry'.";

    public static UnknownReason NoCycle { get; } = new(
        UnknownKinds.NoCycle, "There is no cycle to judge.", "'ensmon inspect FOLDER' says what is made of the files that are there.");

    public static UnknownReason NoBaseline { get; } = new(
        UnknownKinds.NoBaseline,
        "There is no baseline of spread yet, so only the fixed limits were applied.",
        "It takes five cycles in which the spread has no steep trend. Wait for them, or add earlier cycles.");

    public static UnknownReason NoSpread { get; } = new(
        UnknownKinds.NoSpread,
        "The cycle's files hold no ensemble spread, so collapse and divergence could not be checked.",
        "Write the members or their spread. 'ensmon inspect FOLDER' says what to switch on.");

    public static UnknownReason PartialCycle { get; } = new(
        UnknownKinds.PartialCycle,
        "The cycle is partial: a file is missing or refused, so part of it was not judged.",
        "The cycle's notes name the file. Deliver it, or rewrite it.");

    public static UnknownReason Backfill { get; } = new(
        UnknownKinds.Backfill, "Earlier cycles are still to be taken in, so the history behind this verdict is incomplete.", RunWatcher);

    public static UnknownReason StoreUnwritable { get; } = new(
        UnknownKinds.StoreUnwritable,
        "The database cannot be written, so no new cycle can be judged.",
        "Check its server, its permissions and its disk. The daemon catches up by itself.");

    public static UnknownReason Misdated(DateTime time) => new(
        UnknownKinds.MisdatedCycle,
        $"Cycle {Show(time)} lies far from the stream's other cycles, and is set aside as misdated.",
        $"Correct or delete its files. If it is stored, then run 'ensmon database remove --cycle {time:s}Z'.");

    public static UnknownReason Pending(DateTime time) =>
        new(UnknownKinds.CyclePending, $"Cycle {Show(time)} has files on disk that are not judged yet.", RunWatcher);

    public static UnknownReason BeingWritten(string path) =>
        new(UnknownKinds.CyclePending, $"{path} is still being written.", "Wait until it is complete.");

    /// <param name="what">Such as "its marker done.2024031812".</param>
    public static UnknownReason Waiting(DateTime time, string what) => new(
        UnknownKinds.CycleWaiting,
        $"Cycle {Show(time)} waits for {what}.",
        "See whether the suite has finished this cycle, and whether the settings under completion fit it.");

    public static UnknownReason Refused(DateTime? time, string path, string? problem) => new(
        UnknownKinds.CycleRefused,
        $"{(time is { } known ? $"Cycle {Show(known)}" : "The newest input")} could not be judged. {path}: {problem?.TrimEnd('.')}.",
        MendFile);

    public static UnknownReason Outdated(DateTime time, string path) => new(
        UnknownKinds.CycleOutdated,
        $"Cycle {Show(time)} was rerun with files damaged or missing, so its stored result does not cover {path}.",
        "Complete the rerun. To judge the files as they are, run 'ensmon retry --force' with --from and --to.");

    public static UnknownReason ObservationsOverdue(DateTime latest, DateTime reached) => new(
        UnknownKinds.ObservationsOverdue,
        $"The suite has reached {Show(reached)}, but the ensemble's last observation files are those of {Show(latest)}.",
        "See whether the analysis ran, and whether the job that writes or copies those files failed. "
        + "To follow model states alone, watch them under another stream name.");

    public static UnknownReason FolderLost(string folder, string cause) => new(
        UnknownKinds.FolderLost,
        $"The folder {folder} cannot be listed: {cause.TrimEnd('.')}.",
        "Check the mount and the permissions. If it has moved, watch it at its new path.");

    public static UnknownReason FolderEmpty(string folder) => new(
        UnknownKinds.FolderLost,
        $"The folder {folder} held cycles and is now empty, as a mount point is with nothing mounted.",
        "Check the mount. If the folder was only cleaned, its next file ends this.");

    public static string Show(DateTime time) =>
        time.ToString(time.Second == 0 ? "yyyy-MM-dd HH:mm'Z'" : "yyyy-MM-dd HH:mm:ss'Z'", CultureInfo.InvariantCulture);
}
