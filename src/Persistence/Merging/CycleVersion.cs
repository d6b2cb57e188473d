using EnsMon.Persistence.Model;
using Microsoft.EntityFrameworkCore;

namespace EnsMon.Persistence.Merging;

internal enum CycleDifference
{
    Files,
    Settings,
    Release,

    /// <summary>All else is alike, so a file that the settings name has changed, such as a covariance.</summary>
    Results,
}

/// <summary>A cycle as one database has it.</summary>
internal sealed record CycleVersion(Database Holder, CycleRow Row)
{
    // Another processor may round differently.
    private const double Rounding = 1e-9;

    public DateTime Time => Row.Time;

    public static async Task<List<CycleVersion>> ReadAllAsync(Database database, string stream, CancellationToken cancellation)
    {
        var rows = await database.RunAsync(context => context.Set<CycleRow>().Where(row => row.Stream == stream).ToListAsync(cancellation));
        return rows.ConvertAll(row => new CycleVersion(database, row));
    }

    /// <summary>Null where either can stand for the other.</summary>
    public CycleDifference? DifferenceFrom(CycleVersion other)
    {
        if (Row.Signature != other.Row.Signature || Row.Partial != other.Row.Partial)
            return CycleDifference.Files;
        if (Row.ProgramVersion != other.Row.ProgramVersion)
            return CycleDifference.Release;
        if (Row.SettingsDocument != other.Row.SettingsDocument)
            return CycleDifference.Settings;
        var (dfs, otherDfs) = (Row.TransformDfs ?? 0, other.Row.TransformDfs ?? 0);
        return Math.Abs(dfs - otherDfs) > Rounding * Math.Abs(dfs) ? CycleDifference.Results : null;
    }
}
