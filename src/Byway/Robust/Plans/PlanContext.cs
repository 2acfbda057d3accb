using System.Diagnostics;
using Byway.Forbidden;
using Byway.Graphs;
using Byway.Primitives;
using Byway.ShortestPaths;

namespace Byway.Robust.Plans;

/// <summary>One checked question about failures, with the tree that every variant starts from, and its clock.</summary>
/// <remarks>The tree is grown whatever the time limit, so there is always a route and a lower bound to give.</remarks>
internal sealed class PlanContext
{
    private readonly long _started = Stopwatch.GetTimestamp();
    private readonly TimeSpan? _timeLimit;

    /// <param name="graph">The graph that is asked.</param>
    /// <param name="targets">Reaching any one is enough.</param>
    /// <param name="options">The caller's options, if any.</param>
    /// <param name="question">What is being asked, in the plural.</param>
    /// <param name="takesLastResorts">True for a question that only ever follows shortest routes, and so can.</param>
    public PlanContext(
        Graph graph,
        IEnumerable<int> targets,
        FailureOptions? options,
        string question,
        bool takesLastResorts = false
    )
    {
        var legal = LegalScenario.Towards(graph, targets, options);
        graph.RefuseNegativeLengths(question);
        Legal = takesLastResorts ? legal : LastResorts.CloseNeedless(legal);
        SafeEdges = FailureOptions.SafeEdgesOf(graph, options);
        AllowStranding = options?.AllowStranding ?? false;
        Limits = options?.Limits ?? SearchLimits.Default;
        _timeLimit = (options as PlanOptions)?.TimeLimit;
        using var workspace = Workspace.Rent(Scenario);
        Tree = new TargetTree(workspace);
    }

    public LegalScenario Legal { get; }

    /// <summary>
    /// What is searched. Under traffic rules its arcs are copies, while a failure is still one of the caller's edges.
    /// </summary>
    public Scenario Scenario => Legal.Searched;

    public Graph Graph => Scenario.Graph;

    public TargetTree Tree { get; }

    public int[] SafeEdges { get; }

    public bool AllowStranding { get; }

    public SearchLimits Limits { get; }

    /// <summary>For a question about every source, which has no partial answer to give.</summary>
    public PlanContext WithoutTimeLimit()
    {
        if (_timeLimit is null)
            return this;
        throw new BywayException(
            "A time limit applies to one source at a time. "
                + "Use the options' Cancellation to stop a question about all sources."
        );
    }

    public int EdgeOf(int copy) => Legal.EdgeOf(copy);

    public bool IsSafe(int edge) => SafeEdges.Length > 0 && Array.BinarySearch(SafeEdges, edge) >= 0;

    /// <summary>The source's shortest route; null if it has none.</summary>
    public Route? Shortest(int source)
    {
        Legal.Graph.CheckNode(source);
        return Tree.Paths.RouteFrom(Graph, source);
    }

    /// <summary>What taking the arc adds to the shortest trip from its tail. Its head must reach a target.</summary>
    public long ReducedCost(int tail, in Arc arc) => arc.Length + Tree.Distance(arc.Node) - Tree.Distance(tail);

    /// <summary>
    /// Per node, the least excess with which a trip from the source can pass it; infinite if none can.
    /// </summary>
    public long[] ExcessVia(Workspace workspace, int source)
    {
        var outward = new PathTree(Graph.NodeCount);
        outward.GrowFrom(workspace, source);
        var excess = LargeArray.Uninitialized<long>(Graph.NodeCount);
        long shortest = Tree.Distance(source);
        for (int node = 0; node < excess.Length; node++)
        {
            long through = Ticks.Add(outward.Labels[node].Distance, Tree.Distance(node));
            excess[node] = Ticks.Add(through, -shortest);
        }
        return excess;
    }

    /// <summary>The walk without the stretches that return to a node.</summary>
    public Route WithoutLoops(int source, IEnumerable<int> walk) =>
        new(Graph, source, Walks.WithoutLoops(source, walk, Graph.Opposite));

    /// <summary>
    /// Runs the search on a workspace whose cancellation also fires at the time limit. False if a limit ended it.
    /// </summary>
    /// <remarks>
    /// So every shared piece stops in time, down to the search for one detour, without knowing of the limit.
    /// </remarks>
    public bool Finishes(Action<Workspace> search)
    {
        using var timer = new Alarm();
        timer.Start(_timeLimit - Stopwatch.GetElapsedTime(_started));
        try
        {
            Run(search, timer.Token);
            return true;
        }
        catch (Exception failure) when (failure is SearchLimitException or OperationCanceledException)
        {
            Scenario.Cancellation.ThrowIfCancellationRequested();
            return false;
        }
    }

    /// <summary>Runs work that either this token or the question's own can cancel. Some target must be open.</summary>
    public void Run(Action<Workspace> work, CancellationToken cancellation)
    {
        using var either = CancellationTokenSource.CreateLinkedTokenSource(Scenario.Cancellation, cancellation);
        using var workspace = Workspace.Rent(Scenario.With(either.Token));
        work(workspace);
    }

    public static Outcome OutcomeOf(bool finished, bool isFinite)
    {
        if (!finished)
            return Outcome.TimeLimit;
        return isFinite ? Outcome.Optimal : Outcome.NoGuarantee;
    }
}
