using Byway.Forbidden;
using Byway.Graphs;
using Byway.ShortestPaths;

namespace Byway.Replacements;

/// <summary>
/// One trip's shortest route, and its shortest route after any failure that is known before the start.
/// </summary>
internal sealed class KnownFailures
{
    private readonly Lazy<PathTree> _whole;
    private readonly Lazy<TargetTree> _numbered;

    /// <exception cref="BywayException">
    /// <paramref name="along"/> is not a shortest route, or there is a negative cycle.
    /// </exception>
    public KnownFailures(LegalScenario scenario, int source, IReadOnlyList<int>? along)
    {
        scenario.Graph.CheckNode(source);
        Scenario = scenario;
        Source = source;
        _whole = new(GrowWholeTree, LazyThreadSafetyMode.PublicationOnly);
        _numbered = new(() => new TargetTree(scenario.Searched, WholeTree), LazyThreadSafetyMode.PublicationOnly);
        using var workspace = Workspace.Rent(scenario.Searched);
        var tree = scenario.Solve(() => TripTree.Of(workspace, source));
        Walk = along is null ? tree.RouteFrom(workspace.Graph, source) : scenario.Follow(source, along);
        Route = scenario.Lower(Walk);
        if (along is not null && Walk!.Ticks > tree.Labels[source].Distance)
        {
            var shortest = scenario.ToLength(tree.Labels[source].Distance);
            throw new BywayException(
                $"The given route is {Route!.Length} long, and the shortest is {shortest}. "
                    + "Replacements are for a shortest route."
            );
        }
        if (along is not null && Walk!.Nodes.Distinct().Count() < Walk.Nodes.Length)
            throw new BywayException("The given route goes round a circle.");
    }

    public LegalScenario Scenario { get; }

    public int Source { get; }

    /// <summary>Grown when it is first needed, which single failures seldom do.</summary>
    public PathTree WholeTree => _whole.Value;

    public TargetTree NumberedTree => _numbered.Value;

    /// <summary>The route in the searched graph; null if there is none.</summary>
    public Route? Walk { get; }

    /// <summary>The route in the caller's graph.</summary>
    public Route? Route { get; }

    /// <summary>The length after one failure.</summary>
    public long LengthWithout(FailureKind failing, Risks risks, int failed)
    {
        using var workspace = Workspace.Rent(Scenario.Searched);
        return Scenario.Real(Detours(workspace, failing, risks).Distance(Source, failed));
    }

    /// <summary>The route after failures of which it is known that they leave one.</summary>
    public Route RouteWithout(FailureKind failing, int[] failed)
    {
        using var workspace = Workspace.Rent(Scenario.Searched);
        int[]? edges = failed is [int only]
            ? Detours(workspace, failing, new Risks(Scenario.Graph, safeEdges: [])).Edges(Source, only)
            : GuidedSearch.Edges(
                workspace,
                WholeTree,
                Source,
                new AvoidingCopies(NumberedTree, Scenario.States, failed)
            );
        return Scenario.Lower(new Route(workspace.Graph, Source, edges!));
    }

    private TripDetours Detours(Workspace workspace, FailureKind failing, Risks risks) =>
        new(workspace, new FailureArcs(TripTree.Of(workspace, Source), Scenario.States, failing, risks));

    private PathTree GrowWholeTree()
    {
        using var workspace = Workspace.Rent(Scenario.Searched);
        return PathTree.ToTargets(workspace);
    }
}
