using Byway.Graphs;
using Byway.Robust.LookAhead;
using Byway.Robust.Plans;
using Byway.ShortestPaths;

namespace Byway;

/// <summary>
/// The routes whose worst case is best when one edge may fail, and the traveller sees that before getting there.
/// </summary>
/// <remarks>
/// These are the k-Hop, Radius and Strong k-Hop variants in Senatore's slides on the Online Replacement Path problem.
/// On seeing a failure on the route, the traveller takes the shortest way on without that edge.
/// </remarks>
public sealed class LookAheadRoutes
{
    private const string Question = "routes with look-ahead";

    // A few hops give a route that is nearly as good for sight, and many can be slow.
    private const int HopsForFirstRoute = 3;

    private readonly PlanContext _context;
    private readonly WindowLabels _labels;

    private LookAheadRoutes(PlanContext context, Horizon horizon)
    {
        using var workspace = Workspace.Rent(context.Scenario);
        _context = context;
        _labels = new WindowLabels(EdgeRisks.For(context, workspace), horizon);
    }

    internal TargetTree Tree => _context.Tree;

    /// <summary>Solves for all sources at once.</summary>
    /// <exception cref="BywayException">
    /// A length is negative, the search outgrows its share of memory, or the horizon is a <see cref="Horizon.Sight"/>,
    /// which is solved for one source at a time.
    /// </exception>
    public static LookAheadRoutes To(Graph graph, int target, Horizon horizon, FailureOptions? options = null) =>
        ToAny(graph, [target], horizon, options);

    /// <summary>Like <see cref="To"/>, where reaching any one of the targets is enough.</summary>
    public static LookAheadRoutes ToAny(
        Graph graph,
        IEnumerable<int> targets,
        Horizon horizon,
        FailureOptions? options = null
    )
    {
        if (horizon.Kind == HorizonKind.Sight)
            throw new BywayException("Routes with sight in every direction are found for one source at a time.");
        return new(new PlanContext(graph, targets, options, Question).WithoutTimeLimit(), horizon);
    }

    /// <summary>
    /// One source's best route to the target. The shortest route is preferred to others that are only as good.
    /// </summary>
    /// <exception cref="BywayException">A length is negative.</exception>
    public static RoutePlan Between(
        Graph graph,
        int source,
        int target,
        Horizon horizon,
        PlanOptions? options = null
    ) => BetweenAny(graph, source, [target], horizon, options);

    /// <summary>Like <see cref="Between"/>, where reaching any one of the targets is enough.</summary>
    public static RoutePlan BetweenAny(
        Graph graph,
        int source,
        IEnumerable<int> targets,
        Horizon horizon,
        PlanOptions? options = null
    )
    {
        var context = new PlanContext(graph, targets, options, Question);
        if (context.Shortest(source) is not { } shortest)
            return RoutePlan.Unreachable;
        var bounds = new Bounds<long>(0, Ticks.Infinite, shortest);
        Sightings? sightings = null;
        bool finished = context.Finishes(workspace =>
        {
            var risks = EdgeRisks.For(context, workspace);
            sightings = new Sightings(risks, horizon, bounds);
            Solve(risks, horizon, sightings);
        });
        Length Arrival(long excess) => graph.Scale.ToLength(Ticks.Add(shortest.Ticks, excess));
        var worst = sightings?.Worst is { Edge: not EdgeRisks.None } ? sightings.Worst : null;
        var outcome = PlanContext.OutcomeOf(finished, bounds.Upper < Ticks.Infinite);
        return new RoutePlan(outcome, context.Legal.Lower(bounds.Route), Arrival(bounds.Upper), Arrival(bounds.Lower))
        {
            WorstEdge = worst?.Edge,
            SeenFrom = worst is { SeenFrom: int state } ? context.Legal.NodeOf(state) : null,
        };
    }

    /// <summary>
    /// The best worst case of any route from the source; infinite if there is none, or each can strand.
    /// </summary>
    public Length WorstCase(int source)
    {
        _context.Legal.Graph.CheckNode(source);
        return _context.Graph.Scale.ToLength(Ticks.Add(Tree.Distance(source), _labels.Excess(source)));
    }

    /// <summary>A route that achieves <see cref="WorstCase"/>; null if that is infinite.</summary>
    /// <remarks>
    /// It must be followed whole. The best route from a later node of it may hide a failure for too long.
    /// </remarks>
    public Route? From(int source) =>
        WorstCase(source).IsFinite ? _context.Legal.Lower(_context.WithoutLoops(source, _labels.Walk(source))) : null;

    internal int? FirstEdge(int source) =>
        WorstCase(source).IsFinite && !Tree.IsTarget(source) ? _context.EdgeOf(_labels.Walk(source).First()) : null;

    private static void Solve(EdgeRisks risks, Horizon horizon, Sightings sightings)
    {
        var bounds = sightings.Bounds;
        var shortest = bounds.Route;
        int source = shortest.Nodes[0];
        sightings.Offer(shortest);
        bounds.Raise(risks.MostVital(shortest).Excess);
        if (!bounds.IsClosed && risks.Robust(source) is { } robust)
            sightings.Offer(robust.Route);
        if (bounds.IsClosed)
            return;

        // What bounds the hops from below says nothing about sight.
        bool isSight = horizon.Kind == HorizonKind.Sight;
        var goal = isSight ? new Bounds<long>(0, bounds.Upper, shortest) : bounds;
        var window = isSight ? Horizon.Hops((int)Math.Min(horizon.Reach.Digits, HopsForFirstRoute)) : horizon;
        var labels = new WindowLabels(risks, window, goal);
        if (labels.Excess(source) < bounds.Upper)
            sightings.Offer(risks.Context.WithoutLoops(source, labels.Walk(source)));
        if (isSight)
            new SightSearch(risks, sightings, source).Run();
        bounds.Raise(bounds.Upper);
    }
}
