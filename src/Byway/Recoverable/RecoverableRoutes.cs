using Byway.Graphs;
using Byway.Primitives;
using Byway.Recoverable;

namespace Byway;

/// <summary>
/// The best route to choose now, when a few of its edges may be changed once the second costs are known.
/// </summary>
/// <remarks>
/// A plan is two simple routes, and costs the first's length in the first graph plus the second's in the second. For
/// costs that are known only to lie in intervals, give the second graph the upper ends: they are the worst case of
/// every plan. Costs may be negative if no cycle lies between source and target. An infinite cost closes an edge for
/// that stage alone. Ties depend only on the graphs and the method; all methods but the general one take a best plan
/// with the fewest changes. Jackiewicz, Kasperski and Zieliński call this the recoverable robust shortest path problem.
/// </remarks>
public sealed class RecoverableRoutes
{
    /// <summary>The most numbers of changes in one range.</summary>
    internal const int MaxRange = 1_000_000;

    private readonly StageGraphs _graphs;
    private readonly Scenario _scenario;
    private readonly int _source;
    private readonly Neighbourhood _neighbourhood;
    private readonly SearchLimits _limits;
    private readonly SeriesParallelTree? _tree;

    // Null if the source reaches no target.
    private readonly (TripNetwork Network, Stage First, Stage Second)? _trip;

    private RecoverableRoutes(Graph first, Graph second, int source, IEnumerable<int> targets, RecoveryOptions options)
    {
        if (!Enum.IsDefined(options.Neighbourhood) || !Enum.IsDefined(options.Method))
        {
            throw new ArgumentOutOfRangeException(
                nameof(options),
                "The neighbourhood and the method must be known ones."
            );
        }

        _graphs = StageGraphs.Of(first, second);
        _scenario = Scenario.Towards(_graphs.First, targets, options);
        first.CheckNode(source);
        options.Cancellation.ThrowIfCancellationRequested();
        _source = source;
        _neighbourhood = options.Neighbourhood;
        _limits = options.Limits;
        TimeLimit = options.TimeLimit;

        if (TripNetwork.Of(_graphs, _scenario, source) is not { } network)
        {
            Method = options.Method == RecoveryMethod.Auto ? RecoveryMethod.Acyclic : options.Method;
            return;
        }
        (Method, _tree) = MethodChoice.For(network, options.Method, _graphs.First.Scale);
        var firstStage = new Stage(network, network.FirstCost, options.Cancellation);
        var secondStage = new Stage(network, network.SecondCost, options.Cancellation);
        _trip = (network, firstStage, secondStage);
    }

    /// <summary>
    /// The method that was asked for, or else the one that suits the edges between source and target.
    /// </summary>
    public RecoveryMethod Method { get; }

    /// <summary>The command line lets its default depend on the method.</summary>
    internal TimeSpan? TimeLimit { get; set; }

    /// <summary>
    /// Prepares one trip. The graphs have the same nodes and edges, and differ only in their lengths.
    /// </summary>
    /// <exception cref="EdgeException">
    /// The method that was asked for does not apply, or there is both a cycle and a negative cost.
    /// </exception>
    public static RecoverableRoutes Between(
        Graph first,
        Graph second,
        int source,
        int target,
        RecoveryOptions? options = null
    ) => BetweenAny(first, second, source, [target], options);

    /// <summary>Like <see cref="Between"/>, where each of the two routes may end at any one of the targets.</summary>
    public static RecoverableRoutes BetweenAny(
        Graph first,
        Graph second,
        int source,
        IEnumerable<int> targets,
        RecoveryOptions? options = null
    ) => new(first, second, source, targets, options ?? new RecoveryOptions());

    /// <summary>The cheapest plan with at most this many changes.</summary>
    public RecoveryPlan Plan(int changes) => Plans(changes, changes)[0];

    /// <summary>The cheapest plan for each limit on the changes, from the fewest to the most, both included.</summary>
    public IReadOnlyList<RecoveryPlan> Plans(int fewestChanges, int mostChanges) =>
        Solve(null, fewestChanges, mostChanges);

    /// <summary>
    /// The second stage alone: the cheapest plan that has this first route.
    /// The second graph may hold the costs that came true.
    /// </summary>
    /// <exception cref="BywayException">The edges are not a simple, open route from the source to a target.</exception>
    public RecoveryPlan Repair(IEnumerable<int> firstRoute, int changes) => Repairs(firstRoute, changes, changes)[0];

    /// <summary>
    /// Like <see cref="Repair"/>, for each limit on the changes from the fewest to the most, both included.
    /// </summary>
    public IReadOnlyList<RecoveryPlan> Repairs(IEnumerable<int> firstRoute, int fewestChanges, int mostChanges)
    {
        ArgumentNullException.ThrowIfNull(firstRoute);
        var route = _scenario.Follow(_source, firstRoute);
        var seen = new HashSet<int> { _source };
        for (int i = 0; i < route.Edges.Length; i++)
        {
            if (!seen.Add(route.Nodes[i + 1]))
            {
                throw new EdgeException(
                    route.Edges[i],
                    "it takes the route back to a node that it has passed, and a first route must be simple"
                );
            }
        }
        return Solve(route, fewestChanges, mostChanges);
    }

    private RecoveryPlan[] Solve(Route? given, int fewestChanges, int mostChanges)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(fewestChanges);
        ArgumentOutOfRangeException.ThrowIfLessThan(mostChanges, fewestChanges);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(mostChanges - fewestChanges, MaxRange);
        _scenario.Cancellation.ThrowIfCancellationRequested();
        using var alarm = new Alarm(_scenario.Cancellation);
        alarm.Start(TimeLimit);
        var plans = new RecoveryPlan[mostChanges - fewestChanges + 1];
        if (_trip is not { First.Distance: not Ticks.Infinite, Second.Distance: not Ticks.Infinite } trip)
        {
            Array.Fill(plans, new RecoveryPlan(Outcome.Unreachable, Length.Infinite));
            return plans;
        }

        var (network, first, second) = trip;

        // The second stage alone is the whole problem with nothing but the given route open in the first.
        if (given is not null)
        {
            long[] cost = LargeArray.Filled(network.ArcCount, Ticks.Infinite);
            foreach (int arc in network.ArcsOf(given.Edges.AsSpan()))
                cost[arc] = network.FirstCost[arc];
            first = new Stage(network, cost, _scenario.Cancellation);
        }

        bool swap = _neighbourhood == Neighbourhood.Exclusion;
        bool isSymmetric = _neighbourhood == Neighbourhood.Symmetric;
        var problem = swap
            ? new RecoveryProblem(network, second, first, isSymmetric, _scenario.Cancellation)
            : new RecoveryProblem(network, first, second, isSymmetric, _scenario.Cancellation);
        int fewest = Math.Min(fewestChanges, problem.UsefulChanges);
        int most = Math.Min(mostChanges, problem.UsefulChanges);
        var method = given is not null && _neighbourhood == Neighbourhood.Inclusion ? RecoveryMethod.General : Method;
        var results = Run(problem, method, fewest, most, alarm);
        if (swap)
            results = Array.ConvertAll(results, result => result with { Best = result.Best?.Swapped() });
        var distinct = Array.ConvertAll(results, result => ToPlan(network, result, first.Distance + second.Distance));
        for (int i = 0; i < plans.Length; i++)
            plans[i] = distinct[Math.Min(i, distinct.Length - 1)];
        return plans;
    }

    private PairBounds[] Run(RecoveryProblem problem, RecoveryMethod method, int fewest, int most, Alarm alarm)
    {
        if (problem.UsefulChanges == 0)
            return [PairBounds.Proved(problem.Independent)];
        var cancellation = _scenario.Cancellation;
        return method switch
        {
            RecoveryMethod.General => new GeneralPlans(problem, _limits, cancellation).Solve(fewest, most, alarm),
            RecoveryMethod.SeriesParallel => SeriesParallelPlans.Solve(problem, _tree!, fewest, most, alarm),
            _ => AcyclicPlans.Solve(problem, fewest, most, method == RecoveryMethod.Layered, alarm, cancellation),
        };
    }

    /// <summary>Turns excesses back into lengths, by adding the two shortest distances.</summary>
    private RecoveryPlan ToPlan(TripNetwork network, PairBounds result, long distances)
    {
        var scale = _graphs.First.Scale;
        var lowerBound = scale.ToLength(Ticks.Add(distances, result.Lower));
        if (result.Best is not { } pair)
            return new RecoveryPlan(result.IsProved ? Outcome.Infeasible : Outcome.TimeLimit, lowerBound);

        int[] Edges(IEnumerable<int> arcs) => [.. arcs.Select(arc => network.Edge[arc])];
        var first = new Route(_graphs.First, _source, Edges(pair.First));
        var second = new Route(_graphs.Second, _source, Edges(pair.Second));
        return new RecoveryPlan(
            result.IsProved ? Outcome.Optimal : Outcome.TimeLimit,
            scale.ToLength(first.Ticks + second.Ticks),
            lowerBound,
            first,
            second,
            [.. Edges(pair.Second.Except(pair.First))],
            [.. Edges(pair.First.Except(pair.Second))]
        );
    }
}
