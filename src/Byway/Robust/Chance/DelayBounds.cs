using Byway.Graphs;
using Byway.Primitives;
using Byway.Robust.Plans;
using Byway.ShortestPaths;

namespace Byway.Robust.Chance;

/// <summary>
/// Per node, the least expected excess on to a target if reduced costs had one fixed weight:
/// a plain shortest-path problem.
/// </summary>
/// <remarks>
/// It bounds every trip from below on which the chance that nothing has failed yet stays at or above that weight.
/// </remarks>
internal sealed class DelayBounds
{
    private readonly EdgeRisks _risks;
    private readonly double[] _probabilities;
    private readonly double[] _delay;
    private readonly int[] _edge;
    private readonly double _weight;

    public DelayBounds(EdgeRisks risks, double[] probabilities, double weight)
    {
        var workspace = risks.Workspace;
        _risks = risks;
        _probabilities = probabilities;
        _weight = weight;
        _delay = LargeArray.Filled(workspace.Graph.NodeCount, double.PositiveInfinity);
        _edge = LargeArray.Filled(workspace.Graph.NodeCount, -1);
        workspace.Heap.Clear();
        var queue = new HeapQueue(workspace.Heap);
        var rule = new Rule(this);
        foreach (int target in workspace.Scenario.Targets)
        {
            _delay[target] = 0;
            queue.Push(new QueueEntry(0, 0, target));
        }
        Search.Run(workspace.Network.In, ref queue, ref rule, workspace.Cancellation);
    }

    public double this[int node] => _delay[node];

    /// <summary>The route that attains the source's finite bound.</summary>
    public Route RouteFrom(int source)
    {
        var graph = _risks.Context.Graph;
        var edges = new List<int>();
        for (int node = source; _edge[node] >= 0; node = graph.Opposite(_edge[node], node))
            edges.Add(_edge[node]);
        return new Route(graph, source, [.. edges]);
    }

    private readonly struct Rule(DelayBounds bounds) : ISearchRule
    {
        public NextStep Visit(QueueEntry entry) =>
            Delay.OfKey(entry.Key) > bounds._delay[entry.Node] ? NextStep.Skip : NextStep.Scan;

        public bool Relax(QueueEntry entry, in Arc arc, out QueueEntry next)
        {
            var risks = bounds._risks;
            long reducedCost = arc.Length + risks.Tree.Distance(entry.Node) - risks.Tree.Distance(arc.Node);
            double chance = bounds._probabilities[arc.Edge];
            double delay = Delay.OfKey(entry.Key) + (bounds._weight * reducedCost);
            if (chance != 0 && arc.Node != entry.Node)
                delay += Delay.Weighted(chance, risks.OnArrival(arc.Node, arc.Edge));
            next = new QueueEntry(Delay.Key(delay), entry.Tie + 1, arc.Node);
            if (delay >= bounds._delay[arc.Node])
                return false;
            bounds._delay[arc.Node] = delay;
            bounds._edge[arc.Node] = arc.Edge;
            return true;
        }
    }
}
