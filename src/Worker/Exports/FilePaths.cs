namespace EnsMon.Worker.Exports;

internal static class FilePaths
{
    /// <summary>Whether two paths lead to one file, through whatever symbolic links.</summary>
    public static bool AreSame(string path, string other) => Resolve(Path.GetFullPath(path)) == Resolve(Path.GetFullPath(other));

    private static string Resolve(string path)
    {
        if (Path.GetDirectoryName(path) is not { } folder)
            return path;
        var file = new FileInfo(Path.Combine(Resolve(folder), Path.GetFileName(path)));
        return file.LinkTarget is null ? file.FullName : Resolve(Path.TrimEndingDirectorySeparator(file.ResolveLinkTarget(true)!.FullName));
    }
}
