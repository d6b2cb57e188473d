using System.Security.Cryptography;
using System.Text;
using EnsMon.Ingest.Cycles;

namespace EnsMon.Worker.Watching.Planning;

/// <summary>A cycle whose files are not those that the database last saw for it.</summary>
/// <param name="SeenSince">Since when it has had just these files, by the monotonic clock.</param>
internal sealed record DueCycle(CyclePlan Plan, string Signature, long SeenSince)
{
    /// <summary>Changes when a file of the cycle comes, goes, changes or is refused.</summary>
    public static string SignatureOf(CyclePlan plan)
    {
        var lines = plan.Files.Select(file => Line(file, "read")).Concat(plan.Refused.Select(file => Line(file, "refused")));
        return Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(string.Concat(lines.Order(StringComparer.Ordinal)))), 0, 16);
    }

    private static string Line(InputFile file, string role) => $"{role} {file.Size} {file.Modified.Ticks} {file.Path}\0";
}
