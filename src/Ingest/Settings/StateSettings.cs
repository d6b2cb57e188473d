using System.ComponentModel.DataAnnotations;
using System.Text.Json.Serialization;
using System.Text.RegularExpressions;

namespace EnsMon.Ingest.State;

/// <summary>What to do with the file of member 0, which is JEDI's mean and the first member of a program that counts from 0.</summary>
public enum MemberZero
{
    /// <summary>Skip it if its values are the mean of the others'.</summary>
    Auto,
    Count,
    Skip,
}

/// <summary>How state ensembles are found and weighted. Each setting only overrides what names and attributes tell.</summary>
public sealed record StateSettings : IValidatableObject
{
    internal const string NoMask = "none";

    public bool Enabled { get; init; } = true;

    /// <summary>Globs for the end of the paths of the prior's files.</summary>
    public IReadOnlyList<string> Prior { get; init; } = [];

    public IReadOnlyList<string> Analysis { get; init; } = [];

    // These settings' JSON is part of each stored file's stamp, so one that the first release lacked is left out while it is unset.

    /// <summary>Globs for the files that hold each member's analysis minus its prior.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<string>? Increment { get; init; }

    /// <summary>Files with the positions and areas that the members lack. They may lie anywhere; a name may hold * and ?.</summary>
    [PathSetting]
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<string>? Grid { get; init; }

    /// <summary>Names, with * and ?; empty means every field.</summary>
    public IReadOnlyList<string> Variables { get; init; } = [];

    /// <summary>The ensemble size, so that the loss of the last members shows too.</summary>
    [Range(2, InputLimits.Members)]
    public int? Members { get; init; }

    /// <summary>A regular expression whose first group is the member's number in a path.</summary>
    public string? MemberPattern { get; init; }

    public MemberZero MemberZero { get; init; }

    public string? MemberDimension { get; init; }

    public string? AreaVariable { get; init; }

    /// <summary>Points count where it is neither 0 nor missing. <c>none</c> ignores the masks that their names would tell.</summary>
    public string? MaskVariable { get; init; }

    internal Regex? MemberRegex() => MemberPattern is null ? null : new Regex(MemberPattern, RegexOptions.None, TimeSpan.FromSeconds(5));

    public IEnumerable<ValidationResult> Validate(ValidationContext validationContext)
    {
        try
        {
            return MemberRegex()?.GetGroupNumbers().Length < 2
                ? [new ValidationResult(@"needs a group around the member's number, as in \.(\d{4})$", [nameof(MemberPattern)])]
                : [];
        }
        catch (ArgumentException failure)
        {
            return [new ValidationResult($"is no regular expression: {failure.Message}", [nameof(MemberPattern)])];
        }
    }
}
