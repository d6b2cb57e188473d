namespace EnsMon.Ingest.Paths;

/// <summary>The names under which editors, copying tools and JEDI keep files that are not to be read.</summary>
internal static class TemporaryNames
{
    private static readonly string[] Endings = ["~", ".tmp", ".temp", ".part", ".partial", ".filepart", ".swp", ".bak"];

    public static bool IsHiddenOrTemporary(ReadOnlySpan<char> name, bool isFolder)
    {
        if (name is ['.' or '#', ..] or "lost+found")
            return true;
        foreach (var ending in Endings)
        {
            if (name.EndsWith(ending, StringComparison.OrdinalIgnoreCase))
                return true;
        }
        return !isFolder && IsJediCopy(name);
    }

    /// <summary>JEDI renames its output to *_flenstr while it writes it a second time.</summary>
    public static bool IsJediCopy(ReadOnlySpan<char> name) => name.Contains("_flenstr", StringComparison.Ordinal);
}
