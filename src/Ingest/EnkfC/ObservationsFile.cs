using System.Globalization;
using System.Text.RegularExpressions;
using EnsMon.Ingest.NetCdf;
using EnsMon.Ingest.NetCdfObservations;

namespace EnsMon.Ingest.EnkfC;

/// <summary>EnKF-C's observations.nc: a row for each superobservation of one cycle.</summary>
internal sealed partial class ObservationsFile(NetCdfGroup file)
{
    private static readonly string[] Telling = ["id_orig", "status", "type", "product", "instrument", "value"];

    public string Path => file.Path;

    public long Rows { get; } = file.Variables["value"].Dimensions[0].Length;

    public CalcStep Step =>
        !Has("Hx_f") ? CalcStep.Prepared
        : Has("Hx_a") && Has("std_a") ? CalcStep.Analysed
        : Has("estd_orig") || Has("Hx_a") ? CalcStep.Moderated
        : CalcStep.Forecast;

    /// <summary>The moderated error, where there is one. Between two steps only the original may be there.</summary>
    public Column Error => Find("estd") ?? Find("estd_orig") ?? Required("estd");

    /// <summary>
    /// From units such as "days from 6565.5 days since 1990-01-01"; null for a model without a calendar. DA_DAY cannot serve,
    /// since its origin differs between versions.
    /// </summary>
    public DateTime? Time =>
        TimeUnits().Match(file.Variables.GetValueOrDefault("time")?.Attributes.Text("units") ?? "") is { Success: true } units
        && double.TryParse(units.Groups["offset"].Value, CultureInfo.InvariantCulture, out var offset)
            ? CfTime.Parse(units.Groups["axis"].Value)?.At(offset)
            : null;

    /// <summary>The types that are assimilated as logarithms.</summary>
    public IEnumerable<string> LogTypes => TypeNames().Values.Where(name => TypeAttributes.Text($"{name}:LOGAPPLIED") == "true");

    private NetCdfAttributes TypeAttributes => file.Variables["type"].Attributes;

    public static bool Recognises(NetCdfGroup file) =>
        Array.TrueForAll(Telling, name => file.Variables.GetValueOrDefault(name) is { Dimensions: [{ Name: "nobs" }] });

    public Column? Find(string name) => Has(name) ? VariableColumn.Of(file.Variables[name], Rows) : null;

    public Column Required(string name) =>
        Find(name) ?? throw new InputException(Path, $"it is EnKF-C's file of observations, but lacks the variable {name}");

    /// <summary>Each type is an attribute of the variable "type", with its number as the value.</summary>
    public Dictionary<int, string> TypeNames() => TypeAttributes.Names
        .Where(name => !name.StartsWith('_') && TypeAttributes.Numbers(name).Length == 1)
        .DistinctBy(TypeAttributes.Number).ToDictionary(name => (int)TypeAttributes.Number(name)!.Value);

    private bool Has(string name) => file.Variables.ContainsKey(name);

    [GeneratedRegex(@"^days from\s+(?<offset>\S+)\s+(?<axis>[a-z]+\s+since\s.*)$")]
    private static partial Regex TimeUnits();
}
