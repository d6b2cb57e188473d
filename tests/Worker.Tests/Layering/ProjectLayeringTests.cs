using System.Reflection;
using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;
using System.Text.RegularExpressions;

namespace EnsMon.Worker.Tests.Layering;

/// <summary>Reads what each compiled assembly really uses.</summary>
public sealed class ProjectLayeringTests
{
    [Theory]
    [InlineData("Diagnostics")]
    [InlineData("Ingest", "Diagnostics")]
    [InlineData("Analysis", "Diagnostics", "Ingest")]
    [InlineData("Persistence", "Diagnostics")]
    [InlineData("Simulation", "Diagnostics", "Ingest")]
    public void A_project_uses_only_those_beneath_it(string project, params string[] allowed)
    {
        var references = Assembly.Load($"EnsMon.{project}").GetReferencedAssemblies().Select(reference => reference.Name!).ToList();

        Assert.Empty(references.Where(name => name.StartsWith("EnsMon.", StringComparison.OrdinalIgnoreCase))
            .Except(allowed.Select(name => $"EnsMon.{name}")));
        Assert.DoesNotContain(references, name =>
            Regex.IsMatch(name, @"^(Microsoft\.AspNetCore|Microsoft\.Extensions\.Hosting|System\.Console|Spectre|Prometheus)"));
    }

    [Fact]
    public void The_mathematics_touches_no_file_database_network_or_clock()
    {
        const string Outside =
            @"^System\.(IO\.(File|Directory|FileStream|FileInfo|DirectoryInfo)\.|Net\.|Data\.|DateTime(Offset)?\.get_(Utc)?Now|TimeProvider|Diagnostics\.Stopwatch)";

        Assert.DoesNotContain(MembersUsedBy("Diagnostics"), member => Regex.IsMatch(member, Outside));
        Assert.Contains(MembersUsedBy("Ingest"), member => Regex.IsMatch(member, Outside));
    }

    [Fact]
    public void The_analysis_writes_no_file()
    {
        const string Writing =
            @"^System\.IO\.(File\.(Write|Append|Create|OpenWrite|Move|Copy|Delete)|Directory\.(Create|Delete)|FileStream|StreamWriter)"
            + @"|\.(AtomicFile|NetCdfWriter)\.|\.MatrixFile\.Write";

        Assert.DoesNotContain(MembersUsedBy("Analysis"), member => Regex.IsMatch(member, Writing));
        Assert.Contains(MembersUsedBy("Simulation"), member => Regex.IsMatch(member, Writing));
    }

    private static List<string> MembersUsedBy(string project)
    {
        using var file = new PEReader(File.OpenRead(Assembly.Load($"EnsMon.{project}").Location));
        var metadata = file.GetMetadataReader();
        return
        [
            .. from member in metadata.MemberReferences.Select(metadata.GetMemberReference)
               where member.Parent.Kind == HandleKind.TypeReference
               let type = metadata.GetTypeReference((TypeReferenceHandle)member.Parent)
               select $"{metadata.GetString(type.Namespace)}.{metadata.GetString(type.Name)}.{metadata.GetString(member.Name)}",
        ];
    }
}
