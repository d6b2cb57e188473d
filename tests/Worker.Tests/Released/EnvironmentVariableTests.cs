using System.Reflection.Metadata;
using System.Reflection.Metadata.Ecma335;
using System.Reflection.PortableExecutable;
using System.Text.RegularExpressions;

namespace EnsMon.Worker.Tests.Released;

public sealed partial class EnvironmentVariableTests
{
    [Fact]
    public void Environment_variables_keep_their_names() => FrozenList.Holds("environment", NamedInTheCode().Concat(ThatSetSettings()));

    private static IEnumerable<string> NamedInTheCode() =>
        from path in Directory.GetFiles(AppContext.BaseDirectory, "*.dll")
        where ProductAssembly().IsMatch(Path.GetFileName(path))
        from literal in StringLiterals(path)
        where Variable().IsMatch(literal)
        select literal;

    // These names are made from the settings' keys, so only a run shows them.
    private static IEnumerable<string> ThatSetSettings()
    {
        var variables = new Dictionary<string, string>
        {
            ["ENSMON_DATABASE"] = "elsewhere.db",
            ["ENSMON_URLS"] = "http://127.0.0.1:4321",
            ["ENSMON_LOCAL__CUTOFF_KM"] = "1234",
            ["ENSMON_LOCAL__GRID__POINTS"] = "567",
        };
        var shown = Programs.Run(Programs.EnsmonPath, ["config", "show"], environment: variables).Succeeded().Output;
        return variables.Where(variable => shown.Contains(variable.Value)).Select(variable => variable.Key);
    }

    private static IEnumerable<string> StringLiterals(string assembly)
    {
        using var image = new PEReader(File.OpenRead(assembly));
        var metadata = image.GetMetadataReader();
        for (var handle = MetadataTokens.UserStringHandle(1); !handle.IsNil; handle = metadata.GetNextHandle(handle))
            yield return metadata.GetUserString(handle);
    }

    [GeneratedRegex(@"^(ensmon|EnsMon\.(?!Support)\w+)\.dll$")]
    private static partial Regex ProductAssembly();

    [GeneratedRegex("^(ENSMON_[A-Z_]+|CONDA_PREFIX|LD_LIBRARY_PATH|NOTIFY_SOCKET)$")]
    private static partial Regex Variable();
}
