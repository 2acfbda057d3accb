using System.Runtime.CompilerServices;

namespace Byway;

/// <summary>A route with the arrival that each of its failures would bring, in ticks.</summary>
/// <param name="Route">The planned route.</param>
/// <param name="Arrivals">Per edge. Infinite where the failure strands; the route's own length where nothing can fail.</param>
internal sealed record ScoredRoute(Route Route, long[] Arrivals)
{
    public long Worst(bool allowStranding)
    {
        long worst = Route.Ticks;
        foreach (long arrival in Arrivals)
            worst = allowStranding && arrival == Ticks.Infinite ? worst : Math.Max(worst, arrival);
        return worst;
    }
}

/// <summary>Both optima of every node under one failure model, and the searches that unfold routes from them.</summary>
internal sealed class RobustSolution
{
    private readonly WorstCaseLabels _survivable;

    // Either a second set of labels, or, where that would be the first with some nodes struck out, those nodes by position.
    private readonly WorstCaseLabels? _guaranteed;
    private readonly bool[] _strandedAt;

    public RobustSolution(Workspace workspace, PreorderNetwork network, FailureModel failures)
    {
        Failures = failures;
        _survivable = new WorstCaseLabels(workspace, network, failures, allowStranding: true);
        _guaranteed = failures.StrandingIsUnavoidable ? null : new WorstCaseLabels(workspace, network, failures, allowStranding: false);
        _strandedAt = failures.StrandingIsUnavoidable ? FindStranded(network, failures.TreeExcess) : [];
    }

    public FailureModel Failures { get; }

    public TargetTree Tree => Failures.Tree;

    public WorstCaseLabel Best(int node, bool allowStranding)
    {
        if (allowStranding || !Tree.Reaches(node))
            return _survivable[node];
        if (_guaranteed is not null)
            return _guaranteed[node];
        return _strandedAt[Tree.Position(node)] ? WorstCaseLabel.None : _survivable[node];
    }

    /// <summary>Starts loading the node's row. It is stored by position, so a walk in order of node would wait for each.</summary>
    public void Prefetch(int node)
    {
        if (Tree.Position(node) is not (>= 0 and int position))
            return;
        _survivable.Prefetch(position);
        _guaranteed?.Prefetch(position);
        Failures.Prefetch(position);
    }

    public ScoredRoute Score(Workspace workspace, Route route)
    {
        var arrivals = new long[route.Edges.Length];
        long driven = 0;
        for (int i = 0; i < arrivals.Length; i++)
        {
            int tail = route.Nodes[i], edge = route.Edges[i], head = route.Nodes[i + 1];
            arrivals[i] = Failures.CanFail(edge, head) ? Ticks.Add(driven + Tree.Distance(tail), Failures.Excess(workspace, tail, edge, head)) : route.Ticks;
            driven += Tree.Graph.LengthFrom(edge, tail);
        }
        return new ScoredRoute(route, arrivals);
    }

    /// <summary>The shortest route whose worst case meets a finite deadline; null if there is none.</summary>
    /// <remarks>
    /// Whether an arc may be taken depends only on how early its tail is reached, so the shortest way to each node is
    /// the only one to keep. The labels tell exactly which nodes can still meet the deadline, so no other is entered.
    /// </remarks>
    public ScoredRoute? ShortestWithin(Workspace workspace, int source, long deadline, bool allowStranding)
    {
        if (Best(source, allowStranding).Arrival > deadline)
            return null;
        var guide = new MeetingDeadline(workspace, Failures, allowStranding ? _survivable : _guaranteed ?? _survivable, deadline - Tree.Distance(source), allowStranding);
        return Score(workspace, new Route(Tree.Graph, source, GuidedSearch.Edges(workspace, Tree.Paths, source, guide)!));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool[] FindStranded(PreorderNetwork network, long[] excess)
    {
        var stranded = new bool[excess.Length];
        var parent = network.Parent;
        for (int position = 0; position < stranded.Length; position++)
        {
            if (parent[position] >= 0)
                stranded[position] = stranded[parent[position]] | (excess[position] == Ticks.Infinite);
        }
        return stranded;
    }

    private readonly struct MeetingDeadline(Workspace workspace, FailureModel failures, WorstCaseLabels labels, long slack, bool allowStranding) : IGuide
    {
        public bool Allows(int tail, in Arc arc, long excessBefore, long excessAfter)
        {
            long onward = labels.Excess(arc.Node);
            if (onward == Ticks.Infinite || excessAfter + onward > slack)
                return false;
            long excess = failures.Excess(workspace, tail, arc.Edge, arc.Node);
            return excess == Ticks.Infinite ? allowStranding : excessBefore + excess <= slack;
        }

        public bool TreeServes(int node, long excess) => false;
    }
}
