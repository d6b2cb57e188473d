using EnsMon.Diagnostics.Health;
using EnsMon.Diagnostics.Health.Verdicts;
using EnsMon.Persistence.Health;
using EnsMon.Persistence.Watching;

namespace EnsMon.Persistence.Queries;

/// <param name="Time">Of the cycle that it rests on.</param>
/// <param name="Misdated">One for each of the stream's cycles that is set aside.</param>
internal sealed record VerdictRow(
    DateTime? Time,
    VerdictLevel Verdict,
    string VerdictText,
    IReadOnlyList<UnknownReason> Reasons,
    IReadOnlyList<Finding> Findings,
    IReadOnlyList<UnknownReason> Misdated);

/// <summary>What this process knows that makes a stream's verdict unknown; null for a stream that it does not watch.</summary>
internal delegate Task<IReadOnlyList<UnknownReason>?> LiveReasons(string stream, CancellationToken cancellation);

internal sealed class VerdictQueries(Database database, LiveReasons? live, CancellationToken cancellation)
{
    /// <summary>Of the last cycle up to the selection's end, or of the stream where it has no end.</summary>
    public async Task<List<VerdictRow>> ReadAsync(Selection selection)
    {
        if (selection.To is null)
            return [ToRow(await OfStreamAsync(selection.Stream))];
        var time = await database.RunAsync(async context => (await Window.FindAsync(context, selection.AtMost(1), cancellation))?.To);
        return time is null ? [] : [ToRow(await new VerdictStore(database, selection.Stream).ReadAsync(time, [], cancellation))];
    }

    public async Task<StoredVerdict> OfStreamAsync(string stream)
    {
        var reasons = (live is null ? null : await live(stream, cancellation))
            ?? await new WatchRecords(database, stream).ReadReasonsAsync(cancellation);
        return await new VerdictStore(database, stream).ReadAsync(null, reasons, cancellation);
    }

    private static VerdictRow ToRow(StoredVerdict stored) => new(
        stored.Time, stored.Assessment.Level, stored.Assessment.Text, stored.Assessment.Reasons, stored.Assessment.Findings,
        [.. stored.Misdated.Select(UnknownReason.Misdated)]);
}
