using EnsMon.Worker.Tests.Verdicts;

namespace EnsMon.Worker.Tests.Web;

/// <summary>An open page never stays green when the daemon cannot see the suite, or the page cannot see the daemon.</summary>
[Collection(nameof(Engines))]
public sealed class LostWatchTests(Engines engines)
{
    private const string Healthy = "The ensemble is healthy";

    [Theory]
    [MemberData(nameof(Engines.Either), MemberType = typeof(Engines))]
    public async Task A_renamed_folder_makes_the_verdict_unknown_until_it_is_back(Provider provider)
    {
        var site = await engines.OnAsync(provider);
        // A range that ends after the latest cycle shows the present too.
        await using var page = await site.OpenAsync(EngineSite.Watched, "&to=2999-01-01");
        await page.WaitForAsync("h1", Healthy);

        site.Suite.LoseFolder();
        await page.WaitForAsync("h1", "Unknown: folder lost");
        Assert.Contains("Check the mount", await page.TextAsync("#verdict.unknown"));
        await page.AssertSoundAsync();

        site.Suite.RestoreFolder();
        await page.WaitForAsync("h1", Healthy);
    }

    [Theory]
    [MemberData(nameof(Engines.Either), MemberType = typeof(Engines))]
    public async Task A_withheld_marker_makes_the_verdict_unknown_until_it_is_written(Provider provider)
    {
        var site = await engines.OnAsync(provider);
        await using var page = await site.OpenAsync(EngineSite.Watched);
        await page.WaitForAsync("h1", Healthy);

        site.Suite.Write(SoundSuite.Last + 1);
        site.Suite.Write(SoundSuite.Last + 2);
        await page.WaitForAsync("h1", "Unknown: cycle waiting");
        Assert.Contains("marker", await page.TextAsync("#verdict.unknown"));

        site.Suite.Mark(SoundSuite.Last + 1);
        site.Suite.Mark(SoundSuite.Last + 2);
        await page.WaitForAsync("h1", Healthy);
    }

    [Theory]
    [MemberData(nameof(Engines.Either), MemberType = typeof(Engines))]
    public async Task A_frozen_daemon_makes_the_verdict_unknown_until_it_answers(Provider provider)
    {
        var site = await engines.OnAsync(provider);
        void Signal(string name) => Programs.Run("sh", ["-c", $"kill -{name} {site.Daemon.ProcessId}"]).Succeeded();
        await using var page = await site.OpenAsync(EngineSite.Watched);
        await page.WaitForAsync("h1", Healthy);

        Signal("STOP");
        try
        {
            await page.WaitForAsync("#verdict.unknown", "Unknown: no answer");
            Assert.StartsWith("Unknown", await page.Tab.TitleAsync());
        }
        finally
        {
            Signal("CONT");
        }
        await page.WaitForAsync("h1", Healthy);
    }
}
