using Byway.Forbidden;
using Byway.Graphs;
using Byway.ShortestPaths;

namespace Byway.Replacements;

/// <summary>
/// One trip's shortest route, and its shortest route after any failure that is known before the start.
/// </summary>
internal sealed class KnownFailures
{
    private readonly Lazy<TargetTree> _numbered;

    /// <exception cref="BywayException">
    /// <paramref name="along"/> is not a shortest route, or there is a negative cycle.
    /// </exception>
    public KnownFailures(Workspace workspace, LegalScenario scenario, int source, IReadOnlyList<int>? along)
    {
        scenario.Graph.CheckNode(source);
        Scenario = scenario;
        Source = source;
        Tree = scenario.Solve(() => PathTree.ToTargets(workspace));
        _numbered = new Lazy<TargetTree>(() => new TargetTree(scenario.Searched, Tree));
        Walk = along is null ? Tree.RouteFrom(workspace.Graph, source) : scenario.Follow(source, along);
        Route = scenario.Lower(Walk);
        if (along is not null && Walk!.Ticks > Tree.Labels[source].Distance)
        {
            var shortest = scenario.ToLength(Tree.Labels[source].Distance);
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

    public PathTree Tree { get; }

    public TargetTree NumberedTree => _numbered.Value;

    /// <summary>The route in the searched graph; null if there is none.</summary>
    public Route? Walk { get; }

    /// <summary>The route in the caller's graph.</summary>
    public Route? Route { get; }

    /// <summary>The length after the failure, by one A* search.</summary>
    public long LengthWithout(FailureKind failing, int[] failed)
    {
        using var workspace = Workspace.Rent(Scenario.Searched);
        long excess = GuidedSearch.Excess(workspace, Tree, Source, Avoiding(failing, failed));
        return Scenario.Real(Ticks.Add(Tree.Labels[Source].Distance, excess));
    }

    public Route? RouteWithout(FailureKind failing, int[] failed)
    {
        using var workspace = Workspace.Rent(Scenario.Searched);
        int[]? edges = GuidedSearch.Edges(workspace, Tree, Source, Avoiding(failing, failed));
        return edges is null ? null : Scenario.Lower(new Route(workspace.Graph, Source, edges));
    }

    private AvoidingCopies Avoiding(FailureKind failing, int[] failed) =>
        failing == FailureKind.Edge
            ? new AvoidingCopies(NumberedTree, Scenario.States, failed)
            : new AvoidingCopies(NumberedTree, Scenario.States, [], failed[0]);
}
