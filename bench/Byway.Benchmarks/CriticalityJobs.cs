using System.Text.Json.Nodes;
using Byway.Formats;
using Byway.Graphs;
using Byway.Replacements.Ranking;
using Byway.ShortestPaths;

namespace Byway.Benchmarks;

/// <summary>The ranking of all links, and what a peer would have to rerun for it.</summary>
public static class CriticalityJobs
{
    private const int SampledDestinations = 8;

    /// <summary>The arguments are a network, its trips, and a folder for the sampled destinations' graphs.</summary>
    [Job("critical")]
    public static void Rank(string[] args)
    {
        var network = Network.Load(args[0]);
        var graph = network.Graph;
        var demands = network.ReadDemands(args[1]);
        int[] destinations = [.. demands.Select(demand => demand.To).Distinct().Order()];
        Criticality Solve(int threads) => Criticality.Of(graph, new() { Demands = demands, Threads = threads });
        // In turns, so that a slow spell of the machine hits both.
        for (int round = 0; round < 3; round++)
        {
            foreach (int threads in new[] { 1, 2 })
            {
                Measure.Once(
                    $"threads{threads}/{round}",
                    () => Solve(threads),
                    found => found.Rows.Sum(row => row.AddedCost.ToDouble())
                );
            }
        }

        var sample = new JsonArray();
        foreach (
            int destination in Enumerable
                .Range(0, SampledDestinations)
                .Select(i => destinations[((2 * i) + 1) * destinations.Length / (2 * SampledDestinations)])
        )
        {
            string path = Path.Combine(args[2], $"critical-{destination}.gr");
            WriteForPeer(graph, destination, path);
            sample.Add((JsonNode)new JsonObject { ["graph"] = path, ["target"] = destination + 1 });
        }
        Console.WriteLine(
            new JsonObject
            {
                ["job"] = "reruns",
                ["count"] = CountReruns(graph, demands, destinations),
                ["sample"] = sample,
            }.ToJsonString()
        );
    }

    /// <summary>One for each destination and each link that carries demand to it.</summary>
    private static long CountReruns(Graph graph, IReadOnlyList<Demand> demands, int[] destinations)
    {
        var scenario = new Scenario(graph, [], null);
        using var workspace = Workspace.Rent(scenario);
        var table = new DemandTable(graph, demands);
        var tree = new PathTree(graph.NodeCount);
        return destinations.Sum(destination =>
        {
            tree.GrowTowards(workspace, [destination]);
            var origins = table.To(destination).ToArray().Select(origin => origin.Node).Where(tree.Reaches);
            return origins.SelectMany(tree.EdgesToRoot).Distinct().LongCount();
        });
    }

    /// <summary>
    /// The arcs that lead to this destination, in thousandths, which suit the peer's 32-bit distances.
    /// </summary>
    private static void WriteForPeer(Graph graph, int destination, string path)
    {
        string[] arcs =
        [
            .. Enumerable
                .Range(0, graph.EdgeCount)
                .Select(graph.GetEdge)
                .Where(edge => edge.To == destination || graph.NoThrough?[edge.To] != true)
                .Select(edge => $"a {edge.From + 1} {edge.To + 1} {(long)Math.Round(1000 * edge.Forward.ToDouble())}"),
        ];
        File.WriteAllLines(path, [$"p sp {graph.NodeCount} {arcs.Length}", .. arcs]);
    }
}
