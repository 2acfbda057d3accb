using Byway.Robust.Chance;
using Byway.Robust.Plans;
using static System.FormattableString;

namespace Byway;

/// <summary>
/// The route whose expected arrival is earliest when at most one edge fails, and is only found closed on arrival.
/// </summary>
/// <remarks>
/// This is the Stochastic variant in Senatore's slides on the Online Replacement Path problem. It is NP-hard.
/// </remarks>
public static class StochasticRoutes
{
    // Decimal probabilities that add up to exactly 1 may add up to a hair more as doubles.
    private const double SumTolerance = 1e-14;

    /// <summary>
    /// The best simple route to the target. The shortest route is preferred to others that are only as good.
    /// </summary>
    /// <param name="graph">The network.</param>
    /// <param name="source">Where the trip starts.</param>
    /// <param name="target">Where it ends.</param>
    /// <param name="probabilities">
    /// Per edge, the chance that it is the one to fail. What they leave of 1, and the share of edges that cannot fail,
    /// is the chance that none does.
    /// </param>
    /// <param name="options">Closures, safe edges and the time limit.</param>
    /// <exception cref="BywayException">
    /// A length or a probability is negative, or the probabilities add up to more than 1.
    /// </exception>
    public static RoutePlan Between(
        Graph graph,
        int source,
        int target,
        IReadOnlyList<double> probabilities,
        PlanOptions? options = null
    ) => BetweenAny(graph, source, [target], probabilities, options);

    /// <summary>Like <see cref="Between"/>, where reaching any one of the targets is enough.</summary>
    public static RoutePlan BetweenAny(
        Graph graph,
        int source,
        IEnumerable<int> targets,
        IReadOnlyList<double> probabilities,
        PlanOptions? options = null
    )
    {
        double[] chances = Checked(graph, probabilities);
        var context = new PlanContext(graph, targets, options, "stochastic routes");
        if (context.Shortest(source) is not { } shortest)
            return RoutePlan.Unreachable;
        var bounds = new Bounds<double>(0, double.PositiveInfinity, shortest);
        double[] risked = [];
        bool finished = context.Finishes(workspace =>
        {
            var risks = EdgeRisks.For(context, workspace);
            try
            {
                Solve(risks, chances, bounds);
            }
            finally
            {
                // The best route has been scored, so this takes no further search.
                risked = RiskAlong(bounds.Route, risks, chances);
            }
        });

        var route = context.Legal.Lower(bounds.Route);
        int? worst = risked.Any(risk => risk > 0) ? Array.IndexOf(risked, risked.Max()) : null;
        Length Arrival(double delay) => Delay.Arrival(graph.Scale, shortest.Ticks, delay);
        var outcome = PlanContext.OutcomeOf(finished, double.IsFinite(bounds.Upper));
        return new RoutePlan(outcome, route, Arrival(bounds.Upper), Arrival(bounds.Lower))
        {
            WorstEdge = worst is null ? null : route.Edges[worst.Value],
            SeenFrom = worst is null ? null : route.Nodes[worst.Value],
        };
    }

    /// <summary>What the failure of each of the route's edges adds to the expected arrival.</summary>
    private static double[] RiskAlong(Route route, EdgeRisks risks, double[] chances)
    {
        var risked = new double[route.Edges.Length];
        for (int i = 0; i < risked.Length; i++)
        {
            int copy = route.Edges[i];
            risked[i] = Delay.Weighted(chances[risks.Context.EdgeOf(copy)], risks.OnArrival(route.Nodes[i], copy));
        }
        return risked;
    }

    private static double[] Checked(Graph graph, IReadOnlyList<double> probabilities)
    {
        ArgumentNullException.ThrowIfNull(graph);
        ArgumentNullException.ThrowIfNull(probabilities);
        if (probabilities.Count != graph.EdgeCount)
        {
            string rule = $"The graph has {graph.EdgeCount} edges, and each needs a probability.";
            throw new ArgumentException(rule, nameof(probabilities));
        }

        double[] chances = [.. probabilities];
        double sum = 0;
        double lost = 0;
        for (int edge = 0; edge < chances.Length; edge++)
        {
            if (chances[edge] is not (>= 0 and <= 1))
            {
                throw new EdgeException(
                    edge,
                    Invariant($"its probability is {chances[edge]}, and must be from 0 to 1")
                );
            }
            // Kahan's summation, since a million small terms would drift past the tolerance.
            double term = chances[edge] - lost;
            double next = sum + term;
            lost = next - sum - term;
            sum = next;
        }
        if (sum > 1 + SumTolerance)
        {
            string found = Invariant($"The probabilities add up to {sum:G15}.");
            throw new BywayException($"{found} At most one edge fails, so their sum must be at most 1.");
        }
        return chances;
    }

    private static void Solve(EdgeRisks risks, double[] chances, Bounds<double> bounds)
    {
        int source = bounds.Route.Nodes[0];
        for (int edge = 0; edge < chances.Length; edge++)
            chances[edge] = chances[edge] > 0 && risks.CanFail(edge) ? chances[edge] : 0;
        void Offer(Route route)
        {
            double delay = Delay.Of(risks, route, chances);
            if (Delay.Beats(delay, bounds.Upper))
                bounds.Offer(delay, route);
        }
        Offer(bounds.Route);
        if (bounds.IsClosed)
            return;
        var states = risks.Context.Legal.States;
        double[] byCopy = states is null ? chances : Array.ConvertAll(states.EdgeOf, edge => chances[edge]);
        var guess = new DelayBounds(risks, byCopy, weight: 1);
        if (double.IsInfinity(guess[source]))
        {
            bounds.Raise(bounds.Upper);
            return;
        }
        Offer(guess.RouteFrom(source));

        var corridor = new Corridor(risks, byCopy, source, bounds.Upper);
        double[] certain = byCopy;
        if (states is not null)
            certain = SecondCrossings.LeftOutOf(byCopy, risks, corridor, bounds.Upper / corridor.LeastIntact);
        var onward = new DelayBounds(risks, certain, corridor.LeastIntact);
        Offer(onward.RouteFrom(source));
        bounds.Raise(onward[source]);
        if (corridor.Risky.Count <= risks.Context.Limits.FewRisks)
        {
            int[] risky = [.. corridor.Risky.Order()];
            new FewRisksSearch(risks, chances, risky, (tail, _) => corridor.Holds(tail), bounds).Run();
        }
        else
        {
            new ManyRisksSearch(risks, chances, onward, bounds).Run();
        }
    }
}
