namespace EnsMon.Worker.Cli.Reproduce;

/// <summary>A published experiment that <c>reproduce</c> can run.</summary>
/// <param name="Name">Its name on the command line, and the start of its plots' file names.</param>
internal sealed record Experiment(string Name, string Title, Func<ExperimentOptions, ExperimentResult> Run);

/// <param name="Trials">Null for the paper's own number.</param>
/// <param name="Progress">Takes the share done.</param>
internal sealed record ExperimentOptions(int? Trials, int Seed, Action<double> Progress);

internal sealed record ExperimentResult(IReadOnlyList<ResultTable> Tables, IReadOnlyList<Claim> Claims, IReadOnlyList<Plot> Plots);

/// <param name="Columns">The heading of the labels, then one for each value. A line break folds a heading.</param>
/// <param name="Digits">Significant digits to print.</param>
internal sealed record ResultTable(string Title, IReadOnlyList<string> Columns, IReadOnlyList<ResultRow> Rows, int Digits = 3);

internal sealed record ResultRow(string Label, params IReadOnlyList<double?> Values);

/// <summary>A result of the paper beside ours.</summary>
internal sealed record Claim(string Paper, string Ours, bool Reproduced);
