using Byway.Graphs;
using Byway.Primitives;

namespace Byway.Recoverable;

/// <summary>The best pair on a network that may have cycles, where the problem is NP-hard.</summary>
/// <remarks>
/// Three steps, each pruned by the pair that the one before found: repair the obvious first routes; find the best pair
/// that keeps its shared stretches in order, which settles few changes; and search the rest,
/// which mostly just proves that pair best.
/// </remarks>
internal sealed class GeneralPlans(RecoveryProblem problem, SearchLimits limits, CancellationToken cancellation)
{
    private readonly SecondRouteSearch _secondRoutes = new(problem, cancellation);
    private readonly SameOrderSearch _sameOrder = new(problem, cancellation);

    /// <summary>
    /// One result for each number of changes from <paramref name="fewest"/> to <paramref name="most"/>.
    /// </summary>
    public PairBounds[] Solve(int fewest, int most, Alarm alarm)
    {
        // Good pairs for all come before proofs for any, so that one hard proof does not starve the rest.
        var results = new PairBounds[most - fewest + 1];
        for (int i = 0; i < results.Length; i++)
            results[i] = Start(fewest + i, alarm);
        for (int i = 0; i < results.Length; i++)
        {
            if (results[i].IsProved)
                continue;
            var ordered = _sameOrder.Improve(results[i].Best, fewest + i, alarm);
            long lower = fewest + i <= _sameOrder.ExactUpTo ? ordered.Lower : 0;
            results[i] = ordered with { Lower = Math.Max(results[i].Lower, lower) };
        }
        for (int i = 0; i < results.Length; i++)
        {
            if (results[i].IsProved || fewest + i <= _sameOrder.ExactUpTo)
                continue;
            var searched = new PrefixSearch(problem, _secondRoutes, limits).Improve(results[i].Best, fewest + i, alarm);
            results[i] = searched with { Lower = Math.Max(results[i].Lower, searched.Lower) };
        }

        // A pair serves for more changes too, and a lower bound for fewer.
        for (int i = 1; i < results.Length; i++)
        {
            if (results[i - 1].Upper < results[i].Upper)
                results[i] = results[i] with { Best = results[i - 1].Best };
        }
        for (int i = results.Length - 2; i >= 0; i--)
            results[i] = results[i] with { Lower = Math.Max(results[i].Lower, results[i + 1].Lower) };
        return results;
    }

    private PairBounds Start(int changes, Alarm alarm)
    {
        var best = problem.Unchanged;
        if (changes <= problem.DropToll)
            return PairBounds.Proved(best);
        if (changes >= problem.UsefulChanges)
            return PairBounds.Proved(best?.Excess == 0 ? best : problem.Independent);
        if (alarm.HasRung)
            return new PairBounds(best, 0);
        if (!problem.IsSymmetric)
        {
            foreach (int[] first in (int[][])[best?.First ?? problem.First.Shortest, problem.First.Shortest])
                best = _secondRoutes.Repair(first, changes, best?.Excess ?? Ticks.MaxTotal) ?? best;
        }
        long cutoff = best?.Excess ?? Ticks.MaxTotal;
        long bound = _secondRoutes.Bound([], changes, cutoff);
        return bound >= cutoff ? PairBounds.Proved(best) : new PairBounds(best, bound);
    }
}
