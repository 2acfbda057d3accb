using System.Text.Json.Nodes;
using BenchmarkDotNet.Attributes;
using Byway.Formats;

namespace Byway.Benchmarks;

/// <summary>Robust routes on New York, with allocation figures. BYWAY_DATA names the folder of real networks.</summary>
[MemoryDiagnoser]
[InProcess]
public class RobustBenchmarks
{
    private const int Runs = 9;

    private Graph _graph = null!;
    private int _source;
    private int _target;

    [Job("robust")]
    public static void BesidePeers(string[] args)
    {
        var on = new RobustBenchmarks();
        on.Load(args[0], args[1], args[2]);
        void AllSources(string job, Func<RobustRoutes> solve) =>
            Measure.Best(
                job,
                Runs,
                solve,
                routes => on.Sum(routes.BestSurvivable),
                _ => new() { ["result_bytes"] = Measure.RetainedBytes(solve) }
            );

        Measure.Best(
            "tree",
            Runs,
            on.Tree,
            tree => on.Sum(tree.Distance),
            _ => new JsonObject
            {
                ["arcs"] = on._graph.Out.Arcs.Length,
                ["result_bytes"] = Measure.RetainedBytes(on.Tree),
            }
        );
        if (on._graph.IsSymmetric)
            AllSources("contraction", on.ByContraction);
        AllSources("subtree", on.BySubtreeSearch);
        Measure.Best("nodes", Runs, on.NodeFailures, routes => on.Sum(routes.BestSurvivable));
        // The loosest deadline that rules out the shortest route leaves the search the most room.
        var front = RobustRoutes.To(on._graph, on._target).ParetoFront(on._source);
        var deadline = front[Math.Min(1, front.Count - 1)].WorstSurvivable;
        Measure.Best(
            "deadline",
            Runs,
            () => RobustRoutes.To(on._graph, on._target).WithinDeadline(on._source, deadline),
            route => route.Route!.Length.ToDouble()
        );
        Measure.Best(
            "pareto",
            Runs,
            () => RobustRoutes.To(on._graph, on._target).ParetoFront(on._source),
            routes => routes.Count
        );
    }

    /// <summary>The arguments are a network and some targets.</summary>
    [Job("node-failures")]
    public static void NodeFailuresByTarget(string[] args)
    {
        var on = new RobustBenchmarks();
        foreach (string target in args.Skip(1))
        {
            on.Load(args[0], target, target);
            Measure.Best(target, Runs, on.NodeFailures, routes => on.Sum(routes.BestSurvivable));
        }
    }

    [Job("tree")]
    public static void TreeAlone(string[] args)
    {
        var on = new RobustBenchmarks();
        on.Load(args[0], args[1], args[1]);
        Measure.Best("tree", Runs, on.Tree, tree => on.Sum(tree.Distance));
    }

    [GlobalSetup]
    public void LoadNewYork() =>
        Load(
            Path.Combine(Environment.GetEnvironmentVariable("BYWAY_DATA") ?? "", "dimacs", "USA-road-d.NY.gr.gz"),
            "4249",
            "84941"
        );

    [Benchmark(Baseline = true)]
    public ShortestRoutes Tree() => ShortestRoutes.To(_graph, _target);

    [Benchmark]
    public RobustRoutes ByContraction() =>
        RobustRoutes.To(_graph, _target, new() { Method = DetourMethod.Contraction });

    [Benchmark]
    public RobustRoutes BySubtreeSearch() => RobustRoutes.To(_graph, _target, new() { Method = DetourMethod.Subtree });

    [Benchmark]
    public RobustRoutes NodeFailures() => RobustRoutes.To(_graph, _target, new() { Failing = FailureKind.Node });

    [Benchmark]
    public RobustRoute OneRoute() => RobustRoutes.To(_graph, _target).From(_source);

    private double Sum(Func<int, Length> value) =>
        Enumerable
            .Range(0, _graph.NodeCount)
            .Select(value)
            .Where(length => length.IsFinite)
            .Sum(length => length.ToDouble());

    private void Load(string path, string source, string target)
    {
        var network = Network.Load(path);
        _graph = network.Graph;
        _source = network.FindNode(source);
        _target = network.FindNode(target);
    }
}
