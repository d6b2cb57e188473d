using System.ComponentModel.DataAnnotations;
using EnsMon.Ingest;

namespace EnsMon.Analysis.Settings;

internal enum AssimilatedMatrix
{
    File,
    Reconditioned,
}

internal enum MatrixUse
{
    /// <summary>R is the matrix.</summary>
    Covariance,

    /// <summary>R is the matrix's correlations, scaled by each observation's own error.</summary>
    Correlations,
}

internal enum ChannelNumbering
{
    Numbers,

    /// <summary>Positions, from 1, in the instrument's list of channels.</summary>
    Indices,
}

/// <summary>A covariance file, and the types whose errors it describes.</summary>
internal sealed record CovarianceSettings : ReconditionSettings
{
    /// <summary>Null for the file's name.</summary>
    public string? Name { get; init; }

    [Required]
    [PathSetting]
    public string File { get; init; } = "";

    /// <summary>Without any, only the matrix's conditioning is reported.</summary>
    public IReadOnlyList<string> Types { get; init; } = [];

    /// <summary>The R that the filter used. Null for the file's, unless only the reconditioned one can be inverted.</summary>
    public AssimilatedMatrix? Assimilated { get; init; }

    /// <summary>Null for correlations where the file is UFO's or has a unit diagonal, and covariance otherwise.</summary>
    public MatrixUse? Use { get; init; }

    /// <summary>What the file's labels are. Null to tell from the file and the observations.</summary>
    public ChannelNumbering? Numbering { get; init; }

    /// <summary>The channel number of each row, in place of the file's labels.</summary>
    public IReadOnlyList<int> Channels { get; init; } = [];

    public override IEnumerable<ValidationResult> Validate(ValidationContext validationContext)
    {
        if (Problem is not null)
            return base.Validate(validationContext);
        if (Assimilated == AssimilatedMatrix.Reconditioned && Method is null)
            return [new ValidationResult("'reconditioned' needs a method", [nameof(Assimilated)])];
        if (Channels.Distinct().Count() < Channels.Count || Channels.Any(channel => channel < 0))
            return [new ValidationResult("channel numbers must differ, and none can be negative", [nameof(Channels)])];
        return [];
    }
}
