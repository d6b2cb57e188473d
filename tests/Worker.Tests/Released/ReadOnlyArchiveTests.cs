using System.IO.Compression;

namespace EnsMon.Worker.Tests.Released;

public sealed class ReadOnlyArchiveTests
{
    [Fact]
    public void A_read_only_file_of_the_first_schema_is_read_whole_and_left_as_it_is()
    {
        using var database = new TestDatabase(Provider.Sqlite);
        var dump = File.OpenRead(Repository.PathOf("tests/Persistence.Tests/Fixtures/first-schema.sqlite.sql.gz"));
        using (var script = new StreamReader(new GZipStream(dump, CompressionMode.Decompress)))
            database.Query(script.ReadToEnd());
        Programs.Run("chmod", ["a-w", database.Address]).Succeeded();
        var before = File.ReadAllBytes(database.Address);
        using var scratch = new TempFolder();
        ProgramResult Run(params string[] command)
        {
            // Without its capabilities, root is bound by a file's mode like any other owner.
            string[] unprivileged = Environment.IsPrivilegedProcess ? ["setpriv", "--bounding-set=-all", "--inh-caps=-all"] : [];
            return Programs.Run(
                "env", [$"TMPDIR={scratch.Path}", .. unprivileged, Programs.EnsmonPath, .. command, "--database", database.Address]);
        }

        var stream = Run("status", "--json").Succeeded().Json["streams"]![0]!;
        var check = Run("check", "--json").Json;
        var retry = Run("retry");

        Assert.Equal((2, 1), ((int)stream["cyclesStored"]!, stream["refused"]!.AsArray().Count));
        Assert.Equal("2026-01-01T06:00:00Z", (string)check["time"]!);
        Assert.Equal(2, retry.ExitCode);
        Assert.Contains(database.Address, retry.Errors);
        Assert.Equal(before, File.ReadAllBytes(database.Address));
        Assert.Empty(Directory.GetDirectories(scratch.Path, "ensmon-*"));
    }
}
