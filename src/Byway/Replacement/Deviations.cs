namespace Byway;

/// <summary>Yen's method with postponed deviations: the state of one enumeration of simple routes.</summary>
/// <remarks>
/// Every route not yet given follows a given one for a while and then takes another edge. Those "turns" split the
/// remaining routes into disjoint classes. A turn waits in the queue under the reduced cost of its edge, which is exact
/// if the tree route from there avoids the nodes already passed, and a lower bound otherwise. Only at the front of the
/// queue is it searched, and the search gives up once it is well behind the next turn, so that a turn with no way
/// through cannot scan the network. A route has hundreds of turns and few are ever needed, so they enter the queue a
/// few at a time.
/// </remarks>
internal sealed class Deviations
{
    private const int FirstBatch = 4;

    private readonly Workspace _workspace;
    private readonly PathTree _tree;
    private readonly StateGraph? _states;
    private readonly PriorityQueue<Turn, Turn> _waiting = new(Comparer<Turn>.Create(Compare));
    private readonly PriorityQueue<Turn, Turn> _batch = new(Comparer<Turn>.Create((a, b) => Compare(b, a)));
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

    public Route? Start(int source) =>
        _tree.RouteFrom(_workspace.Graph, source) is { } route ? (_latest = new Stem(route, 0, 0)).Route : null;

    public Route? Next()
    {
        AddTurns(_latest!);
        while (_waiting.TryDequeue(out var turn, out _))
        {
            _workspace.Cancellation.ThrowIfCancellationRequested();
            if (turn.EndsBatch)
                AddTurns(turn.Stem);
            var stem = turn.Stem.Route;
            var position = turn.Position;
            _marks.Clear();
            foreach (int node in stem.Nodes.AsSpan(0, position + 1))
                _marks.Set(node, Mark.Passed);
            if (_marks.Has(turn.Head) || WasOpenBefore(stem.Nodes[position], turn.Edge))
                continue;

            long rival = _waiting.TryPeek(out var next, out _) ? next.Excess : Ticks.Infinite;
            _leastRefused = Ticks.Infinite;
            var guide = new AvoidingPassed(this, Math.Min(Ticks.Infinite, (2 * rival) + 1) - turn.ExcessAtHead);
            int[]? rest = guide.TreeServes(turn.Head, 0)
                ? _tree.EdgesToRoot(turn.Head)
                : GuidedSearch.Edges(_workspace, _tree, turn.Head, guide);
            if (rest is null)
            {
                if (_leastRefused < Ticks.Infinite)
                    Postpone(turn, turn.ExcessAtHead + _leastRefused, 0);
                continue;
            }
            var route = new Route(
                _workspace.Graph,
                stem.Nodes[0],
                [.. stem.Edges.AsSpan(0, position), turn.Edge, .. rest]
            );
            long excess = route.Ticks - _tree.Labels[stem.Nodes[0]].Distance;
            if (next is null || Compare(turn with { Excess = excess, Hops = route.Edges.Length }, next) < 0)
                return (_latest = new Stem(route, position + 1, turn.ExcessAtHead)).Route;
            Postpone(turn, excess, route.Edges.Length);
        }
        return null;
    }

    /// <summary>
    /// The tie rule. Two classes differ within their first edges, so that much decides their order in the file.
    /// </summary>
    private static int Compare(Turn a, Turn b)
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

    private void Postpone(Turn turn, long excess, int hops)
    {
        turn = turn with { Excess = excess, Hops = hops, EndsBatch = false };
        _waiting.Enqueue(turn, turn);
    }

    /// <summary>Queues the route's best turns after those queued before, twice as many each time.</summary>
    private void AddTurns(Stem stem)
    {
        var route = stem.Route;
        var labels = _tree.Labels;
        var outgoing = _workspace.Network.Out;
        long excess = stem.ExcessAtFirst,
            worstKept = Ticks.Infinite - 1,
            lastQueued = stem.LastQueued?.Excess ?? 0;
        for (int position = stem.FirstTurn; position < route.Edges.Length; position++)
        {
            int node = route.Nodes[position],
                previous = route.Nodes[Math.Max(0, position - 1)];
            long before = excess - labels[node].Distance;
            foreach (ref readonly var arc in outgoing[node])
            {
                long after = before + arc.Length + labels[arc.Node].Distance;
                if (arc.Edge == route.Edges[position])
                {
                    excess = after;
                }
                else if (
                    after <= worstKept
                    && after >= lastQueued
                    && arc.Node != previous
                    && arc.Node != node
                    && _tree.Reaches(arc.Node)
                )
                {
                    worstKept = Keep(
                        new Turn(stem, position, arc.Edge, arc.Node, after)
                        {
                            Excess = after,
                            Hops = position + 1 + labels[arc.Node].Hops,
                        }
                    );
                }
            }
        }
        bool mayHaveMore = _batch.Count == stem.BatchSize;
        for (stem.BatchSize *= 2; _batch.TryDequeue(out var turn, out _); mayHaveMore = false)
        {
            if (mayHaveMore)
                stem.LastQueued = turn = turn with { EndsBatch = true };
            _waiting.Enqueue(turn, turn);
        }
    }

    /// <summary>
    /// Keeps the turn if it is among the best not yet queued. Returns the greatest excess that still may be.
    /// </summary>
    private long Keep(Turn turn)
    {
        if (turn.Stem.LastQueued is not { } last || Compare(turn, last) > 0)
        {
            if (_batch.Count < turn.Stem.BatchSize)
                _batch.Enqueue(turn, turn);
            else
                _batch.EnqueueDequeue(turn, turn);
        }
        return _batch.Count < turn.Stem.BatchSize ? Ticks.Infinite - 1 : _batch.Peek().Excess;
    }

    /// <summary>
    /// Whether another state of the same node was passed, from which the same step, at no more cost, led to the same
    /// state.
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
                if (
                    arc.Node == graph.To[copy]
                    && arc.Length <= graph.Forward[copy]
                    && _states.EdgeOf[arc.Edge] == _states.EdgeOf[copy]
                )
                {
                    return true;
                }
            }
        }
        return false;
    }

    /// <summary>
    /// Whether the node's tree route avoids the nodes passed. The answer is left on every node of the way.
    /// </summary>
    private bool IsClear(int node)
    {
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
    /// A route that has been given, and how far its turns have been queued. Turns before the first belong to its
    /// ancestors.
    /// </summary>
    private sealed class Stem(Route route, int firstTurn, long excessAtFirst)
    {
        public Route Route => route;

        public int FirstTurn => firstTurn;

        public long ExcessAtFirst => excessAtFirst;

        public int BatchSize { get; set; } = FirstBatch;

        public Turn? LastQueued { get; set; }
    }

    /// <summary>
    /// The routes that follow the stem up to a position and then take this edge, with a lower bound on the best of
    /// them.
    /// </summary>
    private sealed record Turn(Stem Stem, int Position, int Edge, int Head, long ExcessAtHead)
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
