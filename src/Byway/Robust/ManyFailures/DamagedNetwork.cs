using System.Runtime.InteropServices;

namespace Byway;

/// <summary>A shortest route's length, and its <see cref="Verdict.Reach"/>.</summary>
internal readonly record struct WayOn(long Length, long Reach);

/// <summary>Shortest routes once several edges have failed, and which edges still can. One thread uses it at a time.</summary>
internal sealed class DamagedNetwork(Inquiry inquiry, FailureTiming timing)
{
    private readonly Dictionary<int, Detour> _detours = [];
    private readonly List<int> _detourEdges = [];

    // Per edge, the least distance of a node whose kept detour enters it from further out.
    private readonly Dictionary<int, long> _nearestUser = [];
    private readonly Trail _trail = new(inquiry.Graph.NodeCount);

    // Per edge, how often it has been crossed. Null if that protects nothing.
    private readonly int[]? _crossings = timing == FailureTiming.Fixed ? new int[inquiry.Graph.EdgeCount] : null;
    private Subtree[] _cutOff = [];
    private int[] _failed = [];

    public Inquiry Inquiry { get; } = inquiry;

    public TargetTree Tree { get; } = inquiry.Tree;

    public Workspace Workspace { get; private set; } = null!;

    /// <summary>A trip with many detours can be several times as long as all edges together, so its sums are checked.</summary>
    public static long Sum(long a, long b) => a >= Ticks.Infinite || b >= Ticks.Infinite ? Ticks.Infinite
        : a + b < Ticks.Infinite - 1 ? a + b
        : throw new BywayException("With so many failures, a trip can be longer than the longest length that can be counted. Use smaller weights.");

    /// <summary>Starts a request, whatever state a cancelled one has left.</summary>
    public void Begin(Workspace workspace, IEnumerable<int> crossed)
    {
        Workspace = workspace;
        _crossings.AsSpan().Clear();
        foreach (int edge in crossed)
            Cross(edge, 1);
    }

    /// <summary>Counts a crossing of the edge, or with -1 takes it back.</summary>
    public void Cross(int edge, int times) => _crossings?[edge] += times;

    public bool CanFail(int edge) => !Inquiry.IsSafe(edge) && (_crossings is null || _crossings[edge] == 0);

    /// <summary>The shortest way on from the node without the failed edges and one of its own, or -1.</summary>
    public WayOn Remaining(int node, int[] failed, int edge = -1) => Known(node, failed, edge) ?? Search(node, Avoid(failed, edge), edges: null);

    /// <summary><see cref="Remaining"/>, where that is the node's tree route or its detour around its tree edge; otherwise null.</summary>
    /// <remarks>A trip meets the same edge after many different failures, few of which touch its detour. So those detours are kept.</remarks>
    public WayOn? Known(int node, int[] failed, int edge)
    {
        var way = edge >= 0 && edge == Tree.Labels[node].Edge ? DetourOf(node) : new Detour(Tree.Distance(node), node, 0, 0);
        foreach (int earlier in way.Length < Ticks.Infinite ? failed : [])
        {
            if (IsOnTreeRoute(earlier, way.Landing) || CollectionsMarshal.AsSpan(_detourEdges).Slice(way.FirstEdge, way.EdgeCount).Contains(earlier))
                return null;
        }
        return new WayOn(way.Length, Tree.Distance(node));
    }

    /// <summary>Nearer the targets than this, no node can enter a failed edge, nor has a kept detour that does. It can fall as detours are added.</summary>
    public long Undisturbed(int[] failed)
    {
        long nearest = Ticks.Infinite;
        foreach (int edge in failed)
        {
            long Entry(int end) => Tree.Graph.LengthFrom(edge, end) < Ticks.Infinite ? Tree.Distance(end) : Ticks.Infinite;
            nearest = Math.Min(Math.Min(nearest, _nearestUser.GetValueOrDefault(edge, nearest)), Math.Min(Entry(Tree.Graph.From[edge]), Entry(Tree.Graph.To[edge])));
        }
        return nearest;
    }

    /// <summary>The route that a plain query would give with these edges closed; null if there is none.</summary>
    public Route? Shortest(int node, int[] failed) =>
        GuidedSearch.Edges(Workspace, Tree.Paths, node, Avoid(failed, -1)) is { } edges ? new Route(Tree.Graph, node, edges) : null;

    private Detour DetourOf(int node)
    {
        if (_detours.TryGetValue(node, out var detour))
            return detour;
        if (_detourEdges.Count + _detours.Count > Inquiry.Limits.CachedDetourEdges)
        {
            _detours.Clear();
            _detourEdges.Clear();
        }
        int first = _detourEdges.Count;
        var way = Search(node, Avoid([], Tree.Labels[node].Edge), _detourEdges);
        detour = new Detour(way.Length, _trail.Landing, first, _detourEdges.Count - first);
        if (way.Length == Ticks.Infinite)
            return _detours[node] = detour;
        void Use(int edge) => _nearestUser[edge] = Math.Min(_nearestUser.GetValueOrDefault(edge, Ticks.Infinite), Tree.Distance(node));
        foreach (int edge in CollectionsMarshal.AsSpan(_detourEdges)[first..])
            Use(edge);
        for (int next = detour.Landing; Tree.Distance(next) > Tree.Distance(node); next = Tree.Parent[next])
            Use(Tree.Labels[next].Edge);
        return _detours[node] = detour;
    }

    private bool IsOnTreeRoute(int edge, int node) => Tree.OwnerOf(edge) is >= 0 and int top && Tree.IsBelow(node, top);

    private WayOn Search(int source, AvoidingAll guide, List<int>? edges)
    {
        _trail.LandingExcess = Ticks.Infinite;
        long excess = GuidedSearch.Excess(Workspace, Tree.Paths, source, guide);
        if (excess == Ticks.Infinite)
            return new WayOn(Ticks.Infinite, 0);
        long reach = Tree.Distance(source);
        for (int node = _trail.Landing; node != source; node = Tree.Graph.Opposite(_trail.EdgeInto[node], node))
        {
            reach = Math.Max(reach, Tree.Distance(node));
            edges?.Add(_trail.EdgeInto[node]);
        }
        return new WayOn(Tree.Distance(source) + excess, reach);
    }

    private AvoidingAll Avoid(int[] failed, int edge)
    {
        Workspace.Cancellation.ThrowIfCancellationRequested();
        if (_failed.Length <= failed.Length)
            (_failed, _cutOff) = (new int[2 * (failed.Length + 1)], new Subtree[2 * (failed.Length + 1)]);
        failed.CopyTo(_failed, 0);
        _failed[failed.Length] = edge;
        var all = _failed.AsSpan(0, failed.Length + (edge < 0 ? 0 : 1));
        int cuts = 0;
        foreach (int each in all)
        {
            if (Tree.OwnerOf(each) is >= 0 and int top)
                _cutOff[cuts++] = Tree.Subtrees[top];
        }
        return new AvoidingAll(Tree, _trail, all, _cutOff.AsSpan(0, cuts));
    }

    /// <summary>A way round a tree edge: its edges as far as the node from which it follows the tree.</summary>
    private readonly record struct Detour(long Length, int Landing, int FirstEdge, int EdgeCount);

    /// <summary>What a guide notes, from which the route of a search can be read without following the tree to its end.</summary>
    private sealed class Trail(int nodeCount)
    {
        public readonly int[] EdgeInto = LargeArray.Uninitialized<int>(nodeCount);
        public int Landing;
        public long LandingExcess;
    }

    private readonly ref struct AvoidingAll(TargetTree tree, Trail trail, ReadOnlySpan<int> failed, ReadOnlySpan<Subtree> cutOff) : IGuide
    {
        private readonly ReadOnlySpan<int> _failed = failed;
        private readonly ReadOnlySpan<Subtree> _cutOff = cutOff;

        // The search asks only about arcs that improve a label, so the last one allowed into a node is its best.
        public bool Allows(int tail, in Arc arc, long excessBefore, long excessAfter)
        {
            foreach (int edge in _failed)
            {
                if (edge == arc.Edge)
                    return false;
            }
            trail.EdgeInto[arc.Node] = arc.Edge;
            if (excessAfter < trail.LandingExcess && tree.IsTarget(arc.Node))
                (trail.Landing, trail.LandingExcess) = (arc.Node, excessAfter);
            return true;
        }

        public bool TreeServes(int node, long excess)
        {
            foreach (var subtree in _cutOff)
            {
                if (subtree.Holds(tree.Position(node)))
                    return false;
            }
            trail.Landing = node;
            return true;
        }
    }
}
