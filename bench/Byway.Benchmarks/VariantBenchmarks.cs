using System.Globalization;
using System.Text.Json.Nodes;
using Byway.Formats;

namespace Byway.Benchmarks;

/// <summary>
/// Look-ahead, several failures, chance and the game, each from nothing but the graph. An infinite value is -1.
/// </summary>
internal static class VariantBenchmarks
{
    /// <summary>FILE TARGET: hops and radius for all sources, with and without the failures that strand.</summary>
    [Job("look-ahead")]
    public static void ForAllSources(string[] args)
    {
        var network = Network.Load(args[0]);
        var graph = network.Graph;
        var target = network.FindNode(args[1]);
        double meanEdge = Enumerable.Range(0, graph.EdgeCount).Average(edge => graph.GetEdge(edge).Forward.ToDouble());
        foreach (
            var (name, horizon) in new[]
            {
                ("1-Hop", Horizon.Hops(1)),
                ("2-Hop", Horizon.Hops(2)),
                ("5-Hop", Horizon.Hops(5)),
                ("10-Hop", Horizon.Hops(10)),
                ("a radius of ten mean edges", Horizon.Radius(Math.Round(10 * meanEdge))),
            }
        )
        {
            foreach (bool allowStranding in new[] { false, true })
            {
                Measure.Best(
                    allowStranding ? $"{name}, stranding allowed" : name,
                    3,
                    () => LookAheadRoutes.To(graph, target, horizon, new() { AllowStranding = allowStranding }),
                    routes => Enumerable.Range(0, graph.NodeCount).Count(node => routes.WorstCase(node).IsFinite)
                );
            }
        }
    }

    /// <summary>FILE COUNT: seeded random pairs of which some route cannot strand.</summary>
    [Job("safe-pairs")]
    public static void SafePairs(string[] args)
    {
        var network = Network.Load(args[0]);
        var random = new Random(1);
        int left = int.Parse(args[1], CultureInfo.InvariantCulture);
        while (left > 0)
        {
            var source = random.Next(network.NodeCount);
            var target = random.Next(network.NodeCount);
            if (
                source != target
                && RobustRoutes
                    .To(network.Graph, target, new() { Notice = ClosureNotice.OnArrival })
                    .Row(source)
                    .WorstCase.IsFinite
            )
            {
                Console.WriteLine(
                    new JsonObject
                    {
                        ["job"] = $"{left--}",
                        ["source"] = network.NodeId(source),
                        ["target"] = network.NodeId(target),
                    }.ToJsonString()
                );
            }
        }
    }

    /// <summary>FILE VARIANT RUNS SOURCE:TARGET...: one line for each pair, with ten seconds for each run.</summary>
    [Job("variant")]
    public static void ForPairs(string[] args)
    {
        var network = Network.Load(args[0]);
        var graph = network.Graph;
        var options = new StrategyOptions { TimeLimit = TimeSpan.FromSeconds(10) };
        double[] uniform = [.. Enumerable.Repeat(1.0 / graph.EdgeCount, graph.EdgeCount)];
        (Outcome Outcome, Length Value) Solve(int source, int target) =>
            args[1] switch
            {
                "sight" when LookAheadRoutes.Between(graph, source, target, Horizon.Sight(2), options) is var plan => (
                    plan.Outcome,
                    plan.Value
                ),
                "chance" when StochasticRoutes.Between(graph, source, target, uniform, options) is var plan => (
                    plan.Outcome,
                    plan.Value
                ),
                "game" when RoutingGame.Between(graph, source, target, options) is var game => (
                    game.Outcome,
                    game.Value
                ),
                "anytime" when RoutingStrategy.Between(graph, source, target, 2, options) is var strategy => (
                    strategy.Outcome,
                    strategy.WorstCase
                ),
                _ => throw new ArgumentException($"No variant {args[1]}.", nameof(args)),
            };
        foreach (string pair in args[3..])
        {
            int[] ends = Array.ConvertAll(pair.Split(':'), network.FindNode);
            Measure.Best(
                pair,
                int.Parse(args[2], CultureInfo.InvariantCulture),
                () => Solve(ends[0], ends[1]),
                answer => answer.Value.IsFinite ? answer.Value.ToDouble() : -1,
                answer => new() { ["proved"] = answer.Outcome != Outcome.TimeLimit }
            );
        }
    }
}
