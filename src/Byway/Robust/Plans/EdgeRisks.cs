using Byway.Graphs;
using Byway.ShortestPaths;

namespace Byway.Robust.Plans;

/// <summary>
/// What the failure of one edge costs, seen from any node. It lives as long as its workspace is rented.
/// </summary>
/// <remarks>
/// No excess is negative, and learning of a failure earlier on a route never costs more. An edge that cannot fail costs
/// nothing. If stranding is allowed, that includes each that can strand a traveller who is about to enter it.
/// </remarks>
internal abstract class EdgeRisks(PlanContext context, Workspace workspace)
{
    public const int None = -1;

    private readonly Dictionary<int, long[]> _tables = [];

    public PlanContext Context { get; } = context;

    public Workspace Workspace { get; } = workspace;

    public TargetTree Tree => Context.Tree;

    /// <summary>The model whose best route is the plain robust one.</summary>
    protected abstract FailureModel Failures { get; }

    public static EdgeRisks For(PlanContext context, Workspace workspace) =>
        context.Legal.States is { } states
            ? new StateRisks(context, workspace, states)
            : new PlainRisks(context, workspace);

    public abstract bool CanFail(int edge);

    /// <summary>The excess of finding an arc closed on trying to enter it from its tail.</summary>
    public abstract long OnArrival(int tail, int copy);

    /// <summary>The nodes at which it can cost anything to find the edge closed.</summary>
    public abstract IEnumerable<int> Approaches(int edge);

    /// <summary>The excess of learning at the node that the edge is closed.</summary>
    public abstract long SeenFrom(int node, int edge);

    /// <summary>The same, given a positive excess from the node's parent in the tree. That may save a search.</summary>
    public virtual long SeenFrom(int node, int edge, long fromParent) => SeenFrom(node, edge);

    /// <summary>
    /// <see cref="SeenFrom(int, int)"/> for every node,
    /// for a search that asks about few edges and many nodes. Only read it.
    /// </summary>
    /// <returns>Null if it would be all zeros.</returns>
    public long[]? Table(int edge)
    {
        if (_tables.TryGetValue(edge, out long[]? table))
            return table;
        if (!CanFail(edge) || !Approaches(edge).Any())
            return null;

        if (_tables.Count > Math.Max(16, Context.Limits.TableEntries / Context.Graph.NodeCount))
            throw new SearchLimitException("tables of distances");
        table = FindTable(edge);
        _tables[edge] = table;
        return table;
    }

    /// <summary>
    /// The failure that costs most even if it is known from the start; <see cref="None"/> if none costs anything.
    /// </summary>
    public (long Excess, int Edge) MostVital(Route shortest)
    {
        long OnArrivalAt(int position) => OnArrival(shortest.Nodes[position], shortest.Edges[position]);

        (long Excess, int Edge) worst = (0, None);
        foreach (int position in Enumerable.Range(0, shortest.Edges.Length).OrderByDescending(OnArrivalAt))
        {
            if (OnArrivalAt(position) <= worst.Excess)
                break;
            int edge = Context.EdgeOf(shortest.Edges[position]);
            long excess = SeenFrom(shortest.Nodes[0], edge);
            if (excess > worst.Excess)
                worst = (excess, edge);
        }
        return worst;
    }

    /// <summary>
    /// The plain robust route, for a traveller who sees nothing ahead, with its worst case;
    /// null if every route can strand.
    /// </summary>
    public (Route Route, long WorstCase)? Robust(int source)
    {
        using var network = new PreorderNetwork(Workspace, Tree);
        var labels = new RobustLabels(Workspace, network, Failures, Ticks.Infinite);
        long best = labels.Best(source, Context.AllowStranding).Arrival;
        if (best == Ticks.Infinite)
            return null;
        return (labels.ShortestWithin(Workspace, source, best, Context.AllowStranding)!, best);
    }

    /// <summary>
    /// Per node of the route, how much longer than the shortest the trip has become on getting there.
    /// </summary>
    public long[] ExcessAlong(Route route)
    {
        var excess = new long[route.Nodes.Length];
        for (int i = 0; i < route.Edges.Length; i++)
        {
            long progress = Tree.Distance(route.Nodes[i]) - Tree.Distance(route.Nodes[i + 1]);
            excess[i + 1] = excess[i] + route.StepTicks(i) - progress;
        }
        return excess;
    }

    protected abstract long[] FindTable(int edge);
}
