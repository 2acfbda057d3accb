using Byway.Graphs;
using Byway.Primitives;
using Byway.Robust;
using Byway.Robust.ManyFailures;
using Byway.Robust.Plans;
using Byway.ShortestPaths;

namespace Byway;

/// <summary>From every node, the best worst case when several edges may fail, each at any moment.</summary>
/// <remarks>
/// Label setting from the targets, as for one failure. What an edge's failure costs is now a search of its own, so it
/// is worked out only when the edge is about to be chosen, and its offer goes back into the queue if that spoils it.
/// </remarks>
public sealed class FailureTable
{
    private readonly LegalScenario _scenario;
    private readonly WorstCaseLabel[] _labels;

    private FailureTable(PlanContext context, int failures)
    {
        using var workspace = Workspace.Rent(context.Scenario);
        var network = new DamagedNetwork(context, FailureTiming.Anytime);
        network.Begin(workspace, []);
        _scenario = context.Legal;
        Tree = context.Tree;
        _labels = LargeArray.Filled(context.Graph.NodeCount, WorstCaseLabel.None);
        var queue = new HeapQueue(new MinHeap());
        var planner = new AnytimePlanner(network);
        var rule = new Rule(this, planner, planner.Intact(failures), queue);
        foreach (int target in context.Scenario.Targets)
            queue.Push(new QueueEntry(0, -1, target));
        Search.Run(workspace.Network.In, ref queue, ref rule, workspace.Cancellation);
    }

    internal TargetTree Tree { get; }

    /// <summary>Solves for all sources at once.</summary>
    /// <exception cref="BywayException">A length is negative, or there are more than 64 failures.</exception>
    public static FailureTable To(Graph graph, int target, int failures, FailureOptions? options = null) =>
        ToAny(graph, [target], failures, options);

    /// <summary>Like <see cref="To"/>, where reaching any one of the targets is enough.</summary>
    public static FailureTable ToAny(
        Graph graph,
        IEnumerable<int> targets,
        int failures,
        FailureOptions? options = null
    ) => new(RoutingStrategy.Ask(graph, targets, failures, options).WithoutTimeLimit(), failures);

    /// <summary>
    /// The best worst case of any strategy from the node; infinite if it has no route, or can be stranded.
    /// </summary>
    public Length WorstCase(int node) => Tree.Graph.Scale.ToLength(LabelOf(node).Arrival);

    /// <summary>
    /// The edge to take while nothing has failed. Null at a target, and where the worst case is infinite.
    /// </summary>
    public int? NextEdge(int node)
    {
        int copy = LabelOf(node).Edge;
        return copy < 0 ? null : _scenario.EdgeOf(copy);
    }

    private WorstCaseLabel LabelOf(int node)
    {
        _scenario.Graph.CheckNode(node);
        return _labels[node];
    }

    /// <summary>Keys are arrivals, and the tie of an entry is its edge.</summary>
    private readonly struct Rule(FailureTable table, AnytimePlanner planner, Situation intact, HeapQueue queue)
        : ISearchRule
    {
        private readonly bool[] _settled = new bool[table._labels.Length];

        public NextStep Visit(QueueEntry entry)
        {
            if (_settled[entry.Node])
                return NextStep.Skip;
            int edge = entry.Tie < 0 ? -1 : table._scenario.EdgeOf(entry.Tie);
            bool mayFail = edge >= 0 && intact.Left > 0;
            var ifClosed = mayFail ? planner.IfClosed(entry.Node, edge, intact, entry.Key) : Verdict.Harmless;
            if (!ifClosed.Met)
            {
                long arrival = ArrivalIfClosed(entry.Node, edge, atLeast: ifClosed.Value);
                if (arrival < Ticks.Infinite)
                    queue.Push(new QueueEntry(arrival, entry.Tie, entry.Node));
                return NextStep.Pass;
            }
            table._labels[entry.Node] = new WorstCaseLabel(entry.Key, entry.Tie);
            _settled[entry.Node] = true;
            return NextStep.Scan;
        }

        public bool Relax(QueueEntry entry, in Arc arc, out QueueEntry next)
        {
            next = new QueueEntry(DamagedNetwork.Sum(entry.Key, arc.Length), arc.Edge, arc.Node);
            return !_settled[arc.Node] && !planner.CanBeCutOff(arc.Node, intact);
        }

        private long ArrivalIfClosed(int node, int edge, long atLeast)
        {
            // A closure cannot capture a struct's own parameters.
            var search = planner;
            var situation = intact;
            Verdict Ask(long budget) => search.IfClosed(node, edge, situation, budget);
            return DeadlinePlanner.LeastBudget(atLeast, Ticks.Infinite, Ask);
        }
    }
}
