using static Byway.Tests.SmallNetwork;

namespace Byway.Tests;

/// <summary>
/// Several failures, from the definition: the traveller picks a route, the adversary cuts it or not, and so on.
/// </summary>
internal sealed class StrategyOracle(SmallNetwork network, FailureTiming timing, bool isGreedy, bool allowStranding)
{
    private readonly Dictionary<(int Node, long Failed), List<Step[]>> _routes = [];
    private readonly Dictionary<(int Node, int Left, long Failed, long Crossed), long> _values = [];

    /// <summary>
    /// Failures at any moment from every node, for networks with too many routes to list: relax until nothing changes.
    /// </summary>
    public static long[] Recursion(SmallNetwork network, int failures, bool allowStranding)
    {
        if (failures == 0)
            return network.Distances();
        var steps = network.Steps();
        var values = Array.ConvertAll(new long[network.NodeCount], _ => Never);
        var without = steps
            .Select(step => step.Edge)
            .Distinct()
            .ToDictionary(edge => edge, edge => Recursion(network.WithoutEdges(edge), failures - 1, allowStranding));
        Array.ForEach(network.Targets, target => values[target] = 0);
        for (int round = 0; round < network.NodeCount; round++)
        {
            foreach (var step in steps)
            {
                long ifClosed = without[step.Edge][step.From];
                values[step.From] = Math.Min(
                    values[step.From],
                    Math.Max(step.Length + values[step.To], allowStranding && ifClosed == Never ? 0 : ifClosed)
                );
            }
        }
        return values;
    }

    /// <summary>Sets of edges are bits.</summary>
    public long Value(int node, int left, long failed = 0, long crossed = 0)
    {
        if (_values.TryGetValue((node, left, failed, crossed), out long best))
            return best;
        best = Never;
        foreach (
            var route in Routes(node, failed)
                .Take(isGreedy ? 1 : int.MaxValue)
                .TakeWhile(route => OneFailureOracle.LengthOf(route) < best)
        )
        {
            long worst = OneFailureOracle.LengthOf(route);
            long driven = 0;
            long open = crossed;
            foreach (var step in left == 0 ? [] : route)
            {
                long bit = 1L << step.Edge;
                if (
                    (open & bit) == 0
                    && !network.SafeEdges.Contains(step.Edge)
                    && !(allowStranding && Routes(step.From, failed | bit).Count == 0)
                )
                {
                    worst = Math.Max(worst, driven + Value(step.From, left - 1, failed | bit, left == 1 ? 0 : open));
                }

                driven += step.Length;
                open |= timing == FailureTiming.Fixed ? bit : 0;
            }
            best = Math.Min(best, worst);
        }
        return _values[(node, left, failed, crossed)] = best;
    }

    private List<Step[]> Routes(int node, long failed) =>
        _routes.TryGetValue((node, failed), out var routes)
            ? routes
            : _routes[(node, failed)] = network
                .WithoutEdges([.. Enumerable.Range(0, network.Edges.Length).Where(edge => ((failed >> edge) & 1) != 0)])
                .SimpleRoutes(node);
}
