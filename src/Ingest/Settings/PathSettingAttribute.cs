namespace EnsMon.Ingest;

/// <summary>Marks a setting that names a file or folder. A relative one in a configuration file starts from that file's folder.</summary>
[AttributeUsage(AttributeTargets.Property)]
public sealed class PathSettingAttribute : Attribute
{
    /// <summary>A value with = or :// is a connection string, and is left as it is.</summary>
    public bool OrConnectionString { get; init; }
}
