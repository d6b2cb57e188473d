using System.Collections;
using EnsMon.Persistence.Queries;

namespace EnsMon.Worker.Web.Api;

/// <summary>One query of the API.</summary>
/// <param name="Body">The type of its JSON.</param>
/// <param name="Row">The type of its rows in CSV.</param>
internal sealed record ApiRoute(
    string Name,
    string Summary,
    IReadOnlyList<ApiParameter> Parameters,
    Type Body,
    Type Row,
    Func<History, Selection, Task<(object Body, IEnumerable Rows)>> AskAsync)
{
    public bool HasCsv => CsvTable.CanHold(Row);

    /// <summary>A query over a range of cycles.</summary>
    public static ApiRoute Of<T>(string name, string summary, Func<History, Selection, Task<Answer<T>>> ask,
        params ApiParameter[] parameters) =>
        new(name, summary, [.. ApiParameter.Range, .. parameters], typeof(Answer<T>), typeof(T), async (history, selection) =>
        {
            var answer = await ask(history, selection);
            return (answer, answer.Rows);
        });

    /// <summary>A query that has no range.</summary>
    public static ApiRoute List<T>(string name, string summary, Func<History, Selection, Task<List<T>>> ask,
        params ApiParameter[] parameters) =>
        new(name, summary, parameters, typeof(Listing<T>), typeof(T), async (history, selection) =>
        {
            var rows = await ask(history, selection);
            return (new Listing<T>(rows), rows);
        });
}

internal sealed record Listing<T>(IReadOnlyList<T> Rows);
