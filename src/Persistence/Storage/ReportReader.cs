using EnsMon.Diagnostics.Covariance;
using EnsMon.Diagnostics.Localization;
using EnsMon.Diagnostics.Observations;
using EnsMon.Diagnostics.Reports;
using EnsMon.Diagnostics.State;
using EnsMon.Diagnostics.Transform;
using EnsMon.Persistence.Model;
using Microsoft.EntityFrameworkCore;

namespace EnsMon.Persistence.Storage;

/// <summary>Puts a stored report together again.</summary>
/// <param name="withDetail">False leaves out what is bulky: channels, local points, matrices and <see cref="CycleReport.Detail"/>.</param>
internal sealed class ReportReader(MonitorContext context, string stream, DateTime time, bool withDetail, CancellationToken cancellation)
{
    public async Task<CycleReport?> ReadAsync()
    {
        if (await RowsAsync<CycleDetailRow>() is not [var detail])
            return null;
        var report = StoredJson.Read<CycleReport>(detail.Report);
        var points = (await DetailAsync<LocalPointRow>()).OrderBy(point => point.Position).ToLookup(point => point.IsProbe, Point);
        var sums = (await DetailAsync<DesroziersSumsRow>()).ToDictionary(row => row.Type, row => row.Sums());
        var tables = (await DetailAsync<DetailRow>()).ToLookup(row => row.Kind);
        return report with
        {
            Types = await ReadTypesAsync(tables[DetailKind.Channels]),
            Detail = CycleDetailTables.Detail(tables) ?? (withDetail ? report.Detail : null),
            Sources = [.. (await RowsAsync<SourceFileRow>()).OrderBy(file => file.Path, StringComparer.Ordinal)
                .Select(file => new SourceFile(file.Path, file.Format, file.Size, file.Modified))],
            State = [.. (await RowsAsync<StateSpreadRow>()).OrderBy(row => row.Position)
                .Select(row =>
                    new StateSpread(row.Variable, row.Level, row.Region, row.Members, row.PriorSpread, row.AnalysisSpread) { Units = row.Units })],
            Local = report.Local is null ? null : report.Local with { Points = [.. points[true]], Map = [.. points[false]] },
            Covariances = await ReadCovariancesAsync(report.Covariances),
            Desroziers = [.. report.Desroziers.Select(outline => sums.TryGetValue(outline.Type, out var row)
                ? outline with { Pairs = row.Pairs, Products = row.Products, OmaSums = row.OmaSums, OmbSums = row.OmbSums }
                : outline)],
        };
    }

    private static LocalPoint Point(LocalPointRow row) => new(row.Lat, row.Lon, row.Used, TransformSummary.FromEigenvalues(row.Spectrum))
    {
        Name = row.Name,
        Level = row.Level,
        Detail = row.Detail is null ? null : StoredJson.Read<ProbeDetail>(row.Detail),
    };

    private async Task<List<TypeReport>> ReadTypesAsync(IEnumerable<DetailRow> channelRows)
    {
        var layers = (await RowsAsync<LayerSumsRow>()).OrderBy(row => row.Position)
            .ToLookup(row => (row.Type, row.Region), row => new LayerSums(row.Layer, row.Sums));
        var channels = channelRows.GroupBy(row => row.Subject)
            .SelectMany(rows => ChannelTables.Tables([.. rows]), (rows, table) => (Key: (rows.Key, table.Key), Table: table.Value))
            .ToDictionary(found => found.Key, found => ChannelTables.Channels(found.Table));
        var oldChannels = (await DetailAsync<ChannelSumsRow>()).OrderBy(row => row.Channel)
            .ToLookup(row => (row.Type, row.Region), row => new ChannelSums(row.Channel, row.Sums));
        return
        [
            .. (await RowsAsync<TypeSumsRow>()).OrderBy(row => row.Position)
                .Select(row => new TypeReport(row.Type, row.Category, row.Region, row.Sums)
            {
                Layers = [.. layers[(row.Type, row.Region)]],
                Channels = channels.GetValueOrDefault((row.Type, row.Region)) ?? [.. oldChannels[(row.Type, row.Region)]],
                Dropped = StoredJson.Read<Dictionary<ObservationStatus, long>>(row.Dropped),
                RankHistogram = row.RankHistogram,
                EffectiveDimension = row.EffectiveDimension,
                LocalDfs = row.LocalDfs,
                LocalDfsStandardError = row.LocalDfsStandardError,
            }),
        ];
    }

    private async Task<List<CovarianceReport>> ReadCovariancesAsync(IReadOnlyList<CovarianceReport> outlines)
    {
        var rows = (await DetailAsync<CovarianceRow>()).ToDictionary(row => row.Name);
        var covariances = new List<CovarianceReport>();
        foreach (var outline in outlines)
        {
            var row = rows.GetValueOrDefault(outline.Name);
            covariances.Add(outline with
            {
                Before = await ReadMatrixAsync(row?.BeforeDocument) ?? outline.Before,
                After = await ReadMatrixAsync(row?.AfterDocument) ?? outline.After,
            });
        }
        return covariances;
    }

    private async Task<MatrixSummary?> ReadMatrixAsync(string? hash) =>
        hash is not null && await context.Set<DocumentRow>().SingleOrDefaultAsync(document => document.Hash == hash, cancellation) is { } found
            ? StoredJson.Read<MatrixSummary>(found.Json)
            : null;

    private Task<List<T>> RowsAsync<T>() where T : CyclePart =>
        context.Set<T>().Where(row => row.Stream == stream && row.Time == time).ToListAsync(cancellation);

    private async Task<List<T>> DetailAsync<T>() where T : CyclePart => withDetail ? await RowsAsync<T>() : [];
}
