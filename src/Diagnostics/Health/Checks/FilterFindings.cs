using EnsMon.Diagnostics.Health.History;
using EnsMon.Diagnostics.Health.Tracks;
using static EnsMon.Diagnostics.Health.Checks.Wording;
using static EnsMon.Diagnostics.Health.FindingKinds;

namespace EnsMon.Diagnostics.Health.Checks;

/// <summary>Puts faults of the filter into words and figures. Of several shifts, the first has the widest scope.</summary>
internal sealed class FilterFindings(Evidence evidence)
{
    // Each change of severity alerts anew, so what was critical must come back by this factor before it is a warning again.
    private const double CriticalHold = 1.25;

    private readonly HealthSettings settings = evidence.Timeline.Settings;
    private readonly AbsoluteLimits limits = evidence.Limits;

    private string Outliers => limits.OutlierShare is >= 0.01 and var share
        ? $" The background check rejects {Percent(share)} of the observations, and their part in that ratio is capped."
        : "";

    private double CriticalFall => settings.CriticalCollapseRatio * Hold(SpreadCollapse);

    public Finding Collapse(IReadOnlyList<Shift> falls) =>
        OfSpread(SpreadCollapse, falls, isCritical: !falls[0].Scope.IsAlone && falls[0].Factor < CriticalFall);

    public Finding Explosion(IReadOnlyList<Shift> rises) => OfSpread(SpreadExplosion, rises, isCritical: rises.Any(rise =>
        rise.Factor > (rise.Scope.IsWhole ? settings.CriticalExplosionRatio : rise.BlowUpFactor) / Hold(SpreadExplosion)));

    public Finding Decay(Scope scope)
    {
        var sag = evidence.Decay.Sag(scope);
        var factor = Math.Exp(scope.Track.Latest - sag);
        var (value, usual) = scope.Pooled(2) ?? (Math.Exp(scope.Track.Latest), 1);
        return new Finding(SpreadCollapse, Grade(scope.IsWhole && factor < CriticalFall),
            $"{Name("spread", [scope])} has fallen to {Factor(factor)} the level that it once held.")
        {
            Subjects = scope.Subjects,
            Value = value,
            ExpectedLow = usual * Math.Exp(sag - evidence.Decay.Limit(scope)),
        };
    }

    public Finding NoSpread() => limits.HasNoSpread
        ? OfSpreadRatio(SpreadCollapse, Severity.Critical, "so the observations have no effect", settings.MinSpreadRatio)
        : new Finding(SpreadCollapse, Severity.Critical, "The members are equal in every state variable.") { Value = 0 };

    public Finding CollapseWithoutBaseline() =>
        OfSpreadRatio(SpreadCollapse, Severity.Critical, "far less than the innovations call for", limits.CollapsedSpreadRatio);

    public Finding TooMuchSpread() =>
        OfSpreadRatio(SpreadExplosion, Grade(limits.SpreadRatio > settings.CriticalExplosionRatio * settings.MaxSpreadRatio),
            $"far more than the innovations call for: their ratio is {Number(limits.InnovationRatio)}", high: settings.MaxSpreadRatio);

    public static Finding Alike(Shift dimension)
    {
        var (value, usual) = dimension.Scope.Pooled(1) ?? (dimension.Factor, 1);
        var message = $"The members differ in fewer ways: their effective dimension {Level(dimension)}";
        return new Finding(MembersAlike, Severity.Warning, message)
        {
            Value = value,
            ExpectedLow = usual * dimension.LimitFactor,
        };
    }

    public Finding Gain(Shift gain) => new(Divergence, Grade(limits.IsFarDiverged),
        $"The analysis finds more error in the background than the spread allows for: its gain {Level(gain)}{Outliers}")
    {
        Value = limits.InnovationRatio,
    };

    /// <summary>A fault of the spread that no longer shows by itself, while the divergence that followed goes on.</summary>
    public static Finding Aftermath(OpenFinding cause, Shift spread)
    {
        var start = cause.Kind switch
        {
            SpreadCollapse => "a loss of spread",
            SpreadExplosion => "a rise of spread",
            _ => "members that grew alike",
        };
        var message = $"This began with {start}. The whole ensemble's spread is now {Factor(spread.Factor)} its usual level.";
        return new Finding(cause.Kind, cause.Severity, message) { Region = cause.Region };
    }

    public Finding WithDivergence(Finding cause) => cause with
    {
        Severity = Severity.Critical,
        Message = $"{cause.Message} The filter diverges too: the innovation ratio is {Number(limits.InnovationRatio)}.{Outliers}",
    };

    public Finding Misfit(string kind, IReadOnlyList<Shift> misfits)
    {
        var (shift, scopes) = (misfits[0], Widest(misfits));
        var (value, usual) = shift.Scope.Pooled(1) ?? (shift.Factor, 1);
        return Place(scopes, new Finding(kind, Grade(shift.Scope.IsWhole && limits.IsFarDiverged),
            $"{Name("innovation ratio", scopes)} {Level(shift)}{(kind == Divergence ? Outliers : "")}")
        {
            Value = value,
            ExpectedLow = usual / shift.LimitFactor,
            ExpectedHigh = usual * shift.LimitFactor,
        });
    }

    public Finding DivergenceWithoutBaseline() => new(Divergence, Grade(limits.IsFarDiverged),
        $"The innovation ratio is {Number(limits.InnovationRatio)}, where a consistent filter has 1.{Outliers}")
    {
        Value = limits.InnovationRatio,
        ExpectedHigh = settings.MaxInnovationRatio,
    };

    public Finding UnconfirmedDivergence()
    {
        var finding = DivergenceWithoutBaseline();
        return finding with { Severity = Severity.Info, Message = $"{finding.Message} More cycles must show whether it lasts." };
    }

    public static Finding Joint(Finding finding, Shift fall, Shift misfit) => finding with
    {
        Message = $"The spread has been shrinking while the departures grew. It is {Factor(fall.Factor)} its usual level, "
            + $"and the innovation ratio {Factor(misfit.Factor)} its own.",
    };

    private double Hold(string kind) => evidence.Timeline.WasCritical(kind) ? CriticalHold : 1;

    private Finding OfSpreadRatio(string kind, Severity severity, string consequence, double? low = null, double? high = null) =>
        new(kind, severity, $"The spread is {Number(limits.SpreadRatio)} times the observation error, {consequence}.")
        {
            Value = limits.SpreadRatio,
            ExpectedLow = low,
            ExpectedHigh = high,
        };

    private Finding OfSpread(string kind, IReadOnlyList<Shift> shifts, bool isCritical)
    {
        var (scope, scopes) = (shifts[0].Scope, Widest(shifts));
        var (value, usual) = scope.Pooled(2) ?? (shifts[0].Factor, 1);
        double Bound(IEnumerable<Shift> all) => usual * all.First(shift => ReferenceEquals(shift.Scope, scope)).LimitFactor;
        return Place(scopes, new Finding(kind, Grade(isCritical), $"{Name("spread", scopes)} {Level(shifts[0])}")
        {
            Value = value,
            ExpectedLow = Bound(evidence.Falls),
            ExpectedHigh = Bound(evidence.Rises),
        });
    }

    // Types that show it are named together; a region or the whole ensemble stands for all that is in it.
    private static List<Scope> Widest(IReadOnlyList<Shift> shifts) =>
        [.. shifts.Take(shifts[0].Scope.IsAlone ? shifts.Count : 1).Select(shift => shift.Scope)];

    private static Finding Place(List<Scope> scopes, Finding finding) => finding with
    {
        Subjects = [.. scopes.SelectMany(scope => scope.Subjects)],
        Region = scopes[0].IsWhole || scopes[0].IsAlone ? null : scopes[0].Region,
    };

    private static string Name(string statistic, List<Scope> scopes) => scopes[0] switch
    {
        { IsAlone: true } => $"The {statistic} of {scopes[0].Subjects[0]}"
            + (scopes.Count > 1 ? $" (with that of {List([.. scopes.Skip(1).Select(scope => scope.Subjects[0])])})" : ""),
        var scope => $"The {statistic}{(scope.IsState ? " of the state" : "")}{(scope.IsWhole ? "" : $" in {scope.Region}")}",
    };

    private static string Level(Shift shift) => shift.Test.HasReturned
        ? $"has returned to {Factor(shift.Factor)} its usual level. One more such cycle ends the finding."
        : $"is {Factor(shift.Factor)} its usual level.";

    private static Severity Grade(bool isCritical) => isCritical ? Severity.Critical : Severity.Warning;
}
