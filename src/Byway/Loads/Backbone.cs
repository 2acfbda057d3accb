using System.Numerics;
using Byway.Graphs;
using Byway.Replacements.Ranking;
using Byway.ShortestPaths;

namespace Byway.Loads;

/// <summary>
/// An open arc as one of its ends lists it. Its load is kept by direction: twice its edge, or one more.
/// </summary>
internal readonly record struct Link(int Node, int Direction, long Length);

/// <summary>A node's part in the traffic to one destination.</summary>
internal struct Router
{
    public long Distance;

    /// <summary>Its own demand, and all that passes it.</summary>
    public long Flow;

    /// <summary>What each of its next hops gets of that.</summary>
    public long Share;

    /// <summary>How many of its arcs lie on a shortest route.</summary>
    public int NextHops;
}

/// <summary>The open network, and its traffic to each destination while nothing fails. Threads share it.</summary>
/// <remarks>
/// Traffic is counted in whole units, of which all demand is nearly 2^61. A split loses a unit or so, and in return
/// sums do not depend on their order, and a link that loses its traffic has exactly none.
/// </remarks>
internal sealed class Backbone
{
    /// <summary>Routers in all: about 4 GiB.</summary>
    private const long MostRouters = 1 << 27;

    private readonly bool[]? _noThrough;

    public Backbone(Scenario scenario, DemandTable demands)
    {
        Graph = scenario.Graph;
        Destinations = [.. demands.Destinations];
        if ((long)Destinations.Length * Graph.NodeCount > MostRouters)
        {
            throw new BywayException(
                $"Loads keep every node's route to every destination, up to {MostRouters:N0} in all. "
                    + $"Here there are {Graph.NodeCount:N0} nodes and {Destinations.Length:N0} destinations."
            );
        }
        _noThrough = Graph.NoThrough;
        UnitBits = Math.Max(0, 60 - BitOperations.Log2((ulong)demands.Total));
        Loads = new long[2 * Graph.EdgeCount];

        using var workspace = Workspace.Rent(scenario);
        var nodes = Enumerable.Range(0, Graph.NodeCount);
        Out = [.. nodes.Select(node => LinksOf(node, workspace.Network.Out[node], areOutgoing: true))];
        In = [.. nodes.Select(node => LinksOf(node, workspace.Network.In[node], areOutgoing: false))];
        var tree = new PathTree(Graph.NodeCount);
        Routers = new Router[Destinations.Length][];
        foreach (var (i, destination) in Destinations.Index())
        {
            workspace.Cancellation.ThrowIfCancellationRequested();
            tree.GrowTowards(workspace, scenario.IsClosedNode(destination) ? [] : [destination]);
            Routers[i] = Array.ConvertAll(tree.Labels, label => new Router { Distance = label.Distance });
            Route(Routers[i], destination, demands.To(destination));
        }
    }

    public Graph Graph { get; }

    /// <summary>By tail, without loops.</summary>
    public Link[][] Out { get; }

    /// <summary>By head.</summary>
    public Link[][] In { get; }

    public int[] Destinations { get; }

    /// <summary>By position among the destinations, and then by node.</summary>
    public Router[][] Routers { get; }

    /// <summary>By direction.</summary>
    public long[] Loads { get; }

    /// <summary>A tick of demand is two to this power of units.</summary>
    public int UnitBits { get; }

    /// <summary>In ticks: the demand that has no route even now.</summary>
    public long Unserved { get; private set; }

    public static long ShareOf(long flow, int nextHops) => nextHops == 1 ? flow : (flow + (nextHops / 2)) / nextHops;

    public bool MayEnter(int node, int destination) => _noThrough is null || !_noThrough[node] || node == destination;

    private Link[] LinksOf(int node, ReadOnlySpan<Arc> arcs, bool areOutgoing)
    {
        Link LinkOf(Arc arc)
        {
            bool isForward = Graph.From[arc.Edge] == (areOutgoing ? node : arc.Node);
            return new Link(arc.Node, (2 * arc.Edge) + (isForward ? 0 : 1), arc.Length);
        }
        return [.. arcs.ToArray().Where(arc => arc.Node != node).Select(LinkOf)];
    }

    private void Route(Router[] routers, int destination, ReadOnlySpan<(int Node, long Amount)> demands)
    {
        foreach (var (node, amount) in demands)
        {
            if (node == destination)
                continue;
            if (routers[node].Distance == Ticks.Infinite)
                Unserved += amount;
            else
                routers[node].Flow += amount << UnitBits;
        }

        int[] farthestFirst = [.. Enumerable.Range(0, routers.Length)];
        Array.Sort(Array.ConvertAll(routers, router => -router.Distance), farthestFirst);
        foreach (int node in farthestFirst)
        {
            ref var router = ref routers[node];
            long distance = router.Distance;
            if (distance is 0 or Ticks.Infinite)
                continue;
            bool IsNextHop(in Link link) =>
                routers[link.Node].Distance + link.Length == distance && MayEnter(link.Node, destination);
            foreach (ref readonly var link in Out[node].AsSpan())
                router.NextHops += IsNextHop(link) ? 1 : 0;
            router.Share = ShareOf(router.Flow, router.NextHops);
            foreach (ref readonly var link in Out[node].AsSpan())
            {
                if (!IsNextHop(link))
                    continue;
                routers[link.Node].Flow += router.Share;
                Loads[link.Direction] += router.Share;
            }
        }
    }
}
