using Byway.Graphs;
using Byway.Primitives;

namespace Byway.Recoverable;

/// <summary>
/// The best pair whose routes take their shared stretches in the same order, by relaxing and branching.
/// </summary>
/// <remarks>
/// Such a pair is a chain of shared arcs and splits. The best chain is easy to find, but its first route may loop to
/// pick up arcs that the second then gets for nothing. If it enters a node twice, every real pair avoids one of those
/// two entries, so each is banned in a branch of its own. A loop in the second route can simply be cut out,
/// unless dropped arcs count.
/// </remarks>
internal sealed class SameOrderSearch(RecoveryProblem problem, CancellationToken cancellation)
{
    private readonly WalkRelaxation _relaxation = new(problem, cancellation);

    /// <summary>
    /// Up to this many changes, every pair keeps the order. To swap two stretches the second route must jump ahead,
    /// back and ahead again, each time by an arc of its own, and three arcs of the first are dropped on the way.
    /// </summary>
    public int ExactUpTo => problem.IsSymmetric ? 5 : 2;

    /// <summary>Improves on a known pair, if any. The lower bound holds for pairs that keep the order.</summary>
    public PairBounds Improve(RoutePair? known, int changes, Alarm alarm)
    {
        long cutoff = known?.Excess ?? Ticks.MaxTotal;
        var branches = new PriorityQueue<(Entry[] Bans, WalkPair? Walks), (long Bound, long Age)>();
        long age = 0;
        branches.Enqueue(([], null), default);
        while (branches.TryDequeue(out var branch, out var rank))
        {
            if (branch.Walks is null)
            {
                var (walks, bound) = _relaxation.Solve(changes, cutoff, branch.Bans, alarm);
                if (walks is not null)
                {
                    branches.Enqueue((branch.Bans, walks), (bound, --age));
                }
                else if (bound < cutoff)
                {
                    long others = branches.TryPeek(out _, out var next) ? next.Bound : cutoff;
                    return new PairBounds(known, Math.Min(Math.Max(bound, rank.Bound), others));
                }

                continue;
            }
            var (_, first, second) = branch.Walks;
            var repeated = FirstRepeat(first) ?? (problem.IsSymmetric ? FirstRepeat(second) : null);
            if (repeated is not { } repeat)
                return PairBounds.Proved(problem.Pair(WithoutLoops(first), WithoutLoops(second)));
            branches.Enqueue(([.. branch.Bans, repeat.Earlier], null), (rank.Bound, --age));
            branches.Enqueue(([.. branch.Bans, repeat.Later], null), (rank.Bound, --age));
        }
        return PairBounds.Proved(known);
    }

    private static (Entry Earlier, Entry Later)? FirstRepeat(List<(int Arc, Entry Entry)> walk)
    {
        var seen = new Dictionary<int, Entry>();
        foreach (var (_, entry) in walk)
        {
            if (!seen.TryAdd(entry.Node, entry))
                return (seen[entry.Node], entry);
        }
        return null;
    }

    private int[] WithoutLoops(List<(int Arc, Entry Entry)> walk) =>
        Walks.WithoutLoops(0, walk.Select(step => step.Arc), (arc, _) => problem.Network.Head[arc]);
}
