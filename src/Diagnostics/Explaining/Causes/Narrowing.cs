using EnsMon.Diagnostics.Explaining.Changes;
using EnsMon.Diagnostics.Explaining.Sums;

namespace EnsMon.Diagnostics.Explaining.Causes;

/// <summary>
/// A fault shows at every place that shares observations with it. Of one figure's changes in one type, this keeps the places that
/// account for the others.
/// </summary>
internal sealed class Narrowing(Period period)
{
    // Where this share of its channels, levels or stations moved alike, the type did.
    private const double Most = 0.7;

    // A box that holds one station fits as well as the station.
    private const double StationPreference = 1.25;

    // What is left of a change, once the chosen ones are taken off, must be this share of it, and so many standard errors.
    private const double LeftShare = 0.6, LeftErrors = 4;

    private const double BeyondDoubt = 10;

    private const int MostRounds = 20;

    public List<Change> Choose(IEnumerable<Change> changes)
    {
        var left = changes.OrderByDescending(change => change.Gain).ToList();
        var chosen = new List<Change>();
        var whole = left.Find(change => change.Place.Scope == Scope.Type);
        // The parts of a type share its weather. Where that is within chance for the type, it is so for them.
        if (whole is null)
            left.RemoveAll(change => change.IsShared && change.Errors < BeyondDoubt);
        if (whole is not null && MostPartsMoved(whole, left))
            chosen.Add(whole);
        else
            left = WithoutThoseOfOnePart(left);
        for (var round = 0; round < MostRounds; round++)
        {
            left = [.. left.Except(chosen).Where(change => IsLeft(change, chosen))];
            if (left.Count == 0)
                break;
            var best = left.GroupBy(change => change.Place.Scope).Select(scope => Account([.. scope], left)).MaxBy(Merit)!;
            chosen.AddRange(whole is not null && IsEveryRegion(best, whole) && left.Contains(whole) ? [whole] : best);
        }
        return chosen;
    }

    private static bool MostPartsMoved(Change whole, List<Change> all) => all
        .Where(part => part.Place.Scope is Scope.Channel or Scope.Level or Scope.Station && part.HasSignOf(whole))
        .GroupBy(part => part.Place.Scope).Any(parts => parts.Count() >= Most * parts.First().Siblings);

    private static bool IsEveryRegion(List<Change> account, Change whole) =>
        account[0].Place.Scope == Scope.Region && account.Count(whole.HasSignOf) == account[0].Siblings;

    // A gross fault in a small part moves the RMS of the whole as plainly as its own.
    private List<Change> WithoutThoseOfOnePart(List<Change> all)
    {
        var strongest = all.GroupBy(change => change.Place.Scope).SelectMany(scope => scope.Take(3)).ToList();
        return all.FindAll(wide => wide.Place.Scope is Scope.Channel or Scope.Station || !strongest.Exists(part =>
            2 * part.Share < wide.Share && Overlap.Of(wide, part, period) * part.Amount / wide.Amount > Most));
    }

    // What one scope offers. Boxes overlap, so they offer their best. The stations in that box are its evidence, and offer one.
    private List<Change> Account(List<Change> ofScope, List<Change> all)
    {
        if (ofScope[0].Place.Scope == Scope.Box)
            return [ofScope[0]];
        return ofScope[0].Place.Scope == Scope.Station && all.Find(change => change.Place.Scope == Scope.Box) is { } box
            ? [ofScope[0], .. ofScope.Skip(1).Where(station => Overlap.Of(station, box, period) < 1)]
            : ofScope;
    }

    // The best of n places gains about 2 ln n by chance alone, in units of the noise.
    private static double Merit(List<Change> account) => account.Sum(change =>
        change.Gain * Math.Max(0.2, 1 - 2 * Math.Log(change.Siblings) / Math.Pow(change.Errors!.Value, 2))
        * (change.Place.Scope == Scope.Station ? StationPreference : 1));

    private bool IsLeft(Change change, List<Change> chosen)
    {
        double bySize = 0, byAmount = 0;
        foreach (var cause in chosen.Where(change.HasSignOf))
        {
            var isFringe = change.Place.Patch is { } patch && cause.Place.Patch?.Touches(patch) == true;
            var overlap = isFringe ? 1 : Overlap.Of(change, cause, period);
            bySize += overlap * cause.Size / change.Size;
            byAmount += overlap * cause.Amount / change.Amount;
        }
        var left = 1 - Math.Max(bySize, byAmount);
        return left >= 1 || (left > LeftShare && left * Math.Abs(change.Size) >= change.Least && left * change.Errors >= LeftErrors);
    }
}
