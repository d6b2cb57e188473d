using EnsMon.Persistence;
using EnsMon.Persistence.Merging;
using EnsMon.Worker.Watching.Streams;

namespace EnsMon.Worker.Watching.Shards;

/// <summary>What the merge of one stream did, and what is still wanting.</summary>
internal sealed record MergeOutcome(string Stream, MergePlan Plan)
{
    public IReadOnlyList<Shard> MissingShards { get; init; } = [];

    public IReadOnlyList<Shard> UnfinishedShards { get; init; } = [];

    /// <summary>One for each folder that the sources watched.</summary>
    public IReadOnlyList<FolderCensus> Folders { get; init; } = [];

    /// <summary>The source whose settings the cycles were judged with.</summary>
    public Database? JudgedAs { get; init; }

    /// <summary>The sources whose settings differ from that one's in more than the folder.</summary>
    public IReadOnlyList<Database> OtherSettings { get; init; } = [];

    public int RefusedFiles { get; init; }

    /// <summary>Why estimates of R were not written.</summary>
    public IReadOnlyList<string> NotExported { get; init; } = [];
}
