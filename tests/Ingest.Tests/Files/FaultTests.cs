using System.Formats.Tar;
using System.Runtime.InteropServices;
using System.Runtime.Versioning;
using System.Text.Json;
using EnsMon.Ingest.Archives;
using EnsMon.Ingest.Covariance;
using EnsMon.Ingest.Cycles;
using EnsMon.Ingest.Files;
using EnsMon.Ingest.NetCdf.Direct;
using EnsMon.Ingest.NetCdf.Native;
using EnsMon.Ingest.NetCdf.Opening;
using EnsMon.Ingest.Tests.NetCdf;

namespace EnsMon.Ingest.Tests.Files;

/// <summary>The system itself raises each fault here.</summary>
[SupportedOSPlatform("linux")]
public sealed class FaultTests(Fixtures fixtures) : IDisposable
{
    private readonly TempFolder folder = new();

    private string Observations => fixtures.PathOf("Ioda/jedi", "one_step/diag_sondes_2024031812.nc");

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("obs_seq.final", InputKind.Refused)]
    [InlineData("notes", InputKind.Unusable)]
    public void A_file_without_permission_is_denied(string name, InputKind kind)
    {
        var path = Closed(folder.Write(name, "text"));

        var file = WithoutPrivilege(() => Describe(path));

        Assert.Equal((kind, FaultKind.Denied), (file.Kind, file.Fault));
    }

    [Fact]
    public void A_matrix_without_permission_is_denied()
    {
        var path = Closed(folder.Write("r.csv", "1"));

        Assert.Equal(FaultKind.Denied, WithoutPrivilege(() => FaultOf(() => MatrixFile.Read(path))));
    }

    [Fact]
    public void The_status_of_libnetcdf_tells_the_systems_faults_from_the_files()
    {
        var text = folder.Write("text.nc", new string('x', 100));
        var closed = Closed(folder.Write("closed.nc", "text"));
        using var bytes = new FileBytes(text, text);
        FaultKind Opening(string path) => FaultOf(() => new NativeFile(path, bytes, places: null).Dispose());

        Assert.Equal(FaultKind.Content, Opening(text));
        Assert.Equal(FaultKind.Vanished, Opening(folder.PathOf("gone.nc")));
        Assert.Equal(FaultKind.Denied, WithoutPrivilege(() => Opening(closed)));
    }

    [Fact]
    public void A_folder_that_the_scan_could_not_list_is_denied() => Assert.Equal(FaultKind.Denied, Describe(folder.Path).Fault);

    [Fact]
    public void A_file_that_is_gone_has_vanished_before_or_after_it_was_described()
    {
        var path = folder.PathOf("diag_sondes_2024031812.nc");
        File.Copy(Observations, path);
        var cycle = new CycleInput(CyclePlanner.Plan([Describe(path)]).Cycles[0], new());
        File.Delete(path);

        Assert.Equal(FaultKind.Vanished, FaultOf(() => _ = cycle.ReadBlocks().Count()));
        Assert.Equal(FaultKind.Vanished, Describe(path).Fault);
        Assert.Equal(FaultKind.Vanished, FaultOf(() => MatrixFile.Read(path)));
    }

    [Fact]
    public void A_file_that_grows_while_it_is_open_has_changed()
    {
        var path = folder.PathOf("a.nc");
        File.Copy(Observations, path);
        using var file = NetCdfFile.Open(path);
        File.AppendAllText(path, "more");

        Assert.Equal(FaultKind.ChangedWhileRead, FaultOf(file.CheckUnchanged));
    }

    [Fact]
    public void A_full_disk_keeps_its_kind_through_an_archives_entry()
    {
        var full = Assert.Throws<IOException>(() => File.WriteAllBytes("/dev/full", [1]));

        var fault = FaultOf(() => Ingest.NetCdfObservations.TarFormat.Blaming<int>(
            ["/stat"], () => throw new InputException("/stat/a.nc", "unpacking it", full)));

        Assert.Equal(FaultKind.NoSpace, fault);
    }

    [Fact]
    public void A_failed_read_of_an_archive_is_told_from_a_truncated_one()
    {
        // Reading a process's memory at address 0 fails with EIO.
        using var failing = new FileStream("/proc/self/mem", FileMode.Open, FileAccess.Read);
        using var truncated = new MemoryStream();
        using (var writer = new TarWriter(truncated, leaveOpen: true))
            writer.WriteEntry(Observations, "a.nc");
        truncated.SetLength(2000);
        truncated.Position = 0;

        Assert.Equal(FaultKind.Io, FaultOf(() => TarArchive.List(failing, "stat")));
        Assert.Equal(FaultKind.Content, FaultOf(() => TarArchive.List(truncated, "stat")));
    }

    [Fact]
    public void A_file_that_needs_an_absent_libnetcdf_says_so()
    {
        const string Override = "ENSMON_NETCDF_LIBRARY", Absent = "/absent/libnetcdf.so";
        if (Environment.GetEnvironmentVariable(Override) == Absent)
        {
            Assert.Equal(FaultKind.LibraryMissing, Describe(folder.Write("a.nc", "CDF\u0001" + new string('\0', 28))).Fault);
            return;
        }

        // A process looks for the library once, so this test runs itself in another.
        var test = $"{GetType().FullName}.{nameof(A_file_that_needs_an_absent_libnetcdf_says_so)}";
        var run = Programs.Run(Path.Combine(AppContext.BaseDirectory, "EnsMon.Ingest.Tests"), ["-method", test, "-noColor"],
            environment: new Dictionary<string, string> { [Override] = Absent });

        Assert.Contains("Total: 1,", run.Succeeded().Output);
    }

    [Fact]
    public void A_library_is_found_whether_or_not_it_would_load()
    {
        Assert.True(LibrarySearch.Finds("libresolv.so.2"));
        Assert.True(LibrarySearch.Finds(folder.Write("libbroken.so", "text")));
        Assert.False(LibrarySearch.Finds("libensmon-absent.so"));
        Assert.False(LibrarySearch.Finds(folder.PathOf("libabsent.so")));
        Assert.False(LibrarySearch.Finds(File.CreateSymbolicLink(folder.PathOf("libdangling.so"), "nowhere").FullName));
    }

    [Theory]
    [InlineData("denied.nc")]
    [InlineData("libnetcdf.nc")]
    [InlineData("No space left.nc")]
    public void A_name_in_the_message_does_not_make_damage_the_systems_fault(string name)
    {
        var path = folder.PathOf("radstat");
        using (var writer = new TarWriter(File.Create(path)))
            writer.WriteEntry(folder.Write(name, "text"), name);

        var file = Describe(path);

        Assert.Contains(name, file.Problem);
        Assert.Equal(FaultKind.Content, file.Fault);
    }

    [Fact]
    public void Only_refused_and_unusable_files_have_a_fault()
    {
        var undated = new InputFile("/run/a.nc", 1, default, InputKind.Observations);

        Assert.Null(Describe(Observations).Fault);
        Assert.Null(Describe(folder.PathOf("gone.txt")).Fault);
        Assert.Equal(FaultKind.Content, Describe(folder.Write("empty.nc", "")).Fault);
        Assert.Equal(FaultKind.Content, Assert.Single(CyclePlanner.Plan([undated]).Refused).Fault);
    }

    [Fact]
    public void A_fault_survives_json_and_an_older_description_has_none()
    {
        var json = JsonSerializer.Serialize(Describe(folder.PathOf("gone.nc")));

        Assert.Equal(FaultKind.Vanished, JsonSerializer.Deserialize<InputFile>(json)!.Fault);
        Assert.Null(JsonSerializer.Deserialize<InputFile>("""{"Path":"/a.nc","Kind":2,"Problem":"denied"}""")!.Fault);
    }

    [Fact]
    public void Every_fault_passes_but_those_that_the_file_causes() =>
        Assert.Equal([FaultKind.Content, FaultKind.ReaderFailed], Enum.GetValues<FaultKind>().Where(kind => !kind.IsPassing()));

    private static InputFile Describe(string path) => InputCatalog.Describe(path, new());

    private static FaultKind FaultOf(Action work) => Faults.KindOf(Assert.ThrowsAny<Exception>(work));

    // Root reads every file, so this thread alone acts as another user. A first run loads the code, which that user might not reach.
    private static T WithoutPrivilege<T>(Func<T> work)
    {
        const uint Nobody = 65534;
        if (!Environment.IsPrivilegedProcess)
            return work();
        _ = Record.Exception(() => work());
        var own = SetFileSystemUser(Nobody);
        try
        {
            return work();
        }
        finally
        {
            _ = SetFileSystemUser(own);
        }
    }

    [DllImport("libc", EntryPoint = "setfsuid")]
    private static extern uint SetFileSystemUser(uint user);

    private string Closed(string path)
    {
        File.SetUnixFileMode(folder.Path, File.GetUnixFileMode(folder.Path) | UnixFileMode.GroupExecute | UnixFileMode.OtherExecute);
        File.SetUnixFileMode(path, UnixFileMode.None);
        return path;
    }
}
