using EnsMon.Diagnostics.Detail;
using EnsMon.Diagnostics.Grouping;
using EnsMon.Diagnostics.Reports;
using EnsMon.Diagnostics.State;
using EnsMon.Ingest.Cycles;
using EnsMon.Ingest.Formats;
using EnsMon.Ingest.Paths;

namespace EnsMon.Ingest.State;

/// <summary>Reads the ensembles of both stages, and pairs their spreads by variable.</summary>
internal static class StateSpreads
{
    public static IReadOnlyList<StateSpread> Read(CycleContext cycle, IReadOnlyList<Region> regions)
    {
        if (!cycle.Plan.Files.Any(file => file.Kind == InputKind.State))
            return [];
        var found = EnsembleFiles.WithIncrements(cycle.Plan.Files)
            .Select(ensemble => ensemble.IsIncrement ? ensemble : ZerothMember.Settle(ensemble, cycle)).OfType<EnsembleFiles>().ToList();
        var ensembles = EnsembleOrder.Sort(IncrementSigns.Settle(EnsembleOrder.Sort(found, cycle.Plan.Time), cycle), cycle.Plan.Time);
        var faults = new StateFaults();
        StageScan Scan(Stage stage)
        {
            var scan = new StageScan(cycle, Groups.Default with { Regions = regions }, faults);
            var own = ensembles.FindAll(ensemble => ensemble.Stage == stage && !ensemble.IsIncrement);
            own.FindAll(ensemble => ensemble.HasSeveralMembers).ForEach(scan.Read);
            if (own.Count > 0 && !own.Exists(ensemble => ensemble.HasSeveralMembers))
                cycle.Add(StateNotes.SingleMember(own[0]));
            faults.Add(MemberFaultKind.Duplicate, stage, scan.Duplicates());
            return scan;
        }

        var prior = Scan(Stage.Prior);
        var analysis = Scan(Stage.Analysis);
        var added = new IncrementScan(cycle, prior, analysis).Add(ensembles);
        faults.AddMissingFiles([.. prior.Used, .. analysis.Used, .. added], cycle.Settings.State.Members);
        CommonPoints.Restrict(prior, analysis, cycle);
        var rows = new List<StateSpread>();
        foreach (var name in prior.Fields.Keys.Union(analysis.Fields.Keys).Order(StringComparer.Ordinal))
        {
            var before = prior.Fields.GetValueOrDefault(name);
            var after = analysis.Fields.GetValueOrDefault(name);
            // NaN in all members is often a land mask. It is a fault where it leaves nothing, or where the update brought it.
            if (before is { IsBroken: true })
                faults.Add(MemberFaultKind.NonFinite, Stage.Prior, before.Members, name);
            if (after is { AllNotFinite: true } && (after.Sums.Points == 0 || after.LacksVaryingPoints))
                faults.Add(MemberFaultKind.NonFinite, Stage.Analysis, after.Members, name);
            rows.AddRange(Rows(name, before, after, regions));
        }
        foreach (var fault in faults.All)
            cycle.Add(fault);
        cycle.StateSigns = StateSigns.Of(prior, analysis, rows);
        cycle.StateMaps = [.. Maps(prior, analysis, [.. rows.Select(row => row.Variable).Distinct()])];
        return rows;
    }

    private static IEnumerable<StateMap> Maps(StageScan prior, StageScan analysis, List<string> names)
    {
        // Up to five variables get global maps of 15°, and more get 30°, so that a cycle stays small.
        var mostBoxes = names.Count <= 5 ? 300 : 100;
        foreach (var name in names)
        {
            var (before, after) = (prior.Fields.GetValueOrDefault(name), analysis.Fields.GetValueOrDefault(name));
            if (ZoneSums.Map(before?.Sums, after?.Sums, mostBoxes) is { } map)
                yield return new StateMap(name, map);
        }
    }

    private static IEnumerable<StateSpread> Rows(string name, StageField? prior, StageField? analysis, IReadOnlyList<Region> regions)
    {
        var field = prior ?? analysis!;
        var levels = Math.Max(field.Sums.Levels, analysis?.Sums.Levels ?? 0);
        return from level in Enumerable.Range(1, levels > 1 ? levels : 0).Select(level => (int?)level).Prepend(null)
               from region in regions.Index()
               let row = new StateSpread(name, level, region.Item.Name, field.Members.Count,
                   prior?.Sums.Spread(level, region.Index), analysis?.Sums.Spread(level, region.Index))
               where (row.PriorSpread ?? row.AnalysisSpread) is not null
               select row with { Units = field.Units };
    }
}
