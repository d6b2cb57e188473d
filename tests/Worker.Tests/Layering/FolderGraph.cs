using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace EnsMon.Worker.Tests.Layering;

/// <param name="Example">The first place that shows it.</param>
internal sealed record FolderUse(string From, string To, string Example);

/// <summary>
/// Which folder of a project uses which. It asks the compiler, as an assembly has lost its constants and knows no folders.
/// </summary>
internal static class FolderGraph
{
    public const string Root = ".";

    private const string ImplicitUsings = """
        global using System;
        global using System.Collections.Generic;
        global using System.IO;
        global using System.Linq;
        global using System.Threading;
        global using System.Threading.Tasks;
        """;

    public static List<FolderUse> Of(string project) => Of(project == "Worker" ? "ensmon" : $"EnsMon.{project}", SourcesOf(project));

    public static Dictionary<string, string> SourcesOf(string project)
    {
        var folder = Repository.PathOf($"src/{project}");
        return Directory.GetFiles(folder, "*.cs", SearchOption.AllDirectories)
            .ToDictionary(path => Path.GetRelativePath(folder, path), File.ReadAllText);
    }

    /// <param name="sources">Each file's text, by its path within the project.</param>
    public static List<FolderUse> Of(string assembly, Dictionary<string, string> sources)
    {
        var trees = sources.Select(source => CSharpSyntaxTree.ParseText(source.Value, path: source.Key)).ToList();
        var compilation = CSharpCompilation.Create(
            assembly, [.. trees, CSharpSyntaxTree.ParseText(ImplicitUsings)], ReferencesOf(assembly),
            new CSharpCompilationOptions(OutputKind.DynamicallyLinkedLibrary, allowUnsafe: true));
        // Binding every name would take a minute. A use of another folder names one of its types or extension methods.
        var declared = trees.SelectMany(tree => tree.GetRoot().DescendantNodes()).Select(NameDeclaredBy).OfType<string>().ToHashSet();
        var uses =
            from tree in trees
            let model = compilation.GetSemanticModel(tree)
            from name in tree.GetRoot().DescendantNodes().OfType<SimpleNameSyntax>()
            where declared.Contains(name.Identifier.Text) || declared.Contains(name.Identifier.Text + "Attribute")
            let target = FileOf(model.GetSymbolInfo(name))
            where target is not null
            select new FolderUse(FolderOf(tree.FilePath), FolderOf(target), $"{tree.FilePath} uses {name.Identifier.Text}");
        return [.. uses.Where(use => use.From != use.To).DistinctBy(use => (use.From, use.To))];
    }

    /// <summary>The uses that lie on a loop: those from whose target the user can be reached again.</summary>
    public static List<FolderUse> Loops(List<FolderUse> uses)
    {
        var next = uses.ToLookup(use => use.From, use => use.To);
        bool Reaches(string from, string goal, HashSet<string> seen) =>
            from == goal || (seen.Add(from) && next[from].Any(folder => Reaches(folder, goal, seen)));
        return uses.FindAll(use => Reaches(use.To, use.From, []));
    }

    private static string FolderOf(string file) => Path.GetDirectoryName(file) is { Length: > 0 } folder ? folder : Root;

    private static string? NameDeclaredBy(SyntaxNode node) => node switch
    {
        BaseTypeDeclarationSyntax type => type.Identifier.Text,
        DelegateDeclarationSyntax type => type.Identifier.Text,
        MethodDeclarationSyntax { ParameterList.Parameters: [var first, ..] } method when first.Modifiers.Any(SyntaxKind.ThisKeyword) =>
            method.Identifier.Text,
        _ => null,
    };

    private static string? FileOf(SymbolInfo found) => (found.Symbol ?? found.CandidateSymbols.FirstOrDefault()) is { } symbol
        and (INamedTypeSymbol or IMethodSymbol)
        ? symbol.Locations.FirstOrDefault()?.SourceTree?.FilePath
        : null;

    private static IEnumerable<MetadataReference> ReferencesOf(string assembly) =>
        ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!).Split(Path.PathSeparator)
            .Where(path => Path.GetFileNameWithoutExtension(path) != assembly)
            .Select(path => MetadataReference.CreateFromFile(path));
}
