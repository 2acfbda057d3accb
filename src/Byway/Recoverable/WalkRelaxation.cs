using Byway.Graphs;
using Byway.Primitives;
using Byway.ShortestPaths;

namespace Byway.Recoverable;

/// <summary>Two walks, their excess, and which piece brings each to each of its nodes.</summary>
internal sealed record WalkPair(long Excess, List<(int Arc, Entry Entry)> First, List<(int Arc, Entry Entry)> Second);

/// <summary>The cheapest chain of shared arcs and splits, by Dijkstra over (node, changes used).</summary>
/// <remarks>Each piece is simple, but two pieces may cross, so the routes may come out as walks.</remarks>
internal sealed class WalkRelaxation(RecoveryProblem problem, CancellationToken cancellation)
{
    private const int BySplit = -1;

    private readonly RecoveryProblem _problem = problem;
    private readonly Adjacency _sharedArcs = problem.Network.Lists(problem.SharedExcess);
    private readonly SplitFinder _splits = new(problem, cancellation);
    private readonly MinHeap _heap = new();
    private readonly Dictionary<(int Node, int Used), Label> _labels = [];
    private readonly StampedArray<int> _fewestSettled = new(problem.Network.NodeCount);

    /// <summary>The best pair of walks below the cutoff that makes none of the banned entries.</summary>
    /// <returns>
    /// The pair, or null with an excess that no pair goes below. That is the cutoff, unless the time ran out.
    /// </returns>
    public (WalkPair? Walks, long Bound) Solve(int changes, long cutoff, Entry[] bans, Alarm alarm)
    {
        _heap.Clear();
        _labels.Clear();
        _fewestSettled.Clear();
        _labels[(0, 0)] = default;
        _heap.Push(default);
        var queue = new HeapQueue(_heap);
        var rule = new Rule(this, changes, cutoff, bans, alarm);
        Search.Run(_sharedArcs, ref queue, ref rule, cancellation);
        if (rule.StoppedAt is not { } last)
            return (null, cutoff);
        return (last.Node == _problem.Network.Target ? Trace(last, changes, cutoff, bans) : null, last.Key);
    }

    private WalkPair Trace(QueueEntry last, int changes, long cutoff, Entry[] bans)
    {
        var pair = new WalkPair(last.Key, [], []);
        void Prepend(List<(int, Entry)> walk, int[] arcs, Piece piece, int used)
        {
            foreach (int arc in Enumerable.Reverse(arcs))
                walk.Add((arc, new Entry(_problem.Network.Head[arc], piece, used)));
        }

        for (var state = (last.Node, Used: last.Tie); state != (0, 0); state = _labels[state].From)
        {
            var (excess, from, arc) = _labels[state];
            if (arc != BySplit)
            {
                Prepend(pair.First, [arc], Piece.Shared, from.Used);
                Prepend(pair.Second, [arc], Piece.Shared, from.Used);
                continue;
            }
            long before = _labels[from].Excess;
            bool LeadsHere(Split split) =>
                split.End == state.Node && before + split.Excess == excess && from.Used + split.Changes <= state.Used;
            var splits = _splits.From(from.Node, from.Used, changes - from.Used, cutoff - before, bans);
            var (first, second) = _splits.Trace(splits.First(LeadsHere));
            Prepend(pair.First, first, Piece.FirstOfSplit, from.Used);
            Prepend(pair.Second, second, Piece.SecondOfSplit, from.Used);
        }
        pair.First.Reverse();
        pair.Second.Reverse();
        return pair;
    }

    private readonly record struct Label(long Excess, (int Node, int Used) From, int Arc);

    /// <summary>Keys are excesses, and ties are the changes used.</summary>
    private struct Rule(WalkRelaxation owner, int changes, long cutoff, Entry[] bans, Alarm alarm) : ISearchRule
    {
        public QueueEntry? StoppedAt { get; private set; }

        public NextStep Visit(QueueEntry entry)
        {
            int node = entry.Node;
            int used = entry.Tie;
            if (IsBeaten(node, used) || owner._labels[(node, used)].Excess != entry.Key)
                return NextStep.Skip;
            if (node == owner._problem.Network.Target || alarm.HasRung)
            {
                StoppedAt = entry;
                return NextStep.Stop;
            }
            owner._fewestSettled.Set(node, used);

            // Bans name pieces by the changes used before them. Where both routes must be simple, the best pair may
            // need a piece that loses to one with fewer changes, so a split may waste changes to stand in for it.
            bool mayWaste = bans.Length > 0 && owner._problem.IsSymmetric;
            foreach (var split in owner._splits.From(node, used, changes - used, cutoff - entry.Key, bans))
            {
                int most = mayWaste ? changes : used + split.Changes;
                for (int after = used + split.Changes; after <= most; after++)
                {
                    if (Offer(entry, split.End, after, split.Excess, BySplit, out var next))
                        owner._heap.Push(next);
                }
            }
            return NextStep.Scan;
        }

        public readonly bool Relax(QueueEntry entry, in Arc arc, out QueueEntry next)
        {
            next = default;
            bool isBanned = bans.Length > 0 && bans.Contains(new Entry(arc.Node, Piece.Shared, entry.Tie));
            return !isBanned && Offer(entry, arc.Node, entry.Tie, arc.Length, arc.Edge, out next);
        }

        /// <summary>Having used fewer changes is an advantage only as long as nothing is banned.</summary>
        private readonly bool IsBeaten(int node, int used) =>
            bans.Length == 0 && owner._fewestSettled.Has(node) && owner._fewestSettled[node] <= used;

        private readonly bool Offer(QueueEntry from, int node, int used, long added, int arc, out QueueEntry next)
        {
            next = new QueueEntry(from.Key + added, used, node);
            if (next.Key >= cutoff || IsBeaten(node, used))
                return false;
            if (owner._labels.TryGetValue((node, used), out var known) && known.Excess <= next.Key)
                return false;
            owner._labels[(node, used)] = new Label(next.Key, (from.Node, from.Tie), arc);
            return true;
        }
    }
}
