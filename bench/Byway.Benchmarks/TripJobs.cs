using System.Diagnostics;
using System.Text.Json.Nodes;
using Byway.Formats;

namespace Byway.Benchmarks;

/// <summary>Single trips on a network that stays loaded, as a service asks them.</summary>
public static class TripJobs
{
    private const int Trips = 101;
    private const int ShortTripEdges = 30;

    /// <summary>The argument is a network.</summary>
    [Job("trips")]
    public static void Ask(string[] args)
    {
        var graph = Network.Load(args[0]).Graph;
        var routes = RandomRoutes(graph);
        (int, int)[] random = [.. routes.Select(route => (route.Nodes[0], route.Nodes[^1]))];
        (int, int)[] near = [.. routes.Select(route => (route.Nodes[0], route.Nodes[ShortTripEdges]))];
        Length Robust(int source, int target) => RobustRoutes.Between(graph, source, target).WorstSurvivable;
        Length FromWhole(int source, int target) => RobustRoutes.To(graph, target).From(source).WorstSurvivable;
        Length Replacements(int source, int target) =>
            ReplacementRoutes
                .Between(graph, source, target, new() { Threads = 1 })
                .Replacements.Min(each => each.Length);
        Length Shortest(int source, int target) => ShortestRoutes.Between(graph, source, target)!.Length;

        Median("robust/short", near, Robust);
        Median("replace/short", near, Replacements);
        Median("robust/random", random, Robust);
        Median("robust/random/whole", random, FromWhole);
        Median("replace/random", random, Replacements);
        Median("path/random", random, Shortest);
    }

    /// <summary>Seeded shortest routes of more edges than a short trip has.</summary>
    internal static Route[] RandomRoutes(Graph graph)
    {
        var random = new Random(1);
        Route? Draw(int _) => ShortestRoutes.Between(graph, random.Next(graph.NodeCount), random.Next(graph.NodeCount));
        var routes = Enumerable.Range(0, 100 * Trips).Select(Draw).OfType<Route>();
        return [.. routes.Where(route => route.Edges.Length > ShortTripEdges).Take(Trips)];
    }

    /// <summary>
    /// Each trip is asked once, after the one before it, so none finds its own part of the network cached.
    /// </summary>
    internal static void Median(string job, (int Source, int Target)[] trips, Func<int, int, Length> ask)
    {
        _ = ask(trips[^1].Source, trips[^1].Target);
        var times = new List<double>();
        var bytes = new List<long>();
        double checksum = 0;
        foreach (var (source, target) in trips)
        {
            long allocated = GC.GetAllocatedBytesForCurrentThread();
            long start = Stopwatch.GetTimestamp();
            var length = ask(source, target);
            times.Add(Stopwatch.GetElapsedTime(start).TotalMilliseconds);
            bytes.Add(GC.GetAllocatedBytesForCurrentThread() - allocated);
            checksum += length.IsFinite ? length.ToDouble() : 0;
        }
        times.Sort();
        bytes.Sort();
        var line = new JsonObject
        {
            ["job"] = job,
            ["ms"] = times[times.Count / 2],
            ["mean_ms"] = times.Average(),
            ["slowest_ms"] = times[^1],
            ["bytes"] = bytes[bytes.Count / 2],
            ["checksum"] = checksum,
        };
        Console.WriteLine(line.ToJsonString());
    }
}
