using Byway.Graphs;
using Byway.Primitives;
using Byway.Robust;
using Byway.ShortestPaths;

namespace Byway;

/// <summary>
/// From every node, the route whose worst case is best when one edge or node may fail,
/// and is only learnt of on the way.
/// </summary>
/// <remarks>
/// This is the Online Replacement Path problem, with <see cref="RobustOptions.Notice"/> saying when a failure is learnt
/// of. Solving keeps a few numbers per node; routes and detours are unfolded from them on demand, from any thread.
/// Where every route has a failure that strands the traveller, those failures are left out, and the outcome is
/// <see cref="Outcome.NoGuarantee"/>. Ties follow the rule of <see cref="ShortestRoutes"/>. Routes and detours honour
/// the graph's <see cref="ForbiddenSubpaths"/>.
/// </remarks>
public sealed class RobustRoutes
{
    private readonly RobustSolution _solution;
    private readonly bool _allowStranding;

    private RobustRoutes(LegalScenario scenario, RobustOptions options)
    {
        scenario.Graph.RefuseNegativeLengths("robust routes");
        using var workspace = Workspace.Rent(scenario.Searched);
        _solution = new RobustSolution(workspace, scenario, new TargetTree(workspace), options);
        _allowStranding = options.AllowStranding;
        Failing = options.Failing;
    }

    /// <summary>The method that found the detour lengths.</summary>
    public DetourMethod Method => _solution.Failures.Method;

    internal FailureKind Failing { get; }

    /// <summary>
    /// Against edges, the true worst case stands beside the survivable one. Node failures are a variant, and a
    /// variant's worst case leaves out what <see cref="FailureOptions.AllowStranding"/> says never fails.
    /// </summary>
    internal bool CountsStranding => Failing == FailureKind.Edge || !_allowStranding;

    internal LegalScenario Scenario => _solution.Scenario;

    internal RobustSolution Solution => _solution;

    /// <summary>Solves for all sources at once.</summary>
    /// <exception cref="BywayException">
    /// A length is negative, or the method that was demanded does not apply.
    /// </exception>
    public static RobustRoutes To(Graph graph, int target, RobustOptions? options = null) =>
        ToAny(graph, [target], options);

    /// <summary>Like <see cref="To"/>, where reaching any one of the targets is enough.</summary>
    public static RobustRoutes ToAny(Graph graph, IEnumerable<int> targets, RobustOptions? options = null) =>
        new(LegalScenario.Towards(graph, targets, options), options ?? new RobustOptions());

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
    public IReadOnlyList<RobustRoute> ParetoFront(int source)
    {
        if (!Reaches(source))
            return [];
        using var workspace = Workspace.Rent(Scenario.Searched);
        var search = new DeadlineSearch(workspace, _solution, source);
        return TradeOffsOf(search).Front().ConvertAll(route => new RobustRoute(this, route));
    }

    /// <summary>Scores the caller's own route. An edge that it crosses twice may fail at either crossing.</summary>
    /// <exception cref="BywayException">The edges are no open route from the source to a target.</exception>
    public RobustRoute Along(int source, IEnumerable<int> edges)
    {
        ArgumentNullException.ThrowIfNull(edges);
        var route = Scenario.Follow(source, edges);
        using var workspace = Workspace.Rent(Scenario.Searched);
        return new RobustRoute(this, _solution.Score(workspace, route, mayRepeatNodes: true));
    }

    /// <summary>The node's two optima, and the first edge of each.</summary>
    /// <remarks>
    /// Following these edges from node to node achieves the optimum, though not always by the shortest route that does.
    /// With forbidden subpaths a row holds only for a trip that starts at its node.
    /// </remarks>
    public RobustRow Row(int node)
    {
        Scenario.Graph.CheckNode(node);
        using var workspace = Workspace.Rent(Scenario.Searched);
        return Row(workspace, node);
    }

    /// <summary>The row of every node that reaches a target, in order of node.</summary>
    internal IEnumerable<(int Node, RobustRow Row)> Rows()
    {
        using var workspace = Workspace.Rent(Scenario.Searched);
        for (int node = 0; node < Scenario.Graph.NodeCount; node++)
        {
            _solution.Labels.Prefetch(Math.Min(node + 4, Scenario.Graph.NodeCount - 1));
            if (_solution.Tree.Reaches(node))
                yield return (node, Row(workspace, node));
        }
    }

    /// <summary>How many nodes reach a target, and how many of those have a finite worst case.</summary>
    internal (int Reached, int Guaranteed) CountSources()
    {
        int reached = 0;
        int guaranteed = 0;
        var labels = _solution.Labels;
        for (int node = 0; node < Scenario.Graph.NodeCount; node++)
        {
            reached += Branchless.Bit(_solution.Tree.Reaches(node));
            guaranteed += Branchless.Bit(labels.Best(node, allowStranding: false).Arrival < Ticks.Infinite);
        }
        return (reached, guaranteed);
    }

    internal Length Distance(int source) => Scenario.ToLength(_solution.Tree.Distance(source));

    /// <summary>The source's best worst case if stranding failures are left out, whatever the options say.</summary>
    internal Length BestSurvivable(int source) =>
        Scenario.ToLength(_solution.Labels.Best(source, allowStranding: true).Arrival);

    internal bool CanFail(Route route, int position) => FailureAt(route, position) != FailureModel.None;

    internal Route? Detour(ScoredRoute scored, int position)
    {
        if (!CanFail(scored.Route, position) || scored.Arrivals[position] == Ticks.Infinite)
            return null;
        using var workspace = Workspace.Rent(Scenario.Searched);
        int exit = scored.Route.Nodes[scored.Exits[position]];
        return Scenario.Lower(exit, _solution.Failures.Detour(workspace, exit, FailureAt(scored.Route, position)));
    }

    /// <summary>See <see cref="RobustRow.BackupEdge"/>. It can take a search.</summary>
    internal int? BackupEdge(Workspace workspace, int start)
    {
        int next = _solution.Labels.Best(start, allowStranding: true).Edge;
        if (next < 0)
            return null;
        int failure = _solution.Failures.FailureAt(next, workspace.Graph.Opposite(next, start));
        if (failure == FailureModel.None)
            return null;
        return EdgeOrNull(_solution.Failures.BackupEdge(workspace, start, failure));
    }

    private int FailureAt(Route route, int position) =>
        _solution.Failures.FailureAt(route.Edges[position], route.Nodes[position + 1]);

    private int? EdgeOrNull(int edge) => edge < 0 ? null : Scenario.EdgeOf(edge);

    private RobustRow Row(Workspace workspace, int start)
    {
        var guaranteed = _solution.Labels.Best(start, allowStranding: !CountsStranding);
        var survivable = _solution.Labels.Best(start, allowStranding: true);
        return new RobustRow
        {
            Distance = Distance(start),
            WorstCase = Scenario.ToLength(guaranteed.Arrival),
            GuaranteedEdge = EdgeOrNull(guaranteed.Edge),
            WorstSurvivable = Scenario.ToLength(survivable.Arrival),
            NextEdge = EdgeOrNull(survivable.Edge),
            BackupEdge = BackupEdge(workspace, start),
        };
    }

    private bool Reaches(int source)
    {
        Scenario.Graph.CheckNode(source);
        return _solution.Tree.Reaches(source);
    }

    /// <summary>A caller's limit in ticks, with the surcharges that every route from the source carries.</summary>
    private long Limit(Length limit, DeadlineSearch search)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(limit, 0);
        long ticks = Scenario.Graph.Scale.Floor(limit);
        long surcharges = search.Distance - Scenario.Real(search.Distance);
        return ticks < Scenario.LastResortExcess ? ticks + surcharges : Ticks.Infinite;
    }

    private bool LeavesOutStranding(DeadlineSearch search) => _allowStranding || !search.HasGuarantee;

    private TradeOffs TradeOffsOf(DeadlineSearch search) => new(search, LeavesOutStranding(search));

    private RobustRoute Answer(int source, Func<DeadlineSearch, ScoredRoute?> find)
    {
        if (!Reaches(source))
            return new RobustRoute(Outcome.Unreachable);
        using var workspace = Workspace.Rent(Scenario.Searched);
        var route = find(new DeadlineSearch(workspace, _solution, source));
        return route is null ? new RobustRoute(Outcome.Infeasible) : new RobustRoute(this, route);
    }
}
