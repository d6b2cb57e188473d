using System.Text.RegularExpressions;

namespace EnsMon.Worker.Tests.Layering;

public sealed class FolderLayeringTests
{
    // From the top down. Folders on one line are peers, and do not use each other.
    private static readonly string[][] WorkerLevels =
    [
        [FolderGraph.Root],
        ["Cli"],
        ["Hosting"],
        ["Web", "Metrics", "Notifications"],
        ["Watching"],
        ["Isolation"],
        ["Configuration", "Exports", "Figures", "Json"],
    ];

    public static TheoryData<string> Projects => [.. Directory.GetDirectories(Repository.PathOf("src")).Select(path => Path.GetFileName(path))];

    [Theory]
    [MemberData(nameof(Projects))]
    public void No_folders_use_each_other(string project)
    {
        var loops = FolderGraph.Loops(FolderGraph.Of(project));

        Assert.True(loops.Count == 0, string.Join('\n', loops.Select(use => $"{use.Example} of {use.To}")));
    }

    [Fact]
    public void Each_folder_of_the_program_uses_only_those_below_it()
    {
        static string Top(string folder) => folder.Split('/')[0];
        static int Level(string folder) => Array.FindIndex(WorkerLevels, level => level.Contains(Top(folder)));
        var uses = FolderGraph.Of("Worker").FindAll(use => Top(use.From) != Top(use.To));

        Assert.Contains(uses, use => use is { From: "Hosting", To: "Metrics" });
        Assert.DoesNotContain(uses, use => Level(use.From) < 0 || Level(use.From) >= Level(use.To));
    }

    [Fact]
    public void Only_the_commands_print_or_know_the_command_line()
    {
        var users = FolderGraph.SourcesOf("Worker")
            .Where(source => Regex.IsMatch(source.Value, @"using (System\.CommandLine|Spectre)|(?<![.\w])Console\."))
            .Select(source => source.Key.Split('/')[0]);

        Assert.Equal(["Cli"], users.Distinct());
    }

    [Fact]
    public void The_watcher_reads_no_clock_but_its_own()
    {
        var users = FolderGraph.SourcesOf("Worker")
            .Where(source => Regex.IsMatch(source.Value, @"Stopwatch|DateTime\.(Utc)?Now|TimeProvider\.System"))
            .Select(source => source.Key.Split('/')[0]).ToList();

        Assert.Contains("Hosting", users);
        Assert.DoesNotContain("Watching", users);
    }

    [Fact]
    public void A_loop_is_found_through_a_constant_an_extension_method_and_a_third_folder()
    {
        var sources = new Dictionary<string, string>
        {
            ["A/A.cs"] = "class A { int Size = B.Size; }",
            ["B/B.cs"] = "class B { public const int Size = 1; int Twice = 2.Twice(); }",
            ["C/C.cs"] = "static class C { public static int Twice(this int n) => 2 * n; static A Make() => null; }",
            ["D/D.cs"] = "class D : A { }",
        };

        var loops = FolderGraph.Loops(FolderGraph.Of("Sample", sources));

        Assert.Equal(["A → B", "B → C", "C → A"], loops.Select(use => $"{use.From} → {use.To}"));
    }
}
