namespace EnsMon.Ingest.NetCdf;

/// <param name="Text">The first string of a text attribute.</param>
internal sealed record NetCdfAttribute(NetCdfType Type, string? Text, double[] Numbers);

/// <summary>The attributes of a group or variable. One that is absent, or of the other kind, reads as nothing.</summary>
internal sealed class NetCdfAttributes(Func<string, NetCdfAttribute?> find, Func<IEnumerable<string>> list)
{
    /// <summary>In no fixed order. They may include those that libnetcdf keeps for itself.</summary>
    public IEnumerable<string> Names => list();

    public string? Text(string name) => find(name)?.Text?.TrimEnd('\0').Trim();

    public double[] Numbers(string name) => find(name)?.Numbers ?? [];

    public double? Number(string name) => Numbers(name) is [var first, ..] ? first : null;

    public NetCdfType? TypeOf(string name) => find(name)?.Type;
}
