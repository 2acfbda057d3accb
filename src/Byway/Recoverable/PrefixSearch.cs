using System.Runtime.InteropServices;
using Byway.Graphs;
using Byway.Primitives;

namespace Byway.Recoverable;

/// <summary>
/// The best pair for any number of changes on any network: best-first search over beginnings of the first route.
/// </summary>
/// <remarks>
/// A beginning is queued under its parent's bound, and gets its own from <see cref="SecondRouteSearch"/> when it comes
/// up. The least bound in the queue holds for every pair not yet seen, so the search can stop
/// at any time and say what it knows.
/// </remarks>
internal sealed class PrefixSearch(RecoveryProblem problem, SecondRouteSearch secondRoutes, SearchLimits limits)
{
    private readonly SymmetricRepair _symmetric = new(problem);

    /// <summary>Improves on a known pair, if any.</summary>
    public PairBounds Improve(RoutePair? best, int changes, Alarm alarm)
    {
        var network = problem.Network;
        var prefixes = new List<Prefix> { new(-1, -1, 0) };
        var arcs = new List<int>();

        // Of equal bounds the longest beginning goes first, which reaches complete routes early.
        var queue = new MinHeap();
        queue.Push(default);
        while (queue.Count > 0 && queue.Top.Key < (best?.Excess ?? Ticks.MaxTotal))
        {
            var entry = queue.Pop();
            if (alarm.HasRung || prefixes.Count > limits.Prefixes)
                return new PairBounds(best, entry.Key);
            arcs.Clear();
            for (int i = entry.Node; i > 0; i = prefixes[i].Parent)
                arcs.Add(prefixes[i].Arc);
            arcs.Reverse();

            int end = arcs.Count == 0 ? 0 : network.Head[arcs[^1]];
            long paid = prefixes[entry.Node].Excess;
            long cutoff = best?.Excess ?? Ticks.MaxTotal;
            if (end == network.Target && !problem.IsSymmetric)
            {
                best = secondRoutes.Repair([.. arcs], changes, cutoff) ?? best;
                continue;
            }
            long added = secondRoutes.Bound(CollectionsMarshal.AsSpan(arcs), changes, cutoff - paid);
            long bound = Math.Max(entry.Key, paid + added);
            if (bound >= cutoff)
                continue;
            if (end == network.Target && !_symmetric.Improve([.. arcs], changes, ref best, alarm))
            {
                long lower = Math.Min(bound, best?.Excess ?? bound);
                return new PairBounds(best, queue.Count > 0 ? Math.Min(lower, queue.Top.Key) : lower);
            }

            for (int arc = network.FirstOut[end]; arc < network.FirstOut[end + 1]; arc++)
            {
                long excess = paid + problem.First.Excess[arc];
                if (excess >= cutoff || secondRoutes.IsOnFirst(network.Head[arc]))
                    continue;
                queue.Push(new QueueEntry(Math.Max(bound, excess), entry.Tie - 1, prefixes.Count));
                prefixes.Add(new Prefix(entry.Node, arc, excess));
            }
        }
        return PairBounds.Proved(best);
    }

    private readonly record struct Prefix(int Parent, int Arc, long Excess);
}
