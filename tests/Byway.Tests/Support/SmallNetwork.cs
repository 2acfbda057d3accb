namespace Byway.Tests;

internal readonly record struct SmallEdge(int From, int To, long Forward, long Backward);

internal readonly record struct Step(int Edge, int From, int To, long Length);

/// <summary>
/// A network as a plain list, with the definitions that the brute-force oracles build on. It shares no code with the
/// engine.
/// </summary>
internal sealed record SmallNetwork(int NodeCount, SmallEdge[] Edges)
{
    public const long Never = long.MaxValue / 8;

    public int Source { get; init; }

    public int[] Targets { get; init; } = [NodeCount - 1];

    public int[] NoThrough { get; init; } = [];

    public int[] ClosedEdges { get; init; } = [];

    public int[] ClosedNodes { get; init; } = [];

    public int[] SafeEdges { get; init; } = [];

    public QueryOptions Options => new() { ClosedEdges = ClosedEdges, ClosedNodes = ClosedNodes };

    /// <summary>The source is 0 and the target is the highest node.</summary>
    public static SmallNetwork Directed(params (int From, int To, long Length)[] edges) =>
        Of([.. edges.Select(edge => new SmallEdge(edge.From, edge.To, edge.Length, Never))]);

    public static SmallNetwork Undirected(params (int From, int To, long Length)[] edges) =>
        Of([.. edges.Select(edge => new SmallEdge(edge.From, edge.To, edge.Length, edge.Length))]);

    public static SmallNetwork Of(params SmallEdge[] edges) =>
        new(edges.Max(edge => Math.Max(edge.From, edge.To)) + 1, edges);

    public static Length AsLength(long value) => value >= Never / 2 ? Length.Infinite : value;

    public Graph Build()
    {
        var builder = new GraphBuilder(NodeCount);
        foreach (var edge in Edges)
            builder.AddTwoWayEdge(edge.From, edge.To, AsLength(edge.Forward), AsLength(edge.Backward));
        Array.ForEach(NoThrough, builder.ForbidPassingThrough);
        return builder.Build();
    }

    public SmallNetwork WithoutEdges(params int[] edges) => this with { ClosedEdges = [.. ClosedEdges, .. edges] };

    public SmallNetwork WithoutNodes(params int[] nodes) => this with { ClosedNodes = [.. ClosedNodes, .. nodes] };

    /// <summary>The moves that a route to a target may make, in order of edge.</summary>
    public Step[] Steps() =>
        [
            .. Edges
                .SelectMany(
                    (edge, i) =>
                        new Step[]
                        {
                            new(i, edge.From, edge.To, edge.Forward),
                            new(i, edge.To, edge.From, edge.Backward),
                        }
                )
                .Where(step =>
                    step.Length < Never
                    && !ClosedEdges.Contains(step.Edge)
                    && !ClosedNodes.Contains(step.From)
                    && !ClosedNodes.Contains(step.To)
                )
                .Where(step =>
                    !Targets.Contains(step.From) && (Targets.Contains(step.To) || !NoThrough.Contains(step.To))
                ),
        ];

    /// <summary>Each node's distance to the nearest target, by relaxing until nothing changes.</summary>
    public long[] Distances()
    {
        long[] distance =
        [
            .. Enumerable
                .Range(0, NodeCount)
                .Select(node => Targets.Contains(node) && !ClosedNodes.Contains(node) ? 0 : Never),
        ];
        var steps = Steps();
        bool changed = true;
        while (changed)
        {
            changed = false;
            foreach (var step in steps)
            {
                if (distance[step.To] < Never && step.Length + distance[step.To] < distance[step.From])
                {
                    distance[step.From] = step.Length + distance[step.To];
                    changed = true;
                }
            }
        }
        return distance;
    }

    /// <summary>Every simple route to a target: the shortest first, then by fewest edges, then by file order.</summary>
    public List<Step[]> SimpleRoutes(int source)
    {
        var steps = Steps().ToLookup(step => step.From);
        var routes = new List<Step[]>();
        void Extend(int node, Step[] route)
        {
            if (Targets.Contains(node) && !ClosedNodes.Contains(node))
                routes.Add(route);
            foreach (
                var step in steps[node].Where(step => step.To != node && route.All(earlier => earlier.From != step.To))
            )
            {
                Extend(step.To, [.. route, step]);
            }
        }
        Extend(source, []);
        return [.. routes.OrderBy(route => route.Sum(step => step.Length)).ThenBy(route => route.Length)];
    }

    /// <summary>
    /// Asserts that the route can be driven from the source to a target and adds up, and returns its steps.
    /// </summary>
    public Step[] Drive(Route route, int source)
    {
        Assert.Equal(source, route.Nodes[0]);
        Assert.Contains(route.Nodes[^1], Targets);
        var allowed = Steps();
        Step[] steps =
        [
            .. route.Edges.Select(
                (edge, i) =>
                    allowed.First(step => (step.Edge, step.From, step.To) == (edge, route.Nodes[i], route.Nodes[i + 1]))
            ),
        ];
        Assert.Equal(steps.Sum(step => step.Length), route.Length);
        return steps;
    }

    public override string ToString() =>
        $"{NodeCount} nodes, source {Source}, targets [{string.Join(',', Targets)}], "
        + $"no-through [{string.Join(',', NoThrough)}], closed edges [{string.Join(',', ClosedEdges)}], "
        + $"closed nodes [{string.Join(',', ClosedNodes)}], safe [{string.Join(',', SafeEdges)}], edges "
        + string.Join(
            ' ',
            Edges.Select(edge => $"({edge.From},{edge.To},{AsLength(edge.Forward)},{AsLength(edge.Backward)})")
        );
}
