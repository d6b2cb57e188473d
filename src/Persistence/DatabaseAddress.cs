using System.Text.RegularExpressions;
using Microsoft.Data.Sqlite;
using Npgsql;

namespace EnsMon.Persistence;

/// <summary>Where the database is. Its text form holds no secret.</summary>
public sealed partial class DatabaseAddress
{
    private static readonly Dictionary<string, string> LibpqNames = new(StringComparer.OrdinalIgnoreCase)
    {
        ["dbname"] = "Database",
        ["user"] = "Username",
        ["connect_timeout"] = "Timeout",
        ["application_name"] = "Application Name",
        ["sslcert"] = "SSL Certificate",
        ["sslrootcert"] = "Root Certificate",
    };

    private readonly string shown;

    private DatabaseAddress(string connectionString, string shown, string? sqliteFile)
    {
        ConnectionString = connectionString;
        SqliteFile = sqliteFile;
        this.shown = shown;
    }

    /// <summary>Null for PostgreSQL.</summary>
    public string? SqliteFile { get; }

    internal string ConnectionString { get; }

    /// <summary>Takes a postgresql:// URL, Npgsql's or libpq's key=value pairs, or the path of an SQLite file.</summary>
    public static DatabaseAddress Parse(string text)
    {
        try
        {
            return text.Contains("://") ? Postgres(UrlPairs(text))
                : SqliteConnectionString().IsMatch(text) ? Sqlite(new SqliteConnectionStringBuilder(text).DataSource)
                : !StartsWithKey().IsMatch(text) ? PlainPath(text)
                : IsLibpqForm(text) ? Postgres(LibpqPairs(text))
                : Postgres(new NpgsqlConnectionStringBuilder(text));
        }
        catch (Exception failure) when (failure is ArgumentException or FormatException or KeyNotFoundException or OverflowException)
        {
            // The parsers' own messages may quote the password.
            throw new DatabaseException("The database setting is not understood. Give postgresql://user:password@host:5432/name " +
                "(with special characters percent-encoded), Host=…;Database=…;Username=…, or the path of an SQLite file.");
        }
    }

    public override string ToString() => shown;

    /// <summary>Reads another SQLite file under this one's name, and refuses to write.</summary>
    internal DatabaseAddress ReadingFrom(string copy) => new(
        new SqliteConnectionStringBuilder(ConnectionString) { DataSource = copy, Mode = SqliteOpenMode.ReadOnly }.ToString(),
        shown,
        SqliteFile);

    // A mistyped address must not become a file with the password in its name. One that is there already still opens.
    private static DatabaseAddress PlainPath(string text) =>
        MistypedAddress().IsMatch(text) && !File.Exists(text) ? throw new FormatException() : Sqlite(text);

    private static DatabaseAddress Sqlite(string file)
    {
        var path = Path.GetFullPath(file);
        // Without pooling, a file that is moved or replaced is not held on to.
        return new DatabaseAddress(
            new SqliteConnectionStringBuilder { DataSource = path, DefaultTimeout = 120, Pooling = false }.ToString(), path, path);
    }

    private static DatabaseAddress Postgres(IEnumerable<(string Key, string Value)> pairs)
    {
        var builder = new NpgsqlConnectionStringBuilder();
        foreach (var (key, value) in pairs.Where(pair => pair.Value.Length > 0))
        {
            builder[LibpqNames.GetValueOrDefault(key, key)] = key.Equals("sslmode", StringComparison.OrdinalIgnoreCase)
                ? value.Replace("-", "")
                : value;
        }
        return Postgres(builder);
    }

    private static DatabaseAddress Postgres(NpgsqlConnectionStringBuilder builder)
    {
        builder.Host ??= "localhost";
        builder.ApplicationName ??= "ensmon";
        // Trying Kerberos prints an error wherever its library is absent.
        if (!builder.ConnectionString.Contains("GSS Encryption Mode"))
            builder.GssEncryptionMode = GssEncryptionMode.Disable;
        var user = builder.Username is null ? "" : builder.Username + "@";
        return new DatabaseAddress(builder.ConnectionString, $"postgresql://{user}{builder.Host}:{builder.Port}/{builder.Database}", null);
    }

    private static IEnumerable<(string, string)> UrlPairs(string url)
    {
        var parts = Url().Match(url);
        if (!parts.Success)
            throw new FormatException();
        string[] keys = ["Username", "Password", "Host", "Port", "Database"];
        var options = parts.Groups["Options"].Value.Split('&', StringSplitOptions.RemoveEmptyEntries)
            .Select(option => option.Split('=', 2) is [var key, var value] ? (key, value) : throw new FormatException());
        return keys.Select(key => (key, value: parts.Groups[key].Value)).Concat(options)
            .Select(pair => (pair.key, Uri.UnescapeDataString(pair.value)));
    }

    // Npgsql would take all that follows the first = for one value, password and all.
    private static bool IsLibpqForm(string text) => LibpqForm().IsMatch(text);

    private static IEnumerable<(string, string)> LibpqPairs(string text) =>
        LibpqPair().Matches(text).Select(pair => (pair.Groups["key"].Value, Escape().Replace(pair.Groups["value"].Value, "$1")));

    // The user and password end at the last @ before the path, as in libpq.
    [GeneratedRegex(
        """
        ^postgres(?:ql)?://
        (?:(?<Username>[^:/]*)(?::(?<Password>[^/]*))?@)?
        (?:\[(?<Host>[^\]]*)\]|(?<Host>[^:/?@]*)) (?::(?<Port>\d+))?
        (?:/(?<Database>[^?@]*))? (?:\?(?<Options>.*))?$
        """,
        RegexOptions.IgnoreCase | RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Url();

    [GeneratedRegex(@"^\s*(data ?source|filename)\s*=", RegexOptions.IgnoreCase)]
    private static partial Regex SqliteConnectionString();

    // A server's scheme, user:password@host, or a password among pairs.
    [GeneratedRegex(@"^\W*(jdbc:)?(postgres|psql|pg)\w*(:|//)|^[^/]*:.*@|^\w+//.*:.*@|\b(password|pwd)\s*=", RegexOptions.IgnoreCase)]
    private static partial Regex MistypedAddress();

    [GeneratedRegex(@"^[A-Za-z_ ]+=")]
    private static partial Regex StartsWithKey();

    [GeneratedRegex(@"^\s*\w+\s*=\s*(?:'(?:\\.|[^'\\])*'|[^\s;']*)(?:\s+\w+\s*=|\s*$)")]
    private static partial Regex LibpqForm();

    [GeneratedRegex(@"(?<key>\w+)\s*=\s*(?:'(?<value>(?:\\.|[^'\\])*)'|(?<value>\S*))")]
    private static partial Regex LibpqPair();

    [GeneratedRegex(@"\\(.)")]
    private static partial Regex Escape();
}
