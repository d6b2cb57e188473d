using System.Security.Cryptography;

namespace EnsMon.Worker.Tests.Released;

public sealed class MigrationTests
{
    // A database that has run a migration never runs it again, so an edit would reach only new databases.
    [Fact]
    public void Released_migrations_are_unedited()
    {
        var hashes =
            from path in Directory.GetFiles(Repository.PathOf("migrations"), "*", SearchOption.AllDirectories)
            where !path.EndsWith("ModelSnapshot.cs", StringComparison.Ordinal)
            let hash = Convert.ToHexStringLower(SHA256.HashData(File.ReadAllBytes(path)))
            select $"{Path.GetRelativePath(Repository.Root, path)} {hash}";

        FrozenList.Holds("migrations", hashes);
    }
}
