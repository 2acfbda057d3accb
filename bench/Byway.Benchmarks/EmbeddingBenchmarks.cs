using Byway.Formats;

namespace Byway.Benchmarks;

/// <summary>The managed side of what bench/peers/libbyway.c times.</summary>
internal static class EmbeddingBenchmarks
{
    private const int Runs = 25;

    [Job("embedding")]
    public static void BesideC(string[] args)
    {
        var network = Network.Load(args[0]);
        var graph = network.Graph;
        var source = network.FindNode(args[1]);
        var target = network.FindNode(args[2]);
        static double Sum(IEnumerable<Length> lengths) =>
            lengths.Where(length => length.IsFinite).Sum(length => length.ToDouble());

        Measure.Best(
            "tree",
            Runs,
            () => ShortestRoutes.To(graph, target),
            tree => Sum(Enumerable.Range(0, graph.NodeCount).Select(tree.Distance))
        );
        Measure.Best(
            "table",
            Runs,
            () => RobustRoutes.To(graph, target),
            table => Sum(table.Rows().Select(line => line.Row.WorstSurvivable))
        );
        Measure.Best(
            "route",
            Runs,
            () => RobustRoutes.To(graph, target).From(source),
            route => route.WorstSurvivable.ToDouble()
        );
        Measure.Best(
            "replace",
            Runs,
            () => ReplacementRoutes.Between(graph, source, target).Replacements.ToList(),
            sets => Sum(sets.Select(set => set.Length))
        );
    }
}
