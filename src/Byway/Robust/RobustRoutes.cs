namespace Byway;

/// <summary>From every node, the route whose worst case is best when one edge may fail and is only found closed on arrival.</summary>
/// <remarks>
/// This is the Online Replacement Path problem. Solving keeps a few numbers per node; routes and detours are unfolded
/// from them on demand, from any thread. Where every route has a failure that strands the traveller, those failures
/// are left out, as with <see cref="FailureOptions.AllowStranding"/>, and the outcome is <see cref="Outcome.NoGuarantee"/>.
/// Ties follow the rule of <see cref="ShortestRoutes"/>. Routes and detours honour the graph's <see cref="ForbiddenSubpaths"/>.
/// </remarks>
public sealed class RobustRoutes
{
    private readonly RobustSolution _solution;
    private readonly bool _allowStranding;

    private RobustRoutes(LegalScenario scenario, RobustOptions options)
    {
        scenario.Graph.RefuseNegativeLengths("robust routes");
        int[] safeEdges = FailureOptions.SafeEdgesOf(scenario.Graph, options);
        using var workspace = Workspace.Rent(scenario.Searched);
        using var network = new PreorderNetwork(workspace, new TargetTree(workspace));
        var failures = FailureModel.For(workspace, scenario, network, options.Failing, options.Method, safeEdges);
        (Scenario, _allowStranding, _solution) = (scenario, options.AllowStranding, new RobustSolution(workspace, network, failures));
    }

    /// <summary>The method that found the detour lengths.</summary>
    public DetourMethod Method => _solution.Failures.Method;

    internal LegalScenario Scenario { get; }

    internal RobustSolution Solution => _solution;

    private Scale Scale => Scenario.Graph.Scale;

    /// <summary>Solves for all sources at once.</summary>
    /// <exception cref="BywayException">A length is negative, or the method that was demanded does not apply.</exception>
    public static RobustRoutes To(Graph graph, int target, RobustOptions? options = null) => ToAny(graph, [target], options);

    /// <summary>Like <see cref="To"/>, where reaching any one of the targets is enough.</summary>
    public static RobustRoutes ToAny(Graph graph, IEnumerable<int> targets, RobustOptions? options = null) =>
        new(LegalScenario.Towards(graph, targets, options), options ?? new RobustOptions());

    /// <summary>The shortest of the routes whose worst case is best.</summary>
    public RobustRoute From(int source) => Answer(source, (workspace, start, allowStranding) =>
        _solution.ShortestWithin(workspace, start, _solution.Best(start, allowStranding).Arrival, allowStranding));

    /// <summary>The plain shortest route, with what it risks.</summary>
    public RobustRoute Shortest(int source) => Answer(source, (workspace, start, _) =>
        _solution.Score(workspace, _solution.Tree.Paths.RouteFrom(workspace.Graph, start)!));

    /// <summary>The shortest route whose worst case is at most the deadline, and of those the safest.</summary>
    public RobustRoute WithinDeadline(int source, Length deadline) => Answer(source, (workspace, start, allowStranding) =>
        new TradeOffs(workspace, _solution, start, allowStranding).WithinDeadline(Scale.Floor(deadline)));

    /// <summary>The route whose worst case is best among those no longer than the limit, and of those the shortest.</summary>
    public RobustRoute WithinLength(int source, Length maxLength) => Answer(source, (workspace, start, allowStranding) =>
        new TradeOffs(workspace, _solution, start, allowStranding).WithinLength(Scale.Floor(maxLength))
        ?? new TradeOffs(workspace, _solution, start, allowStranding: true).WithinLength(Scale.Floor(maxLength)));

    /// <summary>Every best trade of length against worst case, by rising length. Empty if there is no route.</summary>
    /// <remarks>The first route is a shortest one, and may be able to strand even where the others cannot.</remarks>
    public IReadOnlyList<RobustRoute> ParetoFront(int source)
    {
        int start = StartOf(source);
        if (!_solution.Tree.Reaches(start))
            return [];
        using var workspace = Workspace.Rent(Scenario.Searched);
        return new TradeOffs(workspace, _solution, start, MustAllowStranding(start)).Front().ConvertAll(route => new RobustRoute(this, route));
    }

    /// <summary>Scores the caller's own route. An edge that it crosses twice may fail at either crossing.</summary>
    /// <exception cref="BywayException">The edges are no open route from the source to a target.</exception>
    public RobustRoute Along(int source, IEnumerable<int> edges)
    {
        ArgumentNullException.ThrowIfNull(edges);
        var route = Scenario.Follow(source, edges);
        using var workspace = Workspace.Rent(Scenario.Searched);
        return new RobustRoute(this, _solution.Score(workspace, route));
    }

    /// <summary>The node's two optima, and the first edge of each.</summary>
    /// <remarks>Following these edges from node to node achieves the optimum, though not always by the shortest route that does.
    /// With forbidden subpaths a row holds only for a trip that starts at its node.</remarks>
    public RobustRow Row(int node)
    {
        using var workspace = Workspace.Rent(Scenario.Searched);
        return Row(workspace, StartOf(node));
    }

    /// <summary>The row of every node that reaches a target, in order of node.</summary>
    internal IEnumerable<(int Node, RobustRow Row)> Rows()
    {
        using var workspace = Workspace.Rent(Scenario.Searched);
        for (int node = 0; node < Scenario.Graph.NodeCount; node++)
        {
            _solution.Prefetch(Math.Min(node + 4, Scenario.Graph.NodeCount - 1));
            if (_solution.Tree.Reaches(node))
                yield return (node, Row(workspace, node));
        }
    }

    /// <summary>How many nodes reach a target, and how many of those have a finite worst case.</summary>
    internal (int Reached, int Guaranteed) CountSources()
    {
        int reached = 0, guaranteed = 0;
        for (int node = 0; node < Scenario.Graph.NodeCount; node++)
        {
            reached += Branchless.Bit(_solution.Tree.Reaches(node));
            guaranteed += Branchless.Bit(_solution.Best(node, allowStranding: false).Arrival < Ticks.Infinite);
        }
        return (reached, guaranteed);
    }

    /// <summary>The source's best worst case if stranding failures are left out, whatever the options say.</summary>
    internal Length BestSurvivable(int source) => Scale.ToLength(_solution.Best(StartOf(source), allowStranding: true).Arrival);

    internal bool CanFail(Route route, int position) => _solution.Failures.CanFail(route.Edges[position], route.Nodes[position + 1]);

    internal Route? Detour(Route route, int position)
    {
        if (!CanFail(route, position))
            return null;
        using var workspace = Workspace.Rent(Scenario.Searched);
        return Scenario.Lower(_solution.Failures.Detour(workspace, route.Nodes[position], route.Edges[position], route.Nodes[position + 1]));
    }

    private int? EdgeOrNull(int edge) => edge < 0 ? null : Scenario.EdgeOf(edge);

    private RobustRow Row(Workspace workspace, int start)
    {
        var (guaranteed, survivable) = (_solution.Best(start, allowStranding: false), _solution.Best(start, allowStranding: true));
        int next = survivable.Edge, head = next < 0 ? -1 : workspace.Graph.Opposite(next, start);
        bool hasBackup = next >= 0 && _solution.Failures.CanFail(next, head);
        return new RobustRow
        {
            Distance = Scale.ToLength(_solution.Tree.Distance(start)),
            WorstCase = Scale.ToLength(guaranteed.Arrival),
            GuaranteedEdge = EdgeOrNull(guaranteed.Edge),
            WorstSurvivable = Scale.ToLength(survivable.Arrival),
            NextEdge = EdgeOrNull(next),
            BackupEdge = hasBackup ? EdgeOrNull(_solution.Failures.BackupEdge(workspace, start, next, head)) : null,
        };
    }

    private int StartOf(int source)
    {
        Scenario.Graph.CheckNode(source);
        return source;
    }

    private bool MustAllowStranding(int start) => _allowStranding || _solution.Best(start, allowStranding: false).Arrival == Ticks.Infinite;

    private RobustRoute Answer(int source, Func<Workspace, int, bool, ScoredRoute?> find)
    {
        int start = StartOf(source);
        if (!_solution.Tree.Reaches(start))
            return new RobustRoute(Outcome.Unreachable);
        using var workspace = Workspace.Rent(Scenario.Searched);
        return find(workspace, start, MustAllowStranding(start)) is { } route ? new RobustRoute(this, route) : new RobustRoute(Outcome.Infeasible);
    }
}
