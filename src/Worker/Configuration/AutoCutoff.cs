namespace EnsMon.Worker.Configuration;

/// <summary>Reads <c>auto</c> and <c>off</c> in place of a cut-off. Either replaces any cut-off of an earlier source.</summary>
internal static class AutoCutoff
{
    private static readonly string[] CutoffKeys = ["cutoff_km", "ring_cutoff"];

    /// <param name="replaces">False where the node is of one source, in which a word beside a number is a mistake.</param>
    public static MapNode Translate(MapNode local, bool replaces)
    {
        List<ScalarNode> given = [.. CutoffKeys.Select(key => local[key]).OfType<ScalarNode>().Where(node => node.Text is not null)];
        if (given.Find(node => Infers(node) is not null) is not { } word)
            return local;
        if (!replaces && given.Exists(node => Infers(node) != Infers(word)))
            throw word.Error($"'{word.Text}' is one of two cut-offs here; keep one");
        var cleared = CutoffKeys.Select(key => new MapEntry(key, word.Origin, word with { Text = null }));
        var infers = new MapEntry("infer_cutoff", word.Origin, word with { Text = $"{Infers(word)}" });
        return new MapNode(local.Origin, [.. cleared, infers]).Over(local);
    }

    private static bool? Infers(ScalarNode node) => SettingNode.Fold(node.Text!.Trim()) switch
    {
        "AUTO" => true,
        "OFF" => false,
        _ => null,
    };
}
