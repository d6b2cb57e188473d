namespace EnsMon.Worker.Tests.Web;

[CollectionDefinition(nameof(Engines))]
public sealed class EnginesDefinition : ICollectionFixture<Engines>;

/// <summary>A daemon on each kind of database, started on first use, for tests of the page that store small streams of their own.</summary>
public sealed class Engines(Browser browser) : IDisposable
{
    private readonly Dictionary<Provider, EngineSite> sites = [];

    /// <summary>For a test that depends on a query.</summary>
    public static TheoryData<Provider> Both { get; } = [Provider.Sqlite, Provider.Postgres];

    /// <summary>For a test of the page alone. It runs on PostgreSQL only with the runner's <c>-explicit on</c>.</summary>
    public static TheoryData<Provider> Either { get; } =
        [new TheoryDataRow<Provider>(Provider.Sqlite), new TheoryDataRow<Provider>(Provider.Postgres) { Explicit = true }];

    public async Task<EngineSite> OnAsync(Provider provider) =>
        sites.GetValueOrDefault(provider) ?? (sites[provider] = await EngineSite.StartAsync(provider, browser));

    public void Dispose()
    {
        foreach (var site in sites.Values)
            site.Dispose();
    }
}
