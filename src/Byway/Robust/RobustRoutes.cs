using Byway.Graphs;
using Byway.Robust;
using Byway.ShortestPaths;

namespace Byway;

/// <summary>
/// From every node, the route whose worst case is best when one edge, risk group or node may fail,
/// and is only learnt of on the way.
/// </summary>
/// <remarks>
/// This is the Online Replacement Path problem, with <see cref="RobustOptions.Notice"/> saying when a failure is learnt
/// of. Solving keeps a few numbers per node; routes and detours are unfolded from them on demand, from any thread.
/// Where every route has a failure that strands the traveller, those failures are left out, and the outcome is
/// <see cref="Outcome.NoGuarantee"/>. Ties follow the rule of <see cref="ShortestRoutes"/>. Routes and detours honour
/// the graph's <see cref="ForbiddenSubpaths"/>.
/// </remarks>
public sealed partial class RobustRoutes
{
    private readonly RobustOptions _options;

    private readonly Lazy<RobustSolution> _whole;
    private readonly TripSolution? _trip;

    /// <param name="scenario">The targets and closures.</param>
    /// <param name="options">The rest of the question.</param>
    /// <param name="source">If given, the whole network is solved only when this source's answers need that.</param>
    private RobustRoutes(LegalScenario scenario, RobustOptions options, int? source = null)
    {
        scenario.Graph.RefuseNegativeLengths("robust routes");
        if (!Enum.IsDefined(options.Failing) || !Enum.IsDefined(options.Method))
            throw new ArgumentOutOfRangeException(nameof(options));
        Scenario = scenario;
        _options = options;
        Risks = options.RisksIn(scenario.Graph, options.Failing, options.RiskGroups);
        _whole = new(() => new RobustSolution(scenario, options, Risks), LazyThreadSafetyMode.PublicationOnly);
        if (source is { } start && TripSolution.Applies(options))
            _trip = new TripSolution(scenario, start, options, Risks);
        else
            _ = Solution;
    }

    /// <summary>The method that found the detour lengths.</summary>
    public DetourMethod Method => _whole.IsValueCreated ? Solution.Failures.Method : DetourMethod.Subtree;

    internal FailureKind Failing => _options.Failing;

    internal ClosureNotice Notice => _options.Notice;

    /// <summary>
    /// Against edges, the true worst case stands beside the survivable one. Node failures are a variant, and a
    /// variant's worst case leaves out what <see cref="FailureOptions.AllowStranding"/> says never fails.
    /// </summary>
    internal bool CountsStranding => Failing == FailureKind.Edge || !_options.AllowStranding;

    internal LegalScenario Scenario { get; }

    internal Risks Risks { get; }

    /// <summary>That of the whole network.</summary>
    internal RobustSolution Solution => _whole.Value;

    /// <summary>Solves for all sources at once.</summary>
    /// <exception cref="BywayException">
    /// A length is negative, or the method that was demanded does not apply.
    /// </exception>
    public static RobustRoutes To(Graph graph, int target, RobustOptions? options = null) =>
        ToAny(graph, [target], options);

    /// <summary>Like <see cref="To"/>, where reaching any one of the targets is enough.</summary>
    public static RobustRoutes ToAny(Graph graph, IEnumerable<int> targets, RobustOptions? options = null) =>
        new(LegalScenario.Towards(graph, targets, options), options ?? new RobustOptions());

    /// <summary>The route that <see cref="From"/> gives, at a cost that follows the trip and not the network.</summary>
    /// <inheritdoc cref="To" path="/exception"/>
    public static RobustRoute Between(Graph graph, int source, int target, RobustOptions? options = null) =>
        BetweenAny(graph, source, [target], options);

    /// <summary>Like <see cref="Between"/>, where reaching any one of the targets is enough.</summary>
    public static RobustRoute BetweenAny(
        Graph graph,
        int source,
        IEnumerable<int> targets,
        RobustOptions? options = null
    ) => ForTrip(graph, source, targets, options).From(source);

    /// <summary>The shortest of the routes whose worst case is best.</summary>
    public RobustRoute From(int source) => Answer(source, search => search.Safest(LeavesOutStranding(search)));

    /// <summary>The plain shortest route, with what it risks.</summary>
    public RobustRoute Shortest(int source) => Answer(source, search => search.Shortest());

    /// <summary>The shortest route whose worst case is at most the deadline, and of those the safest.</summary>
    public RobustRoute WithinDeadline(int source, Length deadline) =>
        Answer(source, search => TradeOffsOf(search).WithinDeadline(Limit(deadline, search)));

    /// <summary>
    /// The route whose worst case is best among those no longer than the limit, and of those the shortest.
    /// </summary>
    public RobustRoute WithinLength(int source, Length maxLength) =>
        Answer(source, search =>
            TradeOffsOf(search).WithinLength(Limit(maxLength, search))
            ?? new TradeOffs(search, allowStranding: true).WithinLength(Limit(maxLength, search))
        );

    /// <summary>Every best trade of length against worst case, by rising length. Empty if there is no route.</summary>
    /// <remarks>
    /// The first route is a shortest one. With failures found on arrival,
    /// it may be able to strand where the others cannot.
    /// </remarks>
    public IReadOnlyList<RobustRoute> ParetoFront(int source) =>
        Search(source, search => TradeOffsOf(search).Front())?.ConvertAll(route => new RobustRoute(this, route)) ?? [];

    /// <summary>Scores the caller's own route. An edge that it crosses twice may fail at either crossing.</summary>
    /// <exception cref="BywayException">The edges are no open route from the source to a target.</exception>
    public RobustRoute Along(int source, IEnumerable<int> edges)
    {
        ArgumentNullException.ThrowIfNull(edges);
        var route = Scenario.Follow(source, edges);
        var scored = Solve(source, (workspace, solution) => solution.Score(workspace, route, mayRepeatNodes: true));
        return new RobustRoute(this, scored);
    }

    /// <summary>For questions about one source. Those about any other solve the whole network.</summary>
    internal static RobustRoutes ForTrip(Graph graph, int source, IEnumerable<int> targets, RobustOptions? options) =>
        new(LegalScenario.Towards(graph, targets, options), options ?? new RobustOptions(), source);

    internal Length Distance(int source) =>
        Scenario.ToLength(Solve(source, (_, solution) => solution.Costs.Paths.Labels[source].Distance));

    /// <summary>The source's best worst case if stranding failures are left out, whatever the options say.</summary>
    internal Length BestSurvivable(int source) =>
        Scenario.ToLength(Search(source, search => (long?)search.Best(allowStranding: true)) ?? Ticks.Infinite);

    internal Route? Detour(ScoredRoute scored, int position)
    {
        int failure = scored.Failures[position];
        if (failure == FailureCosts.None || scored.Arrivals[position] == Ticks.Infinite)
            return null;
        var nodes = scored.Route.Nodes;
        int exit = nodes[scored.Exits[position]];
        int[] copies = Solve(nodes[0], (workspace, solution) => solution.Costs.Detour(workspace, exit, failure));
        return Scenario.Lower(exit, copies);
    }

    private T Solve<T>(int source, Func<Workspace, ISolution, T> solve)
    {
        Scenario.Graph.CheckNode(source);
        if (_trip?.Source == source && !_whole.IsValueCreated && _trip.TrySolve(solve, out var answer))
            return answer!;
        var whole = Solution;
        using var workspace = Workspace.Rent(Scenario.Searched);
        return solve(workspace, whole);
    }

    /// <summary>Null if the source has no route.</summary>
    private T? Search<T>(int source, Func<DeadlineSearch, T> find) =>
        Solve(source, (workspace, solution) =>
            solution.Costs.Paths.Reaches(source) ? find(new DeadlineSearch(workspace, solution, source)) : default
        );

    /// <summary>A caller's limit in ticks, with the surcharges that every route from the source carries.</summary>
    private long Limit(Length limit, DeadlineSearch search)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(limit, 0);
        long ticks = Scenario.Graph.Scale.Floor(limit);
        long surcharges = search.Distance - Scenario.Real(search.Distance);
        return ticks < Scenario.LastResortExcess ? ticks + surcharges : Ticks.Infinite;
    }

    private bool LeavesOutStranding(DeadlineSearch search) => _options.AllowStranding || !search.HasGuarantee;

    private TradeOffs TradeOffsOf(DeadlineSearch search) => new(search, LeavesOutStranding(search));

    private RobustRoute Answer(int source, Func<DeadlineSearch, ScoredRoute?> find)
    {
        RobustRoute Found(DeadlineSearch search) =>
            find(search) is { } route ? new(this, route) : new(Outcome.Infeasible);
        return Search(source, Found) ?? new RobustRoute(Outcome.Unreachable);
    }
}
