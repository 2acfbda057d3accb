namespace Byway.Questions;

/// <summary>
/// Extends an edge both ways, for as long as closing the road does much the same to the same traffic.
/// </summary>
/// <remarks>
/// The line steps from anchor to anchor: edges whose closure is like that of the anchor before. Between two of them it
/// may cross a short gap in which closures do less, such as a roundabout or a village with a back street. It ends on an
/// anchor, so no gap dangles.
/// </remarks>
internal sealed class LineGrowth(OpenRoads roads, CycleLabels cycles, EdgeClaims claims)
{
    private const int MostGapEdges = 12;

    /// <summary>Of two-way road. A divided road offers no choice, however long it is.</summary>
    private const double MostGapMetres = 1000;

    /// <summary>Where there is no way round, damage changes only with the trips that start or end on the way.</summary>
    private const double AlikeWithoutChoice = 0.75;

    /// <summary>Into a dead end, the line follows the main stem until that forks into branches of like size.</summary>
    private const double AlikeInDeadEnd = 0.6;

    /// <summary>A junction that changes the damage and the traffic so little offers no choice worth having.</summary>
    private const double AlikeAtJunction = 0.9;

    /// <summary>So close a match shows that the same trips are hit, even beyond a gap or among other traffic.</summary>
    private const double AlikeAnywhere = 0.98;

    /// <summary>The worst edge's figures cannot stand for an anchor with less than this share of its damage.</summary>
    private const double LeastShareOfWorst = 0.25;

    /// <summary>A road ends where it meets one with so many times its traffic.</summary>
    private const double BusierRoad = 1.5;

    private readonly HashSet<int> _passed = [];

    /// <summary>Claims the line. It runs the way of a one-way edge, and otherwise from its worse end.</summary>
    public RoadLine From(int worst)
    {
        int start = roads.Start(worst);
        int end = roads.End(worst);
        _passed.UnionWith([start, end]);
        var ahead = start == end ? [] : Extend(worst, end);
        bool isRing = start == end || (ahead is [.., var last] && last.Node == start);
        var behind = isRing ? [] : Extend(worst, start);
        behind.Reverse();

        int[] nodes = [.. behind.Select(step => step.Node), start, end, .. ahead.Select(step => step.Node)];
        int[] edges = [.. behind.Select(step => step.Edge), worst, .. ahead.Select(step => step.Edge)];
        foreach (int opposite in edges.SelectMany(roads.Opposites))
            claims.TryTake(opposite);
        if (!roads.IsOneWay(worst) && behind.Count > ahead.Count)
        {
            Array.Reverse(nodes);
            Array.Reverse(edges);
        }
        return new RoadLine(nodes, edges);
    }

    private static bool AreAlike(double one, double other, double share) =>
        Math.Min(one, other) >= share * Math.Max(one, other);

    private List<Step> Extend(int anchor, int node)
    {
        List<Step> steps = [];
        while (NextAnchor(anchor, node) is { } found)
        {
            bool closesRing = _passed.Contains(found.Node);
            foreach (var step in found.FromStart())
            {
                claims.TryTake(step.Edge);
                _passed.Add(step.Node);
                steps.Add(step);
            }
            if (closesRing)
                break;
            anchor = found.Edge;
            node = found.Node;
        }
        return steps;
    }

    /// <summary>The anchor that is fewest edges away, and of those the worst; null at the end of the road.</summary>
    private Step? NextAnchor(int anchor, int node)
    {
        HashSet<int> reached = [node];
        var steps = StepsFrom(node, before: null, anchor);
        for (int gap = 0; gap <= MostGapEdges && steps.Count > 0; gap++)
        {
            steps.RemoveAll(step => reached.Contains(step.Node));
            var anchors = steps.Where(step => Continues(anchor, step.Edge, isAdjacent: gap == 0));
            if (anchors.MaxBy(step => claims.DamageOf(step.Edge)) is { } found)
                return found;

            // The gap follows the traffic, where two ways are equally short.
            var onward = steps
                .OrderByDescending(step => claims.FlowOf(step.Edge))
                .Where(step => step.Metres <= MostGapMetres && !_passed.Contains(step.Node) && reached.Add(step.Node));
            steps = [.. onward.SelectMany(step => StepsFrom(step.Node, step, anchor))];
        }
        return null;
    }

    /// <summary>
    /// The free edges at a node with a good part of the anchor's traffic; none if a busier road passes.
    /// </summary>
    private List<Step> StepsFrom(int node, Step? before, int anchor)
    {
        List<Step> steps = [];
        foreach (var arc in roads.Touching[node])
        {
            if (IsWayBack(arc.Edge))
                continue;
            if (IsBusier(arc.Edge, anchor))
                return [];
            if (claims.FlowOf(arc.Edge) < EdgeClaims.BusyShare * claims.FlowOf(anchor) || !claims.IsFree(arc.Edge))
                continue;
            double metres = roads.IsOneWay(arc.Edge) ? 0 : roads.Metres(arc.Edge);
            steps.Add(new Step(arc.Edge, arc.Node, (before?.Metres ?? 0) + metres, before));
        }
        return steps;
    }

    /// <summary>Where two carriageways join, the road has the traffic of both and is no busier for that.</summary>
    private bool IsBusier(int edge, int anchor)
    {
        int carriageways = roads.IsOneWay(anchor) && !roads.IsOneWay(edge) ? 2 : 1;
        return claims.FlowOf(edge) > BusierRoad * carriageways * claims.FlowOf(anchor);
    }

    /// <summary>True for the other direction of an edge of the line.</summary>
    private bool IsWayBack(int edge) =>
        _passed.Contains(roads.Start(edge)) && _passed.Contains(roads.End(edge)) && roads.Opposites(edge).Count > 0;

    private bool Continues(int anchor, int edge, bool isAdjacent)
    {
        double before = claims.DamageOf(anchor);
        double damage = claims.DamageOf(edge);
        if (damage < LeastShareOfWorst * claims.WorstDamage)
            return false;
        if (LabelOf(anchor) == LabelOf(edge))
            return AreAlike(before, damage, LabelOf(edge) == CycleLabels.Bridge ? AlikeInDeadEnd : AlikeWithoutChoice);
        if (AreAlike(before, damage, AlikeAnywhere))
            return true;
        if (!isAdjacent)
            return false;

        // If each trip loses as much as before, the way round is of no use: it is barred, or leads the wrong way.
        if (AreAlike(before * claims.FlowOf(edge), damage * claims.FlowOf(anchor), AlikeAnywhere))
            return AreAlike(before, damage, AlikeWithoutChoice);
        return AreAlike(before, damage, AlikeAtJunction)
            && AreAlike(claims.FlowOf(anchor), claims.FlowOf(edge), AlikeAtJunction);
    }

    private ulong LabelOf(int edge) => cycles.Of(roads.Start(edge), roads.End(edge));

    /// <summary>An edge, the node that it leads to, and the two-way road since the last anchor.</summary>
    private sealed record Step(int Edge, int Node, double Metres, Step? Before)
    {
        public IEnumerable<Step> FromStart() => Before is null ? [this] : Before.FromStart().Append(this);
    }
}
