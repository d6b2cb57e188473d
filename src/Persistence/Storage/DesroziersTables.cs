using EnsMon.Diagnostics.Covariance;
using EnsMon.Persistence.Model;
using EnsMon.Persistence.Packing;

namespace EnsMon.Persistence.Storage;

/// <summary>Desroziers' sums as a row, and back.</summary>
internal static class DesroziersTables
{
    private const string Pairs = "pairs", Products = "products", OmaSums = "oma_sums", OmbSums = "omb_sums";

    public static DesroziersSumsRow Row(DesroziersSums sums)
    {
        var matrices = new NumberTable(sums.Pairs.Length).With(Pairs, Array.ConvertAll(sums.Pairs, pairs => (double)pairs))
            .With(Products, sums.Products).With(OmaSums, sums.OmaSums).With(OmbSums, sums.OmbSums);
        var packed = PackedNumbers.Compress(JoinedColumns.Of(matrices.Columns));
        return new DesroziersSumsRow { Type = sums.Type, Channels = sums.Channels, Packed = packed };
    }

    public static DesroziersSums Sums(this DesroziersSumsRow row)
    {
        if (row.Packed is null)
            return new DesroziersSums(row.Type, row.Channels, row.Pairs, row.Products, row.OmaSums, row.OmbSums);
        var matrices = PackedNumbers.Expand(row.Packed).Split(row.Channels.Length * row.Channels.Length).ToDictionary();
        var pairs = Array.ConvertAll(matrices[Pairs], count => (long)count);
        return new DesroziersSums(row.Type, row.Channels, pairs, matrices[Products], matrices[OmaSums], matrices[OmbSums]);
    }
}
