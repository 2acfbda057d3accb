using System.Diagnostics;
using System.Text.Json.Nodes;
using Byway.Formats;
using Byway.Prepared;

namespace Byway.Benchmarks;

/// <summary>Preparing a network, and what its index then serves.</summary>
public static class IndexJobs
{
    private static readonly AllPairsOptions OneThread = new() { Threads = 1 };

    /// <summary>
    /// The arguments are a network, and a file with a source and a target on each line, numbered from 0.
    /// </summary>
    [Job("index")]
    public static void Ask(string[] args)
    {
        var graph = Network.Load(args[0]).Graph;
        (int Source, int Target)[] pairs =
        [
            .. File.ReadLines(args[1])
                .Select(line => line.Split(' '))
                .Select(ends => (int.Parse(ends[0], null), int.Parse(ends[1], null))),
        ];
        var routes = TripJobs.RandomRoutes(graph);
        Changes("unprepared", graph, routes);

        Measure.Once("prepare", () => graph.Prepare(OneThread), isPrepared => isPrepared ? 1 : 0, _ => Shape(graph));
        Measure.Best("pairs", 5, () => AllPairs.Between(graph, pairs, OneThread), Sum);
        int[] sources = [.. pairs.Take(1000).Select(pair => pair.Source)];
        int[] targets = [.. pairs.Take(1000).Select(pair => pair.Target)];
        Measure.Best(
            "table",
            5,
            () => AllPairs.Rows(graph, sources, targets, OneThread).ToList(),
            rows => rows.Sum(Sum)
        );
        (int, int)[] trips = [.. routes.Select(route => (route.Nodes[0], route.Nodes[^1]))];
        TripJobs.Median("path", trips, (source, target) => ShortestRoutes.Between(graph, source, target)!.Length);
        TripJobs.Median("robust", trips, (source, target) =>
            RobustRoutes.Between(graph, source, target).WorstSurvivable
        );
        Changes("prepared", graph, routes);
    }

    /// <summary>
    /// Five edges become twice as long, each from the middle of a long route, and so on a main road. A route of one
    /// edge follows, which makes the change take effect.
    /// </summary>
    private static void Changes(string state, Graph graph, Route[] routes)
    {
        int[] Five(int first) =>
            [
                .. Enumerable
                    .Range(first, 5)
                    .Select(i => routes[i % routes.Length].Edges)
                    .Select(edges => edges[edges.Length / 2]),
            ];
        Length Change(int first, int _) =>
            ShortestRoutes
                .Between(graph.WithFactor(Five(first), 2), routes[first].Nodes[0], routes[first].Nodes[1])!
                .Length;
        TripJobs.Median($"change/{state}", [.. Enumerable.Range(0, routes.Length).Select(first => (first, 0))], Change);
    }

    private static double Sum(Length[] distances) =>
        distances.Where(each => each.IsFinite).Sum(each => each.ToDouble());

    private static JsonObject Shape(Graph graph)
    {
        var shortcuts = GraphIndex.Of(graph).Shortcuts!;
        var above = new double[shortcuts.Count];
        for (int rank = above.Length - 1; rank >= 0; rank--)
        {
            var (start, end) = shortcuts.LinksOf(rank);
            above[rank] = end - start + (end > start ? above[shortcuts.Ranks[rank].Parent] : 0);
        }
        return new()
        {
            ["vertices"] = shortcuts.Count,
            ["links"] = shortcuts.Uppers.Length,
            ["height"] = shortcuts.Height,
            ["links_in_climb"] = above.Average(),
            ["peak_bytes"] = Process.GetCurrentProcess().PeakWorkingSet64,
        };
    }
}
