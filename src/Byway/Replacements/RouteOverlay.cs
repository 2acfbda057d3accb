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
    private readonly int[] _place = LargeArray.ToFill<int>(nodeCount);

    public PathTree Tree { get; private set; } = null!;

    public Route Route { get; private set; } = null!;

    /// <summary>p, the count of edges.</summary>
    public int Count => Route.Edges.Length;

    public RouteOverlay Lay(Scenario scenario, PathTree tree, Route route)
    {
        Tree = tree;
        Route = route;
        _place.AsSpan().Fill(Unknown);
        for (int i = 0; i < Count; i++)
            _place[route.Nodes[i]] = ~i;
        foreach (int target in scenario.Targets)
            _place[target] = ~Count;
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
    /// The index of the first route node on a reached node's tree route. All calls together take linear time.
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
        long rest = Tree.Labels[arc.Node].Distance;
        return rest < Ticks.Infinite ? arc.Length + rest - Tree.Labels[tail].Distance : Ticks.Infinite;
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

    private int Climb(int node)
    {
        int known = node;
        while (_place[known] == Unknown)
            known = Tree.Parent[known];
        int joins = Joins(known);
        for (; node != known; node = Tree.Parent[node])
            _place[node] = joins;
        return joins;
    }
}
