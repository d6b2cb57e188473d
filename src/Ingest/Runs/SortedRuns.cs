using EnsMon.Diagnostics.Reports;
using EnsMon.Ingest.Cycles;
using EnsMon.Ingest.Formats;

namespace EnsMon.Ingest.Runs;

/// <summary>Sorts a stream's files into the one run that is read, with the roles that their names do not tell, and the others.</summary>
internal sealed class SortedRuns
{
    private readonly RunJudge judge;

    /// <param name="files">Each with one time.</param>
    public SortedRuns(IEnumerable<InputFile> files)
    {
        var partsOfFiles = files.Select(Part.Of).ToList();
        List<Part> parts = [.. partsOfFiles.SelectMany(parts => parts)];
        var cycles = parts.Where(part => part.Sample is not null).GroupBy(part => part.Time).OrderBy(cycle => cycle.Key)
            .Select(cycle => cycle.ToList()).Where(cycle => cycle.Count > 1).ToList();
        cycles.ForEach(NumberedMembers.Mark);
        judge = new RunJudge(parts);
        // Files of many cycles have one sample for all of them.
        judge.Judge(Overlap.Find(cycles.DistinctBy(cycle => string.Concat(cycle.Select(part => part.Path)))));
        var setAside = new List<InputFile>();
        foreach (var ofFile in partsOfFiles)
        {
            if (ofFile.TrueForAll(part => part.WhyLeftOut is not null))
                setAside.Add(ofFile[0].File with { Problem = ofFile[0].WhyLeftOut });
            else
                Kept.Add(WithRoles(ofFile));
        }
        SetAside = setAside.ToLookup(file => file.Times[0]);
        Notes = judge.Notes.ToLookup(note => note.Time, note => note.Note);
    }

    /// <summary>In the order given.</summary>
    public List<InputFile> Kept { get; } = [];

    /// <summary>Each has its reason as its problem.</summary>
    public ILookup<DateTime, InputFile> SetAside { get; }

    public ILookup<DateTime, Note> Notes { get; }

    public bool IsOfOtherExperiment(InputFile file) =>
        judge.OtherExperiments.Count > 0 && judge.OtherExperiments.Overlaps(RunPaths.BranchesOf(RunPaths.NameOf(file.Path)));

    private static InputFile WithRoles(List<Part> parts)
    {
        var roles = parts.Where(part => part.Role is not null || part.WhyLeftOut is not null).DistinctBy(part => part.Path)
            .ToDictionary(part => part.Path, part => part.WhyLeftOut is null ? part.Role! : new FileRole { IsLeftOut = true });
        return roles.Count == 0 ? parts[0].File : parts[0].File with { Roles = roles };
    }
}
