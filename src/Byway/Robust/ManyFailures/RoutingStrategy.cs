using System.Collections.Immutable;
using Byway.Graphs;
using Byway.Robust.ManyFailures;
using Byway.Robust.Plans;
using Byway.ShortestPaths;

namespace Byway;

/// <summary>What to do on a trip during which several edges may fail, each found closed only on arrival.</summary>
/// <remarks>
/// This is k-ORP in Adjiashvili and Senatore, "The Online Replacement Path Problem". The work grows exponentially with
/// the number of failures. What to do after a failure is worked out when it is first asked for, outside the time limit.
/// Where no strategy can rule out stranding, the traveller takes the shortest route. With
/// <see cref="FailureOptions.AllowStranding"/>, a failure that would strand at that moment does not happen.
/// Any thread may ask, one at a time.
/// </remarks>
public sealed class RoutingStrategy
{
    private const int MaxFailures = 64;
    private const string Question = "strategies against failures";

    private readonly Graph _graph;
    private readonly PlanContext _context;
    private readonly FailureTiming _timing;
    private readonly Legs _legs;
    private readonly Leg? _first;
    private readonly Lock _lock = new();

    private RoutingStrategy(
        Graph graph,
        PlanContext context,
        Route? route,
        int failures,
        FailureTiming timing,
        bool isGreedy
    )
    {
        if (!Enum.IsDefined(timing))
            throw new ArgumentOutOfRangeException(nameof(timing));
        var network = new DamagedNetwork(context, timing);
        var situation = new Situation([], failures);
        IPlanner planner = (isGreedy, timing) switch
        {
            (true, _) => new GreedyPlanner(network),
            (_, FailureTiming.Fixed) => new FixedPlanner(network),
            _ => new AnytimePlanner(network),
        };
        _graph = graph;
        _context = context;
        _timing = timing;
        _legs = new Legs(network, planner);
        _first = route is null ? null : new Leg(situation, [], new Bounds<long>(route.Ticks, Ticks.Infinite, route));
    }

    /// <summary><see cref="Outcome.NoGuarantee"/> if the failures can strand the traveller.</summary>
    public Outcome Outcome { get; private set; } = Outcome.Unreachable;

    /// <summary>The route to follow while nothing fails. Null only if the outcome is unreachable.</summary>
    public Route? Route => field ??= _context.Legal.Lower(_first?.Route);

    /// <summary>
    /// No failures make the traveller arrive later.
    /// Infinite if they can strand, or time ran out before any guarantee was found.
    /// </summary>
    public Length WorstCase => _context.Graph.Scale.ToLength(_first?.Plan.Upper ?? Ticks.Infinite);

    /// <summary>
    /// The worst case asked for is at least this. It differs from <see cref="WorstCase"/> only when time ran out.
    /// </summary>
    public Length LowerBound =>
        Outcome == Outcome.TimeLimit ? _context.Graph.Scale.ToLength(_first!.Plan.Lower) : WorstCase;

    /// <summary>
    /// Failures that bring about <see cref="WorstCase"/>, in the order they are met.
    /// Empty if none is needed, or time ran out.
    /// </summary>
    public ImmutableArray<EdgeFailure> WorstFailures { get; private set; } = [];

    /// <summary>The strategy whose worst case is best, for one trip.</summary>
    /// <exception cref="BywayException">
    /// A length is negative, there are more than 64 failures, or a trip gets too long to count.
    /// </exception>
    public static RoutingStrategy Between(
        Graph graph,
        int source,
        int target,
        int failures,
        StrategyOptions? options = null
    ) => BetweenAny(graph, source, [target], failures, options);

    /// <summary>Like <see cref="Between"/>, where reaching any one of the targets is enough.</summary>
    public static RoutingStrategy BetweenAny(
        Graph graph,
        int source,
        IEnumerable<int> targets,
        int failures,
        StrategyOptions? options = null
    )
    {
        var context = Ask(graph, targets, failures, options);
        var timing = options?.Timing ?? default;
        bool isGreedy = options?.Greedy ?? false;
        var strategy = new RoutingStrategy(graph, context, context.Shortest(source), failures, timing, isGreedy);
        if (strategy._first is not { } first)
            return strategy;
        bool finished = context.Finishes(workspace =>
        {
            strategy._legs.Solve(workspace, first);
            strategy.WorstFailures = [.. strategy._legs.WorstFailures(workspace, first)];
        });
        strategy.Outcome = PlanContext.OutcomeOf(finished, strategy.WorstCase.IsFinite);
        return strategy;
    }

    /// <summary>The way to go on from a node until another failure is met; null if no route remains.</summary>
    /// <param name="node">
    /// Where the traveller is. If the strategy does not lead there, it plans afresh, as if no edge had been crossed.
    /// </param>
    /// <param name="failuresMet">The edges found closed so far, in that order.</param>
    /// <param name="cancellation">Stops the planning.</param>
    public Route? RouteFrom(int node, IEnumerable<int> failuresMet, CancellationToken cancellation = default)
    {
        var (leg, position) = Locate(node, failuresMet, cancellation);
        return leg is null ? null : _context.Legal.Lower(node, [.. leg.Route.Edges[position..]]);
    }

    /// <summary>The first edge of <see cref="RouteFrom"/>; null at a target, and if no route remains.</summary>
    public int? NextEdge(int node, IEnumerable<int> failuresMet, CancellationToken cancellation = default)
    {
        var (leg, position) = Locate(node, failuresMet, cancellation);
        if (leg is null || position >= leg.Route.Edges.Length)
            return null;
        return _context.EdgeOf(leg.Route.Edges[position]);
    }

    /// <summary>
    /// Plays the strategy against these failures.
    /// After as many as it was made for, the traveller takes the shortest route.
    /// </summary>
    /// <exception cref="BywayException">
    /// There is no route, a safe edge is to fail, or a fixed failure is to come after the start.
    /// </exception>
    public Journey Simulate(IEnumerable<EdgeFailure> failures, CancellationToken cancellation = default)
    {
        var failsAfter = Schedule(_graph, _context.IsSafe, failures, _timing);
        var first = _first ?? throw new BywayException("There is no route, so there is no trip to simulate.");
        return Unfold(workspace => _legs.Play(workspace, first, failsAfter, _timing), cancellation);
    }

    /// <summary>Per edge, the number of steps after which it fails.</summary>
    internal static Dictionary<int, int> Schedule(
        Graph graph,
        Func<int, bool> isSafe,
        IEnumerable<EdgeFailure> failures,
        FailureTiming timing
    )
    {
        ArgumentNullException.ThrowIfNull(failures);
        var failsAfter = new Dictionary<int, int>();
        foreach (var failure in failures)
        {
            graph.CheckEdge(failure.Edge, nameof(failures));
            ArgumentOutOfRangeException.ThrowIfNegative(failure.AfterSteps, nameof(failures));
            if (isSafe(failure.Edge))
                throw new EdgeException(failure.Edge, "it is safe, so it cannot fail");
            // Under traffic rules a leg may cross an edge twice, and find it closed the second time.
            if (failure.AfterSteps > 0 && timing == FailureTiming.Fixed && graph.States is null)
            {
                const string Reason = "it cannot fail on the way, since failures are fixed before the start";
                throw new EdgeException(failure.Edge, Reason);
            }
            int earliest = failsAfter.GetValueOrDefault(failure.Edge, int.MaxValue);
            failsAfter[failure.Edge] = Math.Min(failure.AfterSteps, earliest);
        }
        return failsAfter;
    }

    /// <summary>
    /// Plays a route that was planned for one failure, after which the traveller takes the shortest route.
    /// </summary>
    internal static Journey Simulate(
        Graph graph,
        Route route,
        IEnumerable<int> targets,
        IEnumerable<EdgeFailure> failures,
        FailureOptions options
    )
    {
        var context = new PlanContext(graph, targets, options, Question, takesLastResorts: true);
        var lifted = graph.States?.Lift(route) ?? route;
        return new RoutingStrategy(graph, context, lifted, 0, FailureTiming.Anytime, isGreedy: true).Simulate(failures);
    }

    internal static PlanContext Ask(Graph graph, IEnumerable<int> targets, int failures, FailureOptions? options)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(failures);
        if (failures > MaxFailures)
        {
            throw new BywayException(
                $"The limit is {MaxFailures} failures, and the work grows exponentially long before that."
            );
        }
        return new PlanContext(graph, targets, options, Question);
    }

    private (Leg? Leg, int Position) Locate(int node, IEnumerable<int> failuresMet, CancellationToken cancellation)
    {
        ArgumentNullException.ThrowIfNull(failuresMet);
        _graph.CheckNode(node);
        int[] failed = [.. failuresMet.Distinct()];
        Array.ForEach(failed, edge => _graph.CheckEdge(edge, nameof(failuresMet)));
        if (_first is null || !_context.Tree.Reaches(node))
            return default;
        return Unfold(workspace => Locate(workspace, _first, node, failed), cancellation);
    }

    /// <summary>Follows the strategy through the failures. If that misses the node, it plans afresh.</summary>
    private (Leg? Leg, int Position) Locate(Workspace workspace, Leg first, int node, int[] failed)
    {
        var leg = first;
        foreach (int edge in failed)
        {
            int closed = _context.Legal.Lower(leg?.Route)?.Edges.IndexOf(edge) ?? -1;
            leg = closed < 0 ? null : _legs.After(workspace, leg!, closed);
        }
        int position = _context.Legal.Lower(leg?.Route)?.Nodes.IndexOf(node) ?? -1;
        if (position >= 0)
            return (leg, position);
        var situation = failed.Aggregate(first.Situation, (before, edge) => before.After(edge));
        return (_legs.From(workspace, node, situation, []), 0);
    }

    private T Unfold<T>(Func<Workspace, T> work, CancellationToken cancellation)
    {
        T result = default!;
        lock (_lock)
            _context.Run(workspace => result = work(workspace), cancellation);
        return result;
    }
}
