using EnsMon.Diagnostics.Health;
using EnsMon.Diagnostics.Health.Verdicts;
using EnsMon.Worker.Notifications.Incidents;
using EnsMon.Worker.Notifications.Messages;

namespace EnsMon.Worker.Tests.Notifications;

public sealed class IncidentRuleTests
{
    private static readonly Dictionary<char, string> Kinds = new()
    {
        ['c'] = FindingKinds.SpreadCollapse,
        ['b'] = FindingKinds.BiasShift,
        ['d'] = FindingKinds.DfsDrop,
        ['v'] = FindingKinds.TypeVanished,
        ['r'] = FindingKinds.IllConditionedR,
        ['f'] = FindingKinds.AnalysisFailed,
    };

    // A word is a cycle and a letter a finding, in capitals if critical. "-" is healthy, "?" partial, and "!" has no spread.
    [Theory]
    [InlineData("- c c c - -", "1 Started, 4 Ended")]
    [InlineData("c cb cbd Cbdv Cbdvr cbdv C cb b b -", "0 Started, 3 Worsened, 10 Ended")]
    [InlineData("b bd bdv bdv -", "0 Started, 4 Ended")]
    [InlineData("b bd bd bd bd bd", "0 Started, 4 Worsened")]
    [InlineData("r rc rc r r r r r r", "0 Started, 1 Worsened, 6 Eased")]
    [InlineData("R Rc RC RC", "0 Started, 1 Worsened, 2 Worsened")]
    [InlineData("R RF R R R R RF", "0 Started, 1 Worsened, 5 Eased, 6 Worsened")]
    [InlineData("F - F - F - F - - - -", "0 Started, 1 Ended, 2 Started, 10 Ended")]
    [InlineData("F - - - - F -", "0 Started, 1 Ended, 5 Started, 6 Ended")]
    [InlineData("c ? c ? -", "0 Started, 4 Ended")]
    [InlineData("c ? ? ? ? ?", "0 Started, 4 Ended")]
    [InlineData("c ! ! ! ! ! ! -", "0 Started, 7 Ended")]
    public void A_run_of_cycles_gives_these_messages(string run, string expected)
    {
        var interval = TimeSpan.FromHours(6);
        var told = new Told();
        var events = new List<string>();

        foreach (var (index, word) in run.Split(' ').Index())
        {
            var cycle = DateTime.UnixEpoch + (index * interval);
            var step = new IncidentRules(cycle, VerdictOf(word), interval).Step(told);
            told = step.Event == NoticeEvent.Ended ? new Told { LastEnd = cycle } : told with { Incident = step.Incident };
            told = Told.Parse(told.ToJson());
            if (step.Event is not null)
                events.Add($"{index} {step.Event}");
        }

        Assert.Equal(expected, string.Join(", ", events));
    }

    private static Assessment VerdictOf(string word) => new(
        [
            new Finding(FindingKinds.Mistuned, Severity.Info, ""),
            .. word.Where(char.IsLetter).Select(letter =>
                new Finding(Kinds[char.ToLowerInvariant(letter)], char.IsUpper(letter) ? Severity.Critical : Severity.Warning, "")),
        ],
        word switch { "?" => [UnknownReason.PartialCycle], "!" => [UnknownReason.NoSpread], _ => [] });
}
