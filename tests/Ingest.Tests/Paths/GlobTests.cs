using System.IO.Enumeration;
using EnsMon.Ingest.Cycles;
using EnsMon.Ingest.Paths;
using Microsoft.Extensions.FileSystemGlobbing;

namespace EnsMon.Ingest.Tests.Paths;

/// <summary>Each use of a glob is held to a second formulation, that of version 0.1.0, over all short patterns and paths.</summary>
public sealed class GlobTests
{
    private static readonly string[] Patterns =
        [.. Joined(["a", "A", "x.nc", "*", "**", "*.nc", "**.nc", "*.*", "**.*", "a*", "?", ".", "", @"a\x.nc", @"\*"], most: 3)];

    private static readonly string[] FilePaths = [.. Joined(["a", "b", "x.nc", "A.NC"], most: 3), "a/b/a/x.nc", "a/*", "ax.nc"];

    [Theory]
    [InlineData("mem???/sfc*.nc", "/run/mem080/sfc_data.nc", true)]
    [InlineData("mem???/sfc*.nc", "/run/mem080/old/sfc_data.nc", false)]
    [InlineData("mem???/**/sfc*.nc", "/run/mem080/model/atmos/sfc_data.nc", true)]
    [InlineData("mem???/**/sfc*.nc", "/run/mem080/sfc_data.nc", true)]
    [InlineData("mem080/", "/run/mem080/atmos/sfc_data.nc", true)]
    [InlineData("mem080", "/run/mem080/sfc_data.nc", false)]
    [InlineData("./sfc_data.nc", "/run/sfc_data.nc", true)]
    [InlineData("sfc_data.nc", "/run/old_sfc_data.nc", false)]
    public void Roles_and_expected_files_read_a_pattern_alike(string pattern, string path, bool matches)
    {
        Assert.Equal(matches, Glob.MatchesEnd(pattern, path));
        Assert.Equal(matches, Glob.SelectsFile([pattern], path));
    }

    [Fact]
    public void Include_and_exclude_admit_the_same_files_and_folders()
    {
        foreach (var pattern in Patterns)
        {
            var including = new PathFilter(new InputSettings { Include = [pattern] });
            var excluding = new PathFilter(new InputSettings { Exclude = [pattern] });
            var parts = pattern.Split('/', StringSplitOptions.RemoveEmptyEntries);
            parts = parts.Length == 1 ? ["**", parts[0]] : Array.FindAll(parts, part => part != ".");
            foreach (var path in FilePaths)
            {
                var names = path.Split('/');
                var covers = Walk(parts, names, openEnded: false);
                var expected = (covers, Walk(parts, names, openEnded: true), !covers, !covers);
                var actual = (including.Admits(names, false), including.Admits(names, true),
                    excluding.Admits(names, false), excluding.Admits(names, true));
                Assert.True(expected == actual, $"{pattern} on {path}");
            }
        }
    }

    [Fact]
    public void Roles_go_to_the_files_that_microsofts_matcher_selects()
    {
        // That matcher takes ? for a plain character.
        var compared = Patterns.Where(pattern => !pattern.Contains('?')).Count(pattern =>
        {
            var matcher = new Matcher().AddInclude("**/" + pattern.TrimStart('/'));
            return Agrees(pattern, path => matcher.Match("/", path).HasMatches, path => Glob.SelectsFile([pattern], path));
        });

        Assert.InRange(compared, 1000, Patterns.Length);
    }

    [Fact]
    public void Expected_files_are_those_whose_last_names_match()
    {
        var compared = Patterns.Where(pattern => !pattern.Split('/').Contains("**"))
            .Count(pattern => Agrees(pattern, path => LastNamesMatch(pattern, path), path => Glob.MatchesEnd(pattern, path)));

        Assert.InRange(compared, 500, Patterns.Length);
    }

    [Fact]
    public void A_double_star_in_an_expected_file_still_matches_one_name()
    {
        var matched = Patterns.Where(pattern => pattern.Split('/').Contains("**"))
            .SelectMany(_ => FilePaths, (pattern, path) => (Pattern: pattern, Path: $"/run/{path}"))
            .Where(pair => LastNamesMatch(pair.Pattern, pair.Path)).ToList();

        Assert.NotEmpty(matched);
        Assert.All(matched, pair => Assert.True(Glob.MatchesEnd(pair.Pattern, pair.Path)));
    }

    /// <returns>False for a pattern by which the second formulation matches nothing. Such a one is free to gain a meaning.</returns>
    private static bool Agrees(string pattern, Func<string, bool> expected, Func<string, bool> actual)
    {
        var paths = Array.ConvertAll(FilePaths, path => $"/run/{path}");
        var selected = paths.Where(expected).ToHashSet();
        if (selected.Count == 0)
            return false;
        foreach (var path in paths)
            Assert.True(selected.Contains(path) == actual(path), $"{pattern} on {path} should give {selected.Contains(path)}");
        return true;
    }

    private static bool LastNamesMatch(string pattern, string path) => FileSystemName.MatchesSimpleExpression(
        pattern, string.Join('/', path.Split('/').TakeLast(pattern.Count('/') + 1)), ignoreCase: false);

    // Follows every place in the pattern that the names so far can reach.
    private static bool Walk(string[] parts, string[] names, bool openEnded)
    {
        var places = new SortedSet<int> { 0 };
        foreach (var name in names)
        {
            var next = new SortedSet<int>();
            for (var place = 0; place < parts.Length; place++)
            {
                if (!places.Contains(place))
                    continue;
                if (parts[place] == "**")
                {
                    places.Add(place + 1);
                    next.Add(place);
                }
                else if (FileSystemName.MatchesSimpleExpression(parts[place], name, ignoreCase: false))
                {
                    next.Add(place + 1);
                }
            }
            if (places.Contains(parts.Length))
                return true;
            places = next;
        }
        return places.Contains(parts.Length) || (openEnded && places.Count > 0);
    }

    private static IEnumerable<string> Joined(string[] names, int most) =>
        most == 1 ? names : names.Concat(Joined(names, most - 1).SelectMany(_ => names, (start, name) => $"{start}/{name}"));
}
