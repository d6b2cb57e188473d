using System.Buffers.Binary;
using EnsMon.Ingest.Archives;
using EnsMon.Ingest.NetCdf.Direct;
using EnsMon.Ingest.NetCdf.Hdf5;
using EnsMon.Ingest.NetCdf.Native;

namespace EnsMon.Ingest.NetCdf.Opening;

/// <summary>
/// A NetCDF file open for reading, as its root group. The common ways of storing one are read directly, which is several times
/// faster and works from several threads. libnetcdf reads every other.
/// </summary>
internal sealed class NetCdfFile : NetCdfGroup, IDisposable
{
    private static readonly bool DirectByDefault = Environment.GetEnvironmentVariable("ENSMON_NETCDF_READER") != "libnetcdf";

    private readonly FileBytes bytes;
    private readonly Stack<IDisposable> resources;

    private NetCdfFile(FileBytes bytes, GroupContents root, Stack<IDisposable> resources) : base(bytes.Path, "", root) =>
        (this.bytes, this.resources) = (bytes, resources);

    public static bool HasSignature(ReadOnlySpan<byte> head) => IsClassic(head) || IsHdf5(head) || HasUserBlock(head);

    /// <summary>A gzipped file is unpacked to scratch first. A truncated one is refused.</summary>
    public static NetCdfFile Open(string path) => Open(path, DirectByDefault);

    /// <param name="direct">False leaves all reading to libnetcdf.</param>
    public static NetCdfFile Open(string path, bool direct)
    {
        using var stream = File.OpenRead(path);
        return Open(path, Gzip.IsAtStartOf(stream) ? stream : null, direct);
    }

    /// <summary>Opens a copy of <paramref name="content"/>, gzipped or not, that messages call <paramref name="path"/>.</summary>
    public static NetCdfFile Open(string path, Stream content) => Open(path, content, DirectByDefault);

    /// <inheritdoc cref="FileBytes.CheckUnchanged"/>
    public void CheckUnchanged() => bytes.CheckUnchanged();

    public void Dispose() => Release(resources);

    private static bool IsClassic(ReadOnlySpan<byte> head) => head is [(byte)'C', (byte)'D', (byte)'F', 1 or 2 or 5, ..];

    private static bool IsHdf5(ReadOnlySpan<byte> head) => head is [0x89, (byte)'H', (byte)'D', (byte)'F', ..];

    // The superblock then states its own place, which that of a file inside a tar file does not.
    private static bool HasUserBlock(ReadOnlySpan<byte> head)
    {
        for (var size = 512; size + 36 <= head.Length; size *= 2)
        {
            var superblock = head[size..];
            var baseAddress = superblock[8] switch { 0 => 24, 1 => 28, _ => 12 };
            if (IsHdf5(superblock) && BinaryPrimitives.ReadInt64LittleEndian(superblock[baseAddress..]) == size)
                return true;
        }
        return false;
    }

    private static NetCdfFile Open(string path, Stream? packed, bool direct)
    {
        var resources = new Stack<IDisposable>();
        T Keep<T>(T resource) where T : IDisposable
        {
            resources.Push(resource);
            return resource;
        }
        try
        {
            var onDisk = packed is null ? path : Keep(new ScratchFile()).Path;
            if (packed is not null)
                Gzip.Unpack(packed, onDisk, path);
            var bytes = Keep(new FileBytes(onDisk, path));
            var places = ClassicPlaces(bytes, onDisk);
            var root = direct && places is null ? Hdf5Tree.Read(bytes) : null;
            return new NetCdfFile(bytes, root ?? Keep(new NativeFile(onDisk, bytes, direct ? places : null)).Root, resources);
        }
        catch
        {
            Release(resources);
            throw;
        }
    }

    private static List<ClassicPlace>? ClassicPlaces(FileBytes bytes, string onDisk)
    {
        Span<byte> head = stackalloc byte[4];
        bytes.Read(0, head);
        if (!IsClassic(head))
            return null;
        using var stream = File.OpenRead(onDisk);
        return ClassicHeader.Read(stream, bytes.Path);
    }

    private static void Release(Stack<IDisposable> resources)
    {
        while (resources.TryPop(out var resource))
            resource.Dispose();
    }
}
