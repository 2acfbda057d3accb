using System.Runtime.CompilerServices;
using Byway.Graphs;
using Byway.ShortestPaths;

namespace Byway.Replacements.Ranking;

/// <summary>An arc that is not in the tree, by the positions of its ends.</summary>
internal readonly record struct Sidetrack(long Excess, int Tail, int Head, int Part);

/// <summary>
/// One destination's tree with the demand on it, laid out by preorder position.
/// It is filled again for each destination.
/// </summary>
/// <remarks>
/// A subtree is then one stretch of every array: its nodes, its origins, and the sidetracks that leave or enter its
/// nodes. Under traffic rules it is a forest, with a root for each state of the destination.
/// </remarks>
internal sealed class LoadedTree(Workspace workspace, LegalScenario scenario, FailureUnits units)
{
    private readonly PathTree _paths = new(workspace.Graph.NodeCount);
    private readonly Subtree[] _subtrees = new Subtree[workspace.Graph.NodeCount];
    private readonly long[] _amountAt = new long[workspace.Graph.NodeCount];

    public int Destination { get; private set; }

    /// <summary>How many nodes reach the destination.</summary>
    public int Count { get; private set; }

    public int[] NodeAt { get; } = new int[workspace.Graph.NodeCount];

    /// <summary>Per position, and one more to end the last stretch.</summary>
    public Place[] Places { get; } = new Place[workspace.Graph.NodeCount + 1];

    public Origin[] Origins { get; } = new Origin[workspace.Graph.NodeCount + 1];

    /// <summary>By head.</summary>
    public Sidetrack[] Entering { get; } = new Sidetrack[workspace.Graph.Out.Arcs.Length];

    /// <summary>By tail, without those that only lead down the tail's own subtree.</summary>
    public Sidetrack[] Leaving { get; } = new Sidetrack[workspace.Graph.Out.Arcs.Length];

    /// <summary>The demand that has a route.</summary>
    public long Served => Origins[Places[Count].FirstOrigin].AmountBefore;

    /// <summary>The demand that starts in the position's subtree, and so takes its tree edge.</summary>
    public long FlowAt(int position) =>
        Origins[Places[Places[position].End].FirstOrigin].AmountBefore
        - Origins[Places[position].FirstOrigin].AmountBefore;

    /// <summary>Returns the demand that has no route even while nothing fails.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long Fill(int destination, IEnumerable<(int Origin, long Amount)> demands)
    {
        Destination = destination;
        int[] roots = scenario.Given.IsClosedNode(destination) ? [] : [.. scenario.StatesOf(destination)];
        _paths.GrowTowards(workspace, roots);
        Count = TargetTree.Number(_paths, _subtrees, NodeAt);
        long unserved = 0;
        long amountBefore = 0;
        _amountAt.AsSpan(0, Count).Clear();
        foreach (var (origin, amount) in demands)
        {
            if (_paths.Reaches(origin))
                _amountAt[_subtrees[origin].Start] += amount;
            else
                unserved += amount;
        }

        var labels = _paths.Labels;
        bool[]? noThrough = workspace.Graph.NoThrough;
        var incoming = workspace.Network.In;
        var outgoing = workspace.Network.Out;
        bool MayEnter(int node) => noThrough is null || !noThrough[node] || node == destination;
        var states = scenario.States;
        int PartOf(int copy, int head) =>
            states is null ? units.PartOfArc(copy, head) : units.PartOfArc(states.EdgeOf[copy], states.NodeOf[head]);
        int origins = 0;
        int entering = 0;
        int leaving = 0;
        for (int position = 0; position < Count; position++)
        {
            int node = NodeAt[position];
            var label = labels[node];
            var subtree = _subtrees[node];
            int part = label.Edge < 0 ? FailureUnits.None : PartOf(label.Edge, _paths.Parent[node]);
            Places[position] = new Place(subtree.End, part, origins, entering, leaving);
            if (_amountAt[position] > 0)
            {
                Origins[origins++] = new Origin(node, scenario.Real(label.Distance), _amountAt[position], amountBefore);
                amountBefore += _amountAt[position];
            }
            foreach (ref readonly var arc in MayEnter(node) ? incoming[node] : default)
            {
                if (arc.Edge != labels[arc.Node].Edge && arc.Node != node)
                {
                    long excess = arc.Length + label.Distance - labels[arc.Node].Distance;
                    int tail = _subtrees[arc.Node].Start;
                    Entering[entering++] = new Sidetrack(excess, tail, position, PartOf(arc.Edge, node));
                }
            }
            foreach (ref readonly var arc in outgoing[node])
            {
                int head = _subtrees[arc.Node].Start;
                if (arc.Edge != label.Edge && head >= 0 && !subtree.Holds(head) && MayEnter(arc.Node))
                {
                    long excess = arc.Length + labels[arc.Node].Distance - label.Distance;
                    Leaving[leaving++] = new Sidetrack(excess, position, head, PartOf(arc.Edge, arc.Node));
                }
            }
        }
        Places[Count] = new Place(Count, FailureUnits.None, origins, entering, leaving);
        Origins[origins] = new Origin(-1, 0, 0, amountBefore);
        return unserved;
    }

    /// <summary>
    /// A position: where its subtree ends, the part that its tree edge fails with,
    /// and where its stretch of each list starts.
    /// </summary>
    public readonly record struct Place(int End, int Part, int FirstOrigin, int FirstEntering, int FirstLeaving);

    public readonly record struct Origin(int Node, long Distance, long Amount, long AmountBefore);
}
