using Byway.Graphs;
using Byway.Primitives;
using Byway.ShortestPaths;

namespace Byway.Recoverable;

/// <summary>What the arcs of a <see cref="BudgetSearch"/> use up, and when it has seen enough.</summary>
internal interface IBudgetRule
{
    /// <summary>More than any budget.</summary>
    const int Barred = int.MaxValue;

    /// <summary>The changes that the arc uses, or <see cref="Barred"/>.</summary>
    int Toll(int tail, in Arc arc);

    /// <summary>Called once for each route that is worth keeping, in order of cost.</summary>
    NextStep Settle(int node, long cost);
}

/// <summary>Cheapest routes from one node within a budget of changes, on a network that may have cycles.</summary>
/// <remarks>
/// Routes are taken in order of cost, then of changes, and one is kept only if it uses fewer changes than all kept
/// at its node before. No cost is negative, so a kept route never returns to a node: it is simple.
/// </remarks>
internal sealed class BudgetSearch(int nodeCount, CancellationToken cancellation)
{
    private readonly MinHeap _heap = new();
    private readonly StampedArray<int> _lastKept = new(nodeCount);
    private Label[] _labels = new Label[64];
    private int _count;

    public ref readonly Label this[int label] => ref _labels[label];

    /// <summary>
    /// Of the routes kept at the node, the dearest, which has the fewest changes; -1 if there is none.
    /// </summary>
    public int LastAt(int node) => _lastKept.Has(node) ? _lastKept[node] : -1;

    /// <summary>Finds the routes that cost less than the cutoff.</summary>
    public void Run<TRule>(Adjacency arcs, int start, int budget, long cutoff, TRule rule)
        where TRule : struct, IBudgetRule
    {
        _heap.Clear();
        _lastKept.Clear();
        _count = 0;
        _heap.Push(Add(new Label { Node = start, Parent = -1 }));
        var queue = new LabelQueue(this);
        var search = new Rule<TRule>(this, rule, budget, cutoff);
        Search.Run(arcs, ref queue, ref search, cancellation);
    }

    /// <summary>What the arcs of the label's route call their edges, in route order.</summary>
    public int[] Trace(int label)
    {
        var edges = new Stack<int>();
        for (; _labels[label].Parent >= 0; label = _labels[label].Parent)
            edges.Push(_labels[label].Edge);
        return [.. edges];
    }

    private QueueEntry Add(Label label)
    {
        if (_count == _labels.Length)
            LargeArray.Grow(ref _labels, _count + 1);
        _labels[_count] = label;
        return new QueueEntry(label.Cost, label.Changes, _count++);
    }

    private bool IsBeaten(int node, int changes) => _lastKept.Has(node) && _labels[_lastKept[node]].Changes <= changes;

    public struct Label
    {
        public long Cost;
        public int Node;
        public int Changes;
        public int Edge;
        public int Parent;

        /// <summary>The route kept at the same node before this one, or -1.</summary>
        public int Earlier;
    }

    /// <summary>
    /// The heap holds labels. The search loop wants a node, so it gets the label's node, with the label as the tie.
    /// </summary>
    private readonly struct LabelQueue(BudgetSearch owner) : IQueue
    {
        public void Push(QueueEntry entry) => owner._heap.Push(entry);

        public bool TryPop(out QueueEntry entry)
        {
            bool any = new HeapQueue(owner._heap).TryPop(out var top);
            entry = any ? new QueueEntry(top.Key, top.Node, owner._labels[top.Node].Node) : default;
            return any;
        }
    }

    private struct Rule<TRule>(BudgetSearch owner, TRule rule, int budget, long cutoff) : ISearchRule
        where TRule : struct, IBudgetRule
    {
#pragma warning disable IDE0044 // The rule may count what it has settled, and a read-only field would hand it a copy.
        private TRule _rule = rule;
#pragma warning restore IDE0044

        public NextStep Visit(QueueEntry entry)
        {
            ref var label = ref owner._labels[entry.Tie];
            if (owner.IsBeaten(entry.Node, label.Changes))
                return NextStep.Skip;
            label.Earlier = owner.LastAt(entry.Node);
            owner._lastKept.Set(entry.Node, entry.Tie);
            return _rule.Settle(entry.Node, entry.Key);
        }

        public bool Relax(QueueEntry entry, in Arc arc, out QueueEntry next)
        {
            next = default;
            long cost = entry.Key + arc.Length;
            if (cost >= cutoff)
                return false;
            int used = owner._labels[entry.Tie].Changes;
            int toll = _rule.Toll(entry.Node, arc);
            if (toll > budget - used || owner.IsBeaten(arc.Node, used + toll))
                return false;
            var label = new Label
            {
                Cost = cost,
                Node = arc.Node,
                Changes = used + toll,
                Edge = arc.Edge,
                Parent = entry.Tie,
            };
            next = owner.Add(label);
            return true;
        }
    }
}
