using Byway.Formats;
using Byway.Graphs;
using Byway.ShortestPaths;

namespace Byway.Benchmarks;

/// <summary>Replacement paths, vital edges, k shortest paths and forbidden subpaths, for bench/compare.</summary>
public static class ReplacementJobs
{
    [Job("singles")]
    public static void Singles(string[] args)
    {
        var (graph, source, target) = Load(args);
        foreach (var method in new[] { ReplacementMethod.Auto, ReplacementMethod.Sweep, ReplacementMethod.TwoTrees })
        {
            Measure.Best(
                method.ToString(),
                11,
                () => Solve(graph, source, target, new() { Method = method, Threads = 1 }),
                answer => answer.Sum
            );
        }

        // What a careful programmer would write instead: one A* search for each edge, on the same tree.
        Measure.Best(
            "a-star",
            1,
            () =>
            {
                var scenario = new LegalScenario(graph, [target], null);
                using var workspace = Workspace.Rent(scenario.Searched);
                var tree = new TargetTree(workspace);
                long ExcessWithout(int edge) =>
                    GuidedSearch.Excess(workspace, tree.Paths, source, new Avoiding(tree, edge));
                return tree
                    .Paths.EdgesToRoot(source)
                    .Select(ExcessWithout)
                    .Where(excess => excess < Ticks.Infinite)
                    .Sum(excess => tree.Distance(source) + excess);
            },
            sum => sum,
            _ => new() { ["edges"] = ShortestRoutes.Between(graph, source, target)!.Edges.Length }
        );
    }

    [Job("pairs")]
    public static void Pairs(string[] args)
    {
        var (graph, source, target) = Load(args);
        foreach (int threads in new[] { 1, 2 })
        {
            Measure.Best(
                $"pairs{threads}",
                1,
                () => Solve(graph, source, target, new() { Failures = 2, Threads = threads }),
                answer => answer.Sum
            );
        }
    }

    [Job("dense-pairs")]
    public static void DensePairs(string[] args)
    {
        var nodes = int.Parse(args[0], null);
        var edges = int.Parse(args[1], null);
        var random = new Random(1);
        // Nodes 0..edges are the route. No arc is shorter than the heights of its ends differ, so that route is
        // shortest.
        int[] height = [.. Enumerable.Range(0, nodes).Select(node => node <= edges ? node : random.Next(edges))];
        var builder = new GraphBuilder();
        for (int from = 0; from < nodes; from++)
        {
            for (int to = 0; to < nodes; to++)
            {
                builder.AddEdge(
                    from,
                    to,
                    Math.Max(0, height[to] - height[from]) + (to == from + 1 && to <= edges ? 0 : random.Next(1, 1001))
                );
            }
        }
        var graph = builder.Build();
        foreach (var method in new[] { ReplacementMethod.Sweep, ReplacementMethod.AllPairs, ReplacementMethod.Auto })
        {
            Measure.Best(
                method.ToString(),
                1,
                () =>
                    Solve(
                        graph,
                        0,
                        edges,
                        new()
                        {
                            Failures = 2,
                            Method = method,
                            Threads = 1,
                        }
                    ),
                answer => answer.Sum,
                answer => new() { ["ran"] = answer.Ran.ToString() }
            );
        }
    }

    [Job("vital")]
    public static void Vital(string[] args)
    {
        var (graph, source, target) = Load(args);
        int edges = ShortestRoutes.Between(graph, source, target)!.Edges.Length;
        var options = new VitalOptions
        {
            Failures = 2,
            Threads = int.Parse(args[3], null),
            AllowStranding = bool.Parse(args[4]),
        };
        Measure.Once(
            "vital",
            () => VitalFailure.Between(graph, source, target, options),
            found => found.Length.IsFinite ? found.Length.ToDouble() : -1,
            _ => new() { ["edges"] = edges }
        );
    }

    [Job("kpaths")]
    public static void KPaths(string[] args)
    {
        var graph = Network.Load(args[0]).Graph;
        var random = new Random(1);
        for (int pair = 0; pair < 20; pair++)
        {
            int source = random.Next(graph.NodeCount);
            int target = random.Next(graph.NodeCount);
            foreach (int count in new[] { 100, 10_000 })
            {
                Measure.Best(
                    $"{count}/{pair}",
                    count == 100 ? 3 : 1,
                    () => SimpleRoutes.Between(graph, source, target).Take(count).Sum(route => route.Ticks),
                    sum => sum
                );
            }
        }
    }

    [Job("bans")]
    public static void Bans(string[] args)
    {
        var (graph, source, _) = Load(args);
        var forbidden = new ForbiddenSubpaths();
        var random = new Random(1);
        for (int ban = 0; ban < 10_000; ban++)
        {
            List<int> walk = [random.Next(graph.NodeCount)];
            for (int steps = random.Next(2, 6); steps > 0 && graph.Out[walk[^1]] is { Length: > 0 } arcs; steps--)
                walk.Add(arcs[random.Next(arcs.Length)].Node);
            forbidden.AddNodes(walk);
        }
        var restricted = graph;
        Measure.Best(
            "compile",
            2,
            () => restricted = forbidden.ApplyTo(graph),
            result => result.States!.Unrolled.NodeCount - graph.NodeCount
        );
        Measure.Best(
            "all-targets",
            15,
            () => ShortestRoutes.DistancesFrom(restricted, source),
            distances => distances.Count(distance => distance.IsFinite)
        );
    }

    private static (Graph Graph, int Source, int Target) Load(string[] args)
    {
        var network = Network.Load(args[0]);
        return (network.Graph, network.FindNode(args[1]), network.FindNode(args[2]));
    }

    private static (double Sum, ReplacementMethod Ran) Solve(
        Graph graph,
        int source,
        int target,
        ReplacementOptions options
    )
    {
        var routes = ReplacementRoutes.Between(graph, source, target, options);
        return (
            routes
                .Replacements.Where(replacement => replacement.Length.IsFinite)
                .Sum(replacement => replacement.Length.ToDouble()),
            routes.Method
        );
    }
}
