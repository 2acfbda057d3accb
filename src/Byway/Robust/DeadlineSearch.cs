using System.Runtime.CompilerServices;
using Byway.Graphs;
using Byway.ShortestPaths;

namespace Byway.Robust;

/// <summary>
/// One source's shortest routes within deadlines on their worst case. The source must reach a target.
/// </summary>
/// <remarks>
/// Where the labels of all nodes would be dear, it does without. It finds the shortest route that no failure known so
/// far makes late, and scores it. If another failure does, that one is known from then on. A route that passes is the
/// best of all, since it is the best under fewer conditions. On roads that takes a handful of rounds.
/// </remarks>
internal sealed class DeadlineSearch(Workspace workspace, ISolution solution, int source)
{
    /// <summary>By then the labels would have been cheaper.</summary>
    private const int MostRounds = 200;

    private const int FilterSize = 1 << 12;

    // Per edge, the failures that were learnt of on taking it, and per copy of such an edge the worst of them.
    private readonly Dictionary<int, List<int>> _suspects = [];
    private readonly Dictionary<int, long> _risks = [];

    // A filter on the suspects' edges, by their last bits, which spares most arcs the dictionary.
    private readonly bool[] _maySuspect = new bool[FilterSize];
    private readonly int[]? _edgeOfCopy = solution.Scenario.States?.EdgeOf;
    private int _rounds;

    public long Distance => Tree.Labels[source].Distance;

    private PathTree Tree => solution.Costs.Paths;

    private bool UsesLabels => solution.PrefersLabels || _rounds > MostRounds;

    /// <summary>Whether some route has no failure that strands, where that depends on the route.</summary>
    public bool HasGuarantee =>
        solution.Notice == ClosureNotice.OnArrival && Best(allowStranding: false) < Ticks.Infinite;

    public ScoredRoute Shortest() => solution.Score(workspace, Tree.RouteFrom(workspace.Graph, source)!);

    /// <summary>The least worst case of any route.</summary>
    public long Best(bool allowStranding)
    {
        if (UsesLabels)
            return solution.Labels.Best(source, allowStranding).Arrival;
        return Safest(allowStranding).Worst(allowStranding);
    }

    /// <summary>The shortest route with the least worst case, which must be finite.</summary>
    public ScoredRoute Safest(bool allowStranding)
    {
        if (UsesLabels)
            return Within(Best(allowStranding), allowStranding)!;
        var best = Shortest();
        Suspect(best, best.Worst(allowStranding) - 1);
        while (Within(best.Worst(allowStranding) - 1, allowStranding) is { } safer)
            best = safer;
        return best;
    }

    /// <summary>The shortest route whose worst case meets a finite deadline; null if there is none.</summary>
    public ScoredRoute? Within(long deadline, bool allowStranding)
    {
        for (; !UsesLabels; _rounds++)
        {
            if (deadline < Distance)
                return null;
            long slack = Math.Min(deadline - Distance, solution.Scenario.LastResortExcess - 1);
            var guide = new AvoidingSuspects(this, slack);
            int[]? edges = GuidedSearch.Edges(workspace, Tree, source, guide);
            if (edges is null)
                return null;
            var scored = solution.Score(workspace, new Route(workspace.Graph, source, edges));
            if (scored.Worst(allowStranding) <= deadline)
                return scored;
            Suspect(scored, deadline);
        }
        var route = solution.Labels.ShortestWithin(workspace, source, deadline, allowStranding);
        return route is null ? null : solution.Score(workspace, route);
    }

    private void Suspect(ScoredRoute scored, long deadline)
    {
        var route = scored.Route;
        for (int i = 0; i < route.Edges.Length; i++)
        {
            int failure = scored.Failures[i];
            if (failure == FailureCosts.None || scored.Arrivals[i] <= deadline || scored.Arrivals[i] == Ticks.Infinite)
                continue;
            int edge = solution.Scenario.EdgeOf(route.Edges[scored.Exits[i]]);
            _maySuspect[edge & (FilterSize - 1)] = true;
            _suspects.TryAdd(edge, []);
            _suspects[edge].Add(failure);
            foreach (int copy in solution.Scenario.CopiesOf(edge))
                _risks.Remove(copy);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long KnownRisk(int tail, in Arc arc) =>
        _maySuspect[(_edgeOfCopy?[arc.Edge] ?? arc.Edge) & (FilterSize - 1)] ? RiskOfSuspects(tail, arc) : 0;

    private long RiskOfSuspects(int tail, in Arc arc)
    {
        if (!_suspects.TryGetValue(solution.Scenario.EdgeOf(arc.Edge), out var suspects))
            return 0;
        if (_risks.TryGetValue(arc.Edge, out long risk))
            return risk;
        var failures = solution.Costs;
        foreach (int failure in suspects)
        {
            bool isAnnounced =
                failures.Closes(failure, arc.Edge, arc.Node)
                || (solution.Notice == ClosureNotice.LastExit && failures.Strands(workspace, arc.Node, failure));
            if (!isAnnounced)
                continue;
            long excess = failures.Excess(workspace, tail, failure);
            if (excess < Ticks.Infinite)
                risk = Math.Max(risk, excess);
        }
        _risks[arc.Edge] = risk;
        return risk;
    }

    private readonly struct AvoidingSuspects(DeadlineSearch search, long slack) : IGuide
    {
        public static bool MayBeBatched => true;

        public bool Allows(int tail, in Arc arc, long excessBefore, long excessAfter) =>
            excessAfter <= slack && excessBefore + search.KnownRisk(tail, arc) <= slack;

        public bool TreeServes(int node, long excess) => false;
    }
}
