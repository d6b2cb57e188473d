namespace EnsMon.Ingest.Tests.Files;

public sealed class AtomicFileTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void A_pipe_is_not_replaced()
    {
        var pipe = folder.PathOf("pipe");
        Programs.Run("mkfifo", [pipe]).Succeeded();

        var failure = Assert.Throws<IOException>(() => AtomicFile.Write(pipe, path => File.WriteAllText(path, "new")));

        Assert.Contains("not a regular file", failure.Message);
        Assert.Equal(0, new FileInfo(pipe).Length);
    }

    [Fact]
    public void A_file_is_replaced_through_a_link_which_stays()
    {
        var (file, link) = (folder.Write("file", ""), folder.PathOf("link"));
        File.CreateSymbolicLink(link, file);

        AtomicFile.Write(link, path => File.WriteAllText(path, "new"));

        Assert.Equal(("new", file), (File.ReadAllText(file), new FileInfo(link).LinkTarget));
    }
}
