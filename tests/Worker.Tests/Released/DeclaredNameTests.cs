using System.CommandLine;
using System.Reflection;
using System.Text.Json;
using EnsMon.Diagnostics.Health;
using EnsMon.Diagnostics.Reports;
using EnsMon.Worker.Configuration;
using EnsMon.Worker.Metrics;

namespace EnsMon.Worker.Tests.Released;

/// <summary>Released names that are read from their declarations, since no one run shows them all.</summary>
public sealed class DeclaredNameTests
{
    private const BindingFlags AnyStatic = BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic;

    [Fact]
    public void Commands_keep_their_flags_and_arguments()
    {
        var makeRoot = Assembly.Load("ensmon").GetTypes()
            .SelectMany(type => type.GetMethods(AnyStatic))
            .Single(method => method.ReturnType == typeof(RootCommand) && method.GetParameters().Length == 0);

        FrozenList.Holds("commands", Usages((Command)makeRoot.Invoke(null, null)!, "ensmon"));
    }

    [Fact]
    public void Settings_keep_their_keys_and_choices() => FrozenList.Holds("settings", Keys(typeof(Settings), ""));

    [Fact]
    public void Metrics_keep_their_names_and_labels() =>
        FrozenList.Holds("metrics", MetricCatalog.All.SelectMany(metric =>
            metric.Labels.Select(label => $"{metric.Name} {label}").Append(metric.Name)));

    [Fact]
    public void Findings_keep_their_kinds() => FrozenList.Holds("finding-kinds", Constants(typeof(FindingKinds)));

    [Fact]
    public void Notes_keep_their_kinds() =>
        FrozenList.Holds("note-kinds", Constants(typeof(Note).Assembly.GetTypes().Single(type => type.Name == "NoteKinds")));

    private static IEnumerable<string> Constants(Type type) =>
        type.GetFields(AnyStatic).Where(field => field.IsLiteral).Select(field => field.GetRawConstantValue()).OfType<string>();

    private static IEnumerable<string> Usages(Command command, string path) =>
    [
        path,
        .. command.Options.SelectMany(option => Usages(option, path)),
        .. command.Arguments.SelectMany((argument, index) => Uses(argument.Arity).Select(use => $"{path} argument {index + 1}: {use}")),
        .. from child in command.Subcommands
           where !child.Hidden
           from name in child.Aliases.Append(child.Name)
           from usage in Usages(child, $"{path} {name}")
           select usage,
    ];

    private static IEnumerable<string> Usages(Option option, string path)
    {
        var choices = option.HelpName is { } help && help.Contains('|') ? help.Split('|') : [];
        foreach (var name in option.Aliases.Append(option.Name))
        {
            foreach (var use in Uses(option.Arity))
                yield return $"{path} {name}: {use}";
            foreach (var choice in choices)
                yield return $"{path} {name} {choice}";
            if (!option.Required)
                yield return $"{path} {name}: optional";
        }
    }

    // A line for each use, so that allowing more keeps every line.
    private static IEnumerable<string> Uses(ArgumentArity arity)
    {
        if (arity.MinimumNumberOfValues == 0)
            yield return "no value";
        if (arity is { MinimumNumberOfValues: <= 1, MaximumNumberOfValues: >= 1 })
            yield return "one value";
        if (arity.MaximumNumberOfValues > 1)
            yield return "several values";
    }

    private static IEnumerable<string> Keys(Type type, string key)
    {
        type = Nullable.GetUnderlyingType(type) ?? type;
        if (type.IsEnum)
            return Enum.GetNames(type).Select(choice => $"{key}: {JsonNamingPolicy.KebabCaseLower.ConvertName(choice)}");
        if (type.IsGenericType)
            return Keys(type.GenericTypeArguments[^1], type.GenericTypeArguments.Length == 1 ? $"{key}[]" : $"{key}.*");
        if (type.Namespace == nameof(System))
            return [key];
        return SettingBinder.Properties(type)
            .SelectMany(property => Keys(property.PropertyType, $"{key}.{SettingBinder.KeyOf(property.Name)}".TrimStart('.')));
    }
}
