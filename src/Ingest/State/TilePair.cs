using EnsMon.Ingest.Formats;
using EnsMon.Ingest.NetCdf;

namespace EnsMon.Ingest.State;

/// <summary>One tile of a prior, open together with the same tile of an analysis or of increments.</summary>
internal sealed class TilePair : IDisposable
{
    private readonly List<OpenTile> others = [];

    public OpenTile Prior { get; } = new();

    /// <summary>Null where either is no ensemble.</summary>
    public StateFile? Other => Prior.Model is null || others.Exists(tile => tile.Model is null) ? null : others.FirstOrDefault()?.Model;

    /// <summary>Why the files do not cover the same tiles; null where they do.</summary>
    public string? Mismatch { get; private set; }

    /// <param name="members">How many of the first members' files to open.</param>
    public void Open(EnsembleFiles prior, int tile, EnsembleFiles other, CycleContext cycle, int members = int.MaxValue)
    {
        Prior.Open(prior.Tiles[tile].Take(members), cycle);
        static IEnumerable<int?> Numbers(EnsembleFiles ensemble) => ensemble.Tiles.Select(files => MemberNames.TileOf(files[0].File.Path));
        var areAlike = prior.Tiles.Count == other.Tiles.Count && (prior.Tiles.Count == 1 || Numbers(prior).SequenceEqual(Numbers(other)));
        var isCube = !areAlike && prior.Tiles.Count == 1 && Prior.Model?.Fields.Any(field =>
            Prior.Model.Space(field) is [{ Name: "tile" } first, ..] && first.Length == other.Tiles.Count) == true;
        if (!areAlike && !isCube)
            Mismatch = $"they are on {other.Tiles.Count} tiles, and the prior on {prior.Tiles.Count}";
        foreach (var files in isCube ? other.Tiles : [other.Tiles[areAlike ? tile : 0]])
        {
            others.Add(new OpenTile());
            others[^1].Open(files.Take(members), cycle, other.IsIncrement);
        }
    }

    public Alignment Align(string field, string other)
    {
        if (Mismatch is not null || Other is null || !Prior.Model!.Root.Variables.TryGetValue(field, out var variable)
            || !others.TrueForAll(tile => tile.Model!.Root.Variables.ContainsKey(other)))
        {
            return new Alignment([], Mismatch ?? $"a tile lacks {other}");
        }
        NetCdfDimension[] space = [.. Prior.Model.Space(variable).Skip(others.Count > 1 ? 1 : 0)];
        return Alignment.Of(Prior.Model, variable, space, Other, Other.Root.Variables[other]);
    }

    /// <summary>The other's members on its first tile, in the order of its own points.</summary>
    public List<(int Number, FieldReader Reader)> OwnReaders(string other) => others[0].Readers(other);

    /// <summary>The other's members that have all tiles, by number.</summary>
    public Dictionary<int, AlignedField> Readers(string other, Alignment alignment) =>
        others.SelectMany(tile => tile.Readers(other)).GroupBy(member => member.Number, member => member.Reader)
            .Where(tiles => tiles.Count() == others.Count)
            .ToDictionary(tiles => tiles.Key, tiles => new AlignedField([.. tiles], alignment.Reversed));

    /// <summary>The prior's members that have an increment, with it added.</summary>
    public List<(int Number, FieldReader Reader)> Incremented(string field, string increment, Alignment alignment)
    {
        var increments = Readers(increment, alignment);
        return [.. Prior.Readers(field).Where(member => increments.ContainsKey(member.Number))
            .Select(member => (member.Number, member.Reader.Plus(increments[member.Number])))];
    }

    /// <summary>Reads the mask of the other's variable at the prior's points; null where it has none.</summary>
    public Func<GridBlock, double[]>? OtherMask(string other, Alignment alignment)
    {
        var (file, variable) = (Other!, Other!.Root.Variables[other]);
        if (others.Count > 1 || new GridVariables(file).Of(variable).Mask is not { } mask)
            return null;
        var reader = new FieldReader(file, mask, others[0].Record);
        var aligned = new AlignedField([new FieldReader(file, variable, 0)], alignment.Reversed);
        return block =>
        {
            var values = new double[block.Points];
            aligned.AddTo(block, values, _ => (own, part) => reader.ReadOver(own).CopyTo(part));
            return values;
        };
    }

    public void CheckUnchanged() => others.Append(Prior).ToList().ForEach(tile => tile.CheckUnchanged());

    public void Dispose()
    {
        Prior.Dispose();
        others.ForEach(tile => tile.Dispose());
    }
}
