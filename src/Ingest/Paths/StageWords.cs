namespace EnsMon.Ingest.Paths;

/// <summary>The words by which files, folders and variables name a stage. Of several, the highest rank serves.</summary>
internal static class StageWords
{
    public const int UsualRank = 3;

    // DART can write six stages. The pair on either side of the update and its inflation is preferred.
    private static readonly (Stage Stage, int Rank, string Words)[] Rows =
    [
        (Stage.Prior, UsualRank, "preassim prior background bkg ebkg bg guess gues ges fg xb xf atmf sfcf"),
        (Stage.Prior, 2, "forecast fcst"),
        (Stage.Prior, 1, "input"),
        (Stage.Analysis, UsualRank, "analysis posterior anal ana anl an xa atmanl ratmanl atma ratma sfcanl ocnana iceana"),
        (Stage.Analysis, 2, "postassim post"),
        (Stage.Analysis, 1, "output"),
    ];

    private static readonly Dictionary<string, (Stage Stage, int Rank)> Meanings = Rows
        .SelectMany(row => row.Words.Split(' '), (row, word) => KeyValuePair.Create(word, (row.Stage, row.Rank)))
        .ToDictionary();

    private static readonly HashSet<string> NeutralFolders = ["ens", "ensemble", "members", "state", "states"];

    public static (Stage Stage, int Rank)? Find(string word) => Meanings.TryGetValue(word, out var meaning) ? meaning : null;

    /// <summary>Leaves out input and output, which say nothing of the stage in the name of a folder or a variable.</summary>
    public static bool NamesStage(string word) => Find(word)?.Rank > 1;

    /// <summary>Whether a folder is named for an ensemble of any stage.</summary>
    public static bool IsNeutral(string folder) => NeutralFolders.Contains(folder);
}
