using Byway.Graphs;
using Byway.Robust.Plans;
using Byway.ShortestPaths;

namespace Byway.Robust.LookAhead;

/// <summary>A route's worst case, as an excess over the shortest route, and the failure that brings it.</summary>
/// <param name="Excess">Infinite if the failure strands.</param>
/// <param name="Edge">The edge that fails; <see cref="EdgeRisks.None"/> if no failure makes the trip longer.</param>
/// <param name="SeenFrom">Where the traveller learns of it.</param>
internal readonly record struct Sighting(long Excess, int Edge, int SeenFrom);

/// <summary>Scores routes for a traveller who sees failures ahead, and keeps the best.</summary>
internal sealed class Sightings(EdgeRisks risks, Horizon horizon, Bounds<long> bounds)
{
    private readonly long _limit = horizon.Limit(risks.Context.Graph.Scale);
    private readonly Dictionary<int, HashSet<int>> _viewpoints = [];
    private long _viewpointsKept;

    public Bounds<long> Bounds => bounds;

    /// <summary>Of the best route; null until one has been scored.</summary>
    public Sighting? Worst { get; private set; }

    /// <summary>Scores a simple route. The first one must be the one that the bounds start with.</summary>
    public Sighting Offer(Route route)
    {
        var sighting = Score(route);
        if (bounds.Offer(sighting.Excess, route) || Worst is null)
            Worst = sighting;
        return sighting;
    }

    /// <summary>The caller's nodes that have the edge in sight, which no traffic rule limits.</summary>
    public HashSet<int> Viewpoints(int edge)
    {
        if (_viewpoints.TryGetValue(edge, out var seeing))
            return seeing;
        var legal = risks.Context.Legal;
        using var unruled = legal.States is null ? null : Workspace.Rent(legal.Given);
        var incoming = (unruled ?? risks.Workspace).Network.In;
        int[] ends = [legal.Graph.From[edge], legal.Graph.To[edge]];
        List<int> ring = [.. ends.Distinct().Where(end => legal.Graph.LengthFrom(edge, end) < Ticks.Infinite)];
        seeing = [.. ring];
        for (int hops = 0, next = 0; hops < _limit && next < ring.Count; hops++)
        {
            risks.Workspace.Cancellation.ThrowIfCancellationRequested();
            for (int end = ring.Count; next < end; next++)
            {
                foreach (var arc in incoming[ring[next]])
                {
                    if (seeing.Add(arc.Node))
                        ring.Add(arc.Node);
                }
            }
        }
        _viewpointsKept += seeing.Count;
        if (_viewpointsKept <= risks.Context.Limits.CachedViewpoints)
            _viewpoints[edge] = seeing;
        return seeing;
    }

    // Seeing a failure early never costs more than running into it, so most edges need no search.
    private Sighting Score(Route route)
    {
        long[] excess = risks.ExcessAlong(route);
        long OnArrival(int position) =>
            Ticks.Add(excess[position], risks.OnArrival(route.Nodes[position], route.Edges[position]));
        var worst = new Sighting(excess[^1], EdgeRisks.None, -1);
        foreach (int position in Enumerable.Range(0, route.Edges.Length).OrderByDescending(OnArrival))
        {
            if (OnArrival(position) <= worst.Excess)
                break;
            risks.Workspace.Cancellation.ThrowIfCancellationRequested();
            int edge = risks.Context.EdgeOf(route.Edges[position]);
            int first = FirstToSee(route, excess, position);
            long arrival = Ticks.Add(excess[first], risks.SeenFrom(route.Nodes[first], edge));
            if (arrival > worst.Excess)
                worst = new Sighting(arrival, edge, route.Nodes[first]);
        }
        return worst;
    }

    private int FirstToSee(Route route, long[] excess, int position)
    {
        long Driven(int at) => excess[at] - risks.Tree.Distance(route.Nodes[at]);
        long Ahead(int from) => horizon.Kind == HorizonKind.Hops ? position - from : Driven(position) - Driven(from);

        var legal = risks.Context.Legal;
        int edge = legal.EdgeOf(route.Edges[position]);
        if (horizon.Kind == HorizonKind.Sight)
        {
            var seeing = Viewpoints(edge);
            return route.Nodes.TakeWhile(node => !seeing.Contains(legal.NodeOf(node))).Count();
        }

        // An edge that was crossed before can have failed only since.
        int first = position;
        while (first > 0 && legal.EdgeOf(route.Edges[first - 1]) != edge && Ahead(first - 1) <= _limit)
            first--;
        return first;
    }
}
