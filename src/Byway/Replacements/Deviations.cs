using Byway.Graphs;
using Byway.Primitives;
using Byway.ShortestPaths;

namespace Byway.Replacements;

/// <summary>Yen's method with postponed deviations: the state of one enumeration of simple routes.</summary>
/// <remarks>
/// Every route not yet given follows a given one for a while and then takes another edge. Those deviations split the
/// remaining routes into disjoint classes. A deviation waits in the queue under the reduced cost of its edge, which is
/// exact if the tree route from there avoids the nodes already passed, and a lower bound otherwise. Only at the front
/// of the queue is it searched, and the search gives up once it is well behind the next deviation, so that a deviation
/// with no way through cannot scan the network. A route has hundreds of deviations and few are ever needed, so they
/// enter the queue a few at a time.
/// </remarks>
internal sealed class Deviations
{
    private const int FirstBatch = 4;

    private readonly Workspace _workspace;
    private readonly PathTree _tree;
    private readonly StateGraph? _states;
    private readonly PriorityQueue<Deviation, Deviation> _waiting = new(Comparer<Deviation>.Create(Compare));
    private readonly PriorityQueue<Deviation, Deviation> _batch = new(
        Comparer<Deviation>.Create((a, b) => Compare(b, a))
    );
    private readonly StampedArray<Mark> _marks;
    private Stem? _latest;
    private long _leastRefused;

    public Deviations(Workspace workspace, PathTree tree, StateGraph? states)
    {
        _workspace = workspace;
        _tree = tree;
        _states = states;
        _marks = workspace.Labels<Mark>();
    }

    private enum Mark : byte
    {
        Passed,
        LeadsToPassed,
        Clear,
    }

    public Route? Start(int source)
    {
        var route = _tree.RouteFrom(_workspace.Graph, source);
        if (route is not null)
            _latest = new Stem(route, 0, 0);
        return route;
    }

    public Route? Next()
    {
        AddDeviations(_latest!);
        while (_waiting.TryDequeue(out var deviation, out _))
        {
            _workspace.Cancellation.ThrowIfCancellationRequested();
            if (deviation.EndsBatch)
                AddDeviations(deviation.Stem);
            var stem = deviation.Stem.Route;
            int position = deviation.Position;
            _marks.Clear();
            foreach (int node in stem.Nodes.AsSpan(0, position + 1))
                _marks.Set(node, Mark.Passed);
            if (_marks.Has(deviation.Head) || WasOpenBefore(stem.Nodes[position], deviation.Edge))
                continue;

            long rival = _waiting.TryPeek(out var next, out _) ? next.Excess : Ticks.Infinite;
            _leastRefused = Ticks.Infinite;
            var guide = new AvoidingPassed(this, Math.Min(Ticks.Infinite, (2 * rival) + 1) - deviation.ExcessAtHead);
            int[]? rest = guide.TreeServes(deviation.Head, 0)
                ? _tree.EdgesToRoot(deviation.Head)
                : GuidedSearch.Edges(_workspace, _tree, deviation.Head, guide);
            if (rest is null)
            {
                if (_leastRefused < Ticks.Infinite)
                    Postpone(deviation, deviation.ExcessAtHead + _leastRefused, 0);
                continue;
            }
            int[] edges = [.. stem.Edges.AsSpan(0, position), deviation.Edge, .. rest];
            var route = new Route(_workspace.Graph, stem.Nodes[0], edges);
            long excess = route.Ticks - _tree.Labels[stem.Nodes[0]].Distance;
            if (next is null || Compare(deviation with { Excess = excess, Hops = route.Edges.Length }, next) < 0)
            {
                _latest = new Stem(route, position + 1, deviation.ExcessAtHead);
                return route;
            }
            Postpone(deviation, excess, route.Edges.Length);
        }
        return null;
    }

    /// <summary>
    /// The tie rule. Two classes differ within their first edges, so that much decides their order in the file.
    /// </summary>
    private static int Compare(Deviation a, Deviation b)
    {
        if (a.Excess != b.Excess)
            return a.Excess.CompareTo(b.Excess);
        if (a.Hops != b.Hops)
            return a.Hops.CompareTo(b.Hops);
        int shared = Math.Min(a.Position, b.Position);
        if (a.Stem != b.Stem)
            shared = a.Stem.Route.Edges.AsSpan(0, shared).CommonPrefixLength(b.Stem.Route.Edges.AsSpan());
        return a.EdgeAt(shared).CompareTo(b.EdgeAt(shared));
    }

    private void Postpone(Deviation deviation, long excess, int hops)
    {
        deviation = deviation with { Excess = excess, Hops = hops, EndsBatch = false };
        _waiting.Enqueue(deviation, deviation);
    }

    /// <summary>Queues the route's best deviations after those queued before, twice as many each time.</summary>
    private void AddDeviations(Stem stem)
    {
        var route = stem.Route;
        var outgoing = _workspace.Network.Out;
        long excess = stem.ExcessAtFirst;
        long worstKept = Ticks.Infinite - 1;
        long lastQueued = stem.LastQueued?.Excess ?? 0;
        for (int position = stem.FirstDeviation; position < route.Edges.Length; position++)
        {
            int node = route.Nodes[position];
            int previous = route.Nodes[Math.Max(0, position - 1)];
            long before = excess - _tree.Bound(node).Distance;
            foreach (ref readonly var arc in outgoing[node])
            {
                long after = before + arc.Length + _tree.Bound(arc.Node).Distance;
                if (arc.Edge == route.Edges[position])
                {
                    excess = after;
                    continue;
                }
                if (after > worstKept || after < lastQueued)
                    continue;
                if (arc.Node == previous || arc.Node == node || !_tree.MayReach(arc.Node))
                    continue;
                int hops = position + 1 + _tree.Bound(arc.Node).Hops;
                var deviation = new Deviation(stem, position, arc.Edge, arc.Node, after)
                {
                    Excess = after,
                    Hops = hops,
                };
                worstKept = Keep(deviation);
            }
        }
        QueueBatch(stem);
    }

    /// <summary>After a full batch there may be more. Its worst, which comes out first, asks for them.</summary>
    private void QueueBatch(Stem stem)
    {
        if (_batch.Count == stem.BatchSize)
        {
            stem.LastQueued = _batch.Dequeue() with { EndsBatch = true };
            _waiting.Enqueue(stem.LastQueued, stem.LastQueued);
        }
        while (_batch.TryDequeue(out var deviation, out _))
            _waiting.Enqueue(deviation, deviation);
        stem.BatchSize *= 2;
    }

    /// <summary>
    /// Keeps the deviation if it is among the best not yet queued. Returns the greatest excess that still may be.
    /// </summary>
    private long Keep(Deviation deviation)
    {
        if (deviation.Stem.LastQueued is not { } last || Compare(deviation, last) > 0)
        {
            if (_batch.Count < deviation.Stem.BatchSize)
                _batch.Enqueue(deviation, deviation);
            else
                _batch.EnqueueDequeue(deviation, deviation);
        }
        return _batch.Count < deviation.Stem.BatchSize ? Ticks.Infinite - 1 : _batch.Peek().Excess;
    }

    /// <summary>
    /// Whether another state of the same node was passed,
    /// from which the same step, at no more cost, led to the same state.
    /// </summary>
    private bool WasOpenBefore(int state, int copy)
    {
        if (_states is null)
            return false;
        var graph = _workspace.Graph;
        foreach (int earlier in _states.StatesOf[_states.NodeOf[state]])
        {
            if (earlier == state || !_marks.Has(earlier) || _marks[earlier] != Mark.Passed)
                continue;
            foreach (var arc in _workspace.Network.Out[earlier])
            {
                bool isAsGood = arc.Node == graph.To[copy] && arc.Length <= graph.Forward[copy];
                if (isAsGood && _states.EdgeOf[arc.Edge] == _states.EdgeOf[copy])
                    return true;
            }
        }
        return false;
    }

    /// <summary>
    /// Whether the node's tree route avoids the nodes passed. The answer is left on every node of the way.
    /// </summary>
    private bool IsClear(int node)
    {
        if (!_tree.Reaches(node))
            return false;
        int end = node;
        while (!_marks.Has(end) && _tree.Labels[end].Hops > 0)
        {
            if (WasOpenBefore(end, _tree.Labels[end].Edge))
                _marks.Set(end, Mark.LeadsToPassed);
            else
                end = _tree.Parent[end];
        }
        var mark = !_marks.Has(end) || _marks[end] == Mark.Clear ? Mark.Clear : Mark.LeadsToPassed;
        for (; node != end; node = _tree.Parent[node])
            _marks.Set(node, mark);
        return mark == Mark.Clear;
    }

    /// <summary>
    /// A route that has been given, and how far its deviations have been queued.
    /// Deviations before the first belong to its ancestors.
    /// </summary>
    private sealed class Stem(Route route, int firstDeviation, long excessAtFirst)
    {
        public Route Route => route;

        public int FirstDeviation => firstDeviation;

        public long ExcessAtFirst => excessAtFirst;

        public int BatchSize { get; set; } = FirstBatch;

        public Deviation? LastQueued { get; set; }
    }

    /// <summary>
    /// The routes that follow the stem up to a position and then take this edge,
    /// with a lower bound on the best of them.
    /// </summary>
    private sealed record Deviation(Stem Stem, int Position, int Edge, int Head, long ExcessAtHead)
    {
        public long Excess { get; init; }

        public int Hops { get; init; }

        public bool EndsBatch { get; init; }

        public int EdgeAt(int position) => position == Position ? Edge : Stem.Route.Edges[position];
    }

    private readonly struct AvoidingPassed(Deviations deviations, long limit) : IGuide
    {
        public bool Allows(int tail, in Arc arc, long excessBefore, long excessAfter)
        {
            if (deviations._marks.Has(arc.Node) && deviations._marks[arc.Node] == Mark.Passed)
                return false;
            if (deviations.WasOpenBefore(tail, arc.Edge))
                return false;
            if (excessAfter > limit)
                deviations._leastRefused = Math.Min(deviations._leastRefused, excessAfter);
            return excessAfter <= limit;
        }

        public bool TreeServes(int node, long excess) => deviations.IsClear(node);
    }
}
