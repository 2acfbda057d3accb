namespace Byway;

/// <summary>A route's worst case, as an excess over the shortest route, and the failure that brings it.</summary>
/// <param name="Excess">Infinite if the failure strands.</param>
/// <param name="Top">The node whose tree edge fails; -1 if no failure makes the trip longer.</param>
/// <param name="SeenFrom">Where the traveller learns of it.</param>
internal readonly record struct Sighting(long Excess, int Top, int SeenFrom);

/// <summary>Scores routes for a traveller who sees failures ahead, and keeps the best.</summary>
internal sealed class Sightings(EdgeRisks risks, Horizon horizon, Bounds<long> bounds)
{
    private readonly long _limit = horizon.Limit(risks.Inquiry.Graph.Scale);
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

    /// <summary>The nodes that have the top's tree edge in sight.</summary>
    public HashSet<int> Viewpoints(int top)
    {
        if (_viewpoints.TryGetValue(top, out var seeing))
            return seeing;
        var (incoming, parent) = (risks.Workspace.Network.In, risks.Tree.Parent[top]);
        List<int> ring = risks.Inquiry.Graph.LengthFrom(risks.Tree.Labels[top].Edge, parent) < Ticks.Infinite ? [top, parent] : [top];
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
        if ((_viewpointsKept += seeing.Count) <= risks.Inquiry.Limits.CachedViewpoints)
            _viewpoints[top] = seeing;
        return seeing;
    }

    // Seeing a failure early never costs more than running into it, so most edges need no search.
    private Sighting Score(Route route)
    {
        long[] excess = risks.ExcessAlong(route);
        long Blind(int position) => Ticks.Add(excess[position], risks.OnArrival(route.Nodes[position], route.Edges[position]));
        var worst = new Sighting(excess[^1], -1, -1);
        foreach (int position in Enumerable.Range(0, route.Edges.Length).OrderByDescending(Blind).TakeWhile(position => Blind(position) > worst.Excess))
        {
            risks.Workspace.Cancellation.ThrowIfCancellationRequested();
            int top = route.Nodes[position], first = FirstToSee(route, excess, position);
            long arrival = Ticks.Add(excess[first], risks.SeenFrom(route.Nodes[first], top));
            if (arrival > worst.Excess)
                worst = new Sighting(arrival, top, route.Nodes[first]);
        }
        return worst;
    }

    private int FirstToSee(Route route, long[] excess, int position)
    {
        long Driven(int at) => excess[at] - risks.Tree.Distance(route.Nodes[at]);
        int first = position;
        switch (horizon.Kind)
        {
            case HorizonKind.Hops:
                return (int)Math.Max(0, position - _limit);
            case HorizonKind.Radius:
                while (first > 0 && Driven(position) - Driven(first - 1) <= _limit)
                    first--;
                return first;
            default:
                var seeing = Viewpoints(route.Nodes[position]);
                return route.Nodes.TakeWhile(node => !seeing.Contains(node)).Count();
        }
    }
}
