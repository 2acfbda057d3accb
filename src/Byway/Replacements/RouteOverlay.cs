using System.Runtime.CompilerServices;
using Byway.Graphs;
using Byway.Primitives;
using Byway.ShortestPaths;

namespace Byway.Replacements;

/// <summary>A shortest route u_0..u_p, with edges e_0..e_{p-1}, laid over the tree towards the targets.</summary>
/// <remarks>
/// Under the tree's reduced costs the route is free, so every replacement is measured by its excess over the route. The
/// route need not be the tree's own: being shortest, it could have been. All targets count as u_p.
/// </remarks>
internal sealed class RouteOverlay(int nodeCount)
{
    private const int Unknown = int.MinValue;

    // For a node of the route, ~index. For any other,
    // the index at which its tree route joins, once that has been asked.
    private readonly int[] _place = LargeArray.Filled(nodeCount, Unknown);

    // The nodes whose place is known, so that laying a short route costs no pass over the network.
    private readonly List<int> _placed = [];

    public PathTree Tree { get; private set; } = null!;

    public Route Route { get; private set; } = null!;

    /// <summary>p, the count of edges.</summary>
    public int Count => Route.Edges.Length;

    public RouteOverlay Lay(Scenario scenario, PathTree tree, Route route)
    {
        Tree = tree;
        Route = route;
        foreach (int node in _placed)
            _place[node] = Unknown;
        _placed.Clear();
        for (int i = 0; i < Count; i++)
            Place(route.Nodes[i], ~i);
        foreach (int target in scenario.Targets)
            Place(target, ~Count);
        return this;
    }

    /// <summary>The node's index on the route, or -1. Any thread may ask.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int IndexOf(int node)
    {
        int place = _place[node];
        return place is < 0 and not Unknown ? ~place : -1;
    }

    /// <summary>
    /// The index of the first route node on a reached node's tree route; -1 beyond the tree's horizon.
    /// All calls together take linear time.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Joins(int node)
    {
        int place = _place[node];
        return place == Unknown ? Climb(node) : place ^ (place >> 31);
    }

    /// <summary>Starts loading what <see cref="Joins"/> will read.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Prefetch(int node)
    {
        Cache.Prefetch(in _place[node]);
        Cache.Prefetch(in Tree.Parent[node]);
    }

    /// <summary>The reduced cost of an outgoing arc; infinite if its head reaches no target.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Excess(int tail, in Arc arc)
    {
        long rest = Math.Min(Tree.Labels[arc.Node].Distance, Tree.Horizon);
        long before = Math.Min(Tree.Labels[tail].Distance, Tree.Horizon);
        return rest < Ticks.Infinite ? arc.Length + rest - before : Ticks.Infinite;
    }

    /// <summary>True if an arc that leaves u_index is one of the route's own edges, forwards or back.</summary>
    public bool IsRouteArc(int index, in Arc arc) =>
        (index < Count && arc.Edge == Route.Edges[index]) || (index > 0 && arc.Edge == Route.Edges[index - 1]);

    /// <summary>
    /// How many failures there are to consider: every edge, or every inner node, where failure i is u_{i+1}.
    /// </summary>
    public int FailureCount(FailureKind failing) => failing == FailureKind.Edge ? Count : Math.Max(0, Count - 1);

    /// <summary>A detour around failure i starts at or before u_i, and must rejoin at this index or later.</summary>
    public static int FirstBeyond(int failure, FailureKind failing) => failure + (failing == FailureKind.Edge ? 1 : 2);

    private void Place(int node, int place)
    {
        _place[node] = place;
        _placed.Add(node);
    }

    private int Climb(int node)
    {
        if (!Tree.Reaches(node))
            return -1;
        int known = node;
        while (_place[known] == Unknown)
            known = Tree.Parent[known];
        int joins = Joins(known);
        for (; node != known; node = Tree.Parent[node])
            Place(node, joins);
        return joins;
    }
}
