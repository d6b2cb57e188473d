using EnsMon.Ingest.Cycles;
using EnsMon.Ingest.Formats;
using EnsMon.Ingest.NetCdf;
using EnsMon.Ingest.NetCdf.Opening;

namespace EnsMon.Ingest.State;

/// <summary>The open files of all members of one tile.</summary>
internal sealed class OpenTile : IDisposable
{
    private readonly List<NetCdfFile> handles = [];
    private readonly List<(int Number, StateFile File, int Record, int Index)> members = [];

    public StateFile? Model { get; private set; }

    public int Record => members.First(member => member.File == Model).Record;

    public IEnumerable<int> Numbers => members.Select(member => member.Number);

    /// <summary>
    /// Sets <see cref="Model"/> to a file whose fields most members share, and refuses a member that lacks them.
    /// Where there is no such file, these are no ensemble.
    /// </summary>
    public void Open(IEnumerable<(InputFile File, StateRole Role)> files, CycleContext cycle, bool holdIncrements = false)
    {
        foreach (var (input, role) in files)
        {
            handles.Add(NetCdfFile.Open(input.Path));
            var file = new StateFile(handles[^1], cycle.Settings.State, holdIncrements);
            var record = file.RecordAt(cycle.Plan.Time);
            IEnumerable<(int Number, int Index)> own = role.Member is { } number
                ? [(number, file.Members is [var only] ? only.Index : 0)]
                : file.Members;
            members.AddRange(own.Select(member => (member.Number, file, record, member.Index)));
        }
        // The richest file that most members match, so that extra diagnostics in one member do not count against the rest.
        Model = members.Select(member => member.File).Distinct().OrderByDescending(file => file.Root.Variables.Count)
            .FirstOrDefault(model => model.Fields.ToList() is { Count: > 0 } fields
                && 2 * members.Count(member => Difference(model, fields, member.File) is null) > members.Count);
        var wanted = Model?.Fields.ToList() ?? [];
        foreach (var member in members)
        {
            if (Model is not null && Difference(Model, wanted, member.File) is { } difference)
                throw new InputException(member.File.Root.Path, difference);
        }
    }

    /// <summary>Whether another file has all the fields of these members.</summary>
    public bool Fits(StateFile file) => Model is not null && Difference(Model, [.. Model.Fields], file) is null;

    public List<(int Number, FieldReader Reader)> Readers(string variable) =>
        members.ConvertAll(member =>
            (member.Number, new FieldReader(member.File, member.File.Root.Variables[variable], member.Record, member.Index)));

    /// <inheritdoc cref="NetCdfFile.CheckUnchanged"/>
    public void CheckUnchanged() => handles.ForEach(handle => handle.CheckUnchanged());

    public void Dispose() => handles.ForEach(handle => handle.Dispose());

    private static string? Difference(StateFile model, List<NetCdfVariable> fields, StateFile file)
    {
        static string Shape(NetCdfDimension[] space) =>
            string.Join(", ", space.Select(dimension => $"{dimension.Name} = {dimension.Length}"));
        foreach (var field in file == model ? [] : fields)
        {
            if (file.Root.Variables.GetValueOrDefault(field.Name) is not { } own)
                return $"it lacks the variable {field.Name}, which the other members have";
            if (!file.Space(own).SequenceEqual(model.Space(field)))
                return $"variable {field.Name} has the shape ({Shape(file.Space(own))}), and the others have ({Shape(model.Space(field))})";
        }
        return null;
    }
}
