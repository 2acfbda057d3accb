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
                var scored = bounds.Route;
                risked =
                [
                    .. scored.Edges.Select(
                        (copy, i) =>
                            Delay.Weighted(chances[context.EdgeOf(copy)], risks.OnArrival(scored.Nodes[i], copy))
                    ),
                ];
            }
        });

        var route = context.Legal.Lower(bounds.Route);
        int? worst = risked.Any(risk => risk > 0) ? Array.IndexOf(risked, risked.Max()) : null;
        Length Arrival(double delay) => Delay.Arrival(graph.Scale, shortest.Ticks, delay);
        return new RoutePlan(
            PlanContext.OutcomeOf(finished, double.IsFinite(bounds.Upper)),
            route,
            Arrival(bounds.Upper),
            Arrival(bounds.Lower)
        )
        {
            WorstEdge = worst is null ? null : route.Edges[worst.Value],
            SeenFrom = worst is null ? null : route.Nodes[worst.Value],
        };
    }

    private static double[] Checked(Graph graph, IReadOnlyList<double> probabilities)
    {
        ArgumentNullException.ThrowIfNull(graph);
        ArgumentNullException.ThrowIfNull(probabilities);
        if (probabilities.Count != graph.EdgeCount)
        {
            throw new ArgumentException(
                $"The graph has {graph.EdgeCount} edges, and each needs a probability.",
                nameof(probabilities)
            );
        }

        double[] chances = [.. probabilities];
        double sum = 0,
            lost = 0;
        for (int edge = 0; edge < chances.Length; edge++)
        {
            if (chances[edge] is not (>= 0 and <= 1))
            {
                throw new EdgeException(
                    edge,
                    FormattableString.Invariant($"its probability is {chances[edge]}, and must be from 0 to 1")
                );
            }
            // Kahan's summation, since a million small terms would drift past the tolerance.
            double term = chances[edge] - lost,
                next = sum + term;
            lost = next - sum - term;
            sum = next;
        }
        return sum <= 1 + SumTolerance
            ? chances
            : throw new BywayException(
                FormattableString.Invariant(
                    $"The probabilities add up to {sum:G15}. At most one edge fails, so their sum must be at most 1."
                )
            );
    }

    private static void Solve(EdgeRisks risks, double[] chances, Bounds<double> bounds)
    {
        int source = bounds.Route.Nodes[0];
        for (int edge = 0; edge < chances.Length; edge++)
            chances[edge] = chances[edge] > 0 && risks.CanFail(edge) ? chances[edge] : 0;
        void Offer(Route route)
        {
            if (Delay.Of(risks, route, chances) is double delay && Delay.Beats(delay, bounds.Upper))
                bounds.Offer(delay, route);
        }
        Offer(bounds.Route);
        if (bounds.IsClosed)
            return;
        var states = risks.PlanContext.Legal.States;
        double[] byCopy = states is null ? chances : Array.ConvertAll(states.EdgeOf, edge => chances[edge]);
        var guess = new DelayBounds(risks, byCopy, weight: 1);
        if (double.IsInfinity(guess[source]))
        {
            bounds.Raise(bounds.Upper);
            return;
        }
        Offer(guess.RouteFrom(source));

        var corridor = new Corridor(risks, byCopy, source, bounds.Upper);
        double[] certain = states is null
            ? byCopy
            : SecondCrossings.LeftOutOf(byCopy, risks, corridor, bounds.Upper / corridor.LeastIntact);
        var onward = new DelayBounds(risks, certain, corridor.LeastIntact);
        Offer(onward.RouteFrom(source));
        bounds.Raise(onward[source]);
        if (corridor.Risky.Count <= risks.PlanContext.Limits.FewRisks)
        {
            new FewRisksSearch(
                risks,
                chances,
                [.. corridor.Risky.Order()],
                (tail, _) => corridor.Holds(tail),
                bounds
            ).Run();
        }
        else
        {
            new ManyRisksSearch(risks, chances, onward, bounds).Run();
        }
    }
}
