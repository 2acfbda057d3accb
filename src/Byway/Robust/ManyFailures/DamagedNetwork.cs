using System.Runtime.InteropServices;
using Byway.Graphs;
using Byway.Primitives;
using Byway.Robust.Plans;
using Byway.ShortestPaths;

namespace Byway.Robust.ManyFailures;

/// <summary>A shortest route's length, and its <see cref="Verdict.Reach"/>.</summary>
internal readonly record struct WayOn(long Length, long Reach);

/// <summary>
/// Shortest routes once several edges have failed, and which edges still can. One thread uses it at a time.
/// </summary>
/// <remarks>
/// Nodes and routes are the searched graph's. Edges that fail, or have been crossed, are the caller's.
/// </remarks>
internal sealed class DamagedNetwork(PlanContext context, FailureTiming timing)
{
    private readonly Dictionary<int, Detour> _detours = [];
    private readonly List<int> _detourEdges = [];

    // Per edge, the least distance of a node whose kept detour enters it from further out.
    private readonly Dictionary<int, long> _nearestUser = [];
    private readonly Trail _trail = new(context.Graph.NodeCount);

    // Per edge, how often it has been crossed, and on which leg first. Null if that protects nothing.
    private readonly (int Count, int Leg)[]? _crossings =
        timing == FailureTiming.Fixed ? new (int, int)[context.Legal.Graph.EdgeCount] : null;
    private readonly List<Subtree> _cutOff = [];
    private int[] _failed = [];

    public PlanContext Context { get; } = context;

    public TargetTree Tree { get; } = context.Tree;

    public Workspace Workspace { get; private set; } = null!;

    /// <summary>
    /// A trip with many detours can be several times as long as all edges together, so its sums are checked.
    /// </summary>
    public static long Sum(long a, long b)
    {
        const string TooLong =
            "With so many failures, a trip can be longer than the longest length that can be counted. "
            + "Use smaller weights.";
        if (a >= Ticks.Infinite || b >= Ticks.Infinite)
            return Ticks.Infinite;
        return a + b < Ticks.Infinite - 1 ? a + b : throw new BywayException(TooLong);
    }

    /// <summary>Starts a request, whatever state a cancelled one has left.</summary>
    public void Begin(Workspace workspace, IEnumerable<int> crossed)
    {
        Workspace = workspace;
        _crossings.AsSpan().Clear();
        foreach (int edge in crossed)
            Cross(edge, leg: -1, 1);
    }

    public int EdgeOf(int copy) => Context.EdgeOf(copy);

    /// <summary>Where a traveller goes on from after finding an edge closed at this node.</summary>
    public int Released(int node) => Context.Legal.Released(node);

    /// <summary>
    /// Counts a crossing of the edge, or with -1 takes it back. A leg's number is that of the failures before it.
    /// </summary>
    public void Cross(int edge, int leg, int times)
    {
        if (_crossings is null)
            return;
        ref var crossings = ref _crossings[edge];
        if (crossings.Count == 0)
            crossings.Leg = leg;
        crossings.Count += times;
    }

    /// <summary>As for a single failure, an edge that one leg crosses twice may fail at either crossing.</summary>
    public bool CanFail(int edge, int leg) =>
        !Context.IsSafe(edge) && (_crossings is null || _crossings[edge].Count == 0 || _crossings[edge].Leg == leg);

    /// <summary>The shortest way on from the node without the failed edges and one of its own, or -1.</summary>
    public WayOn Remaining(int node, int[] failed, int edge = -1) =>
        Known(node, failed, edge) ?? Search(edge < 0 ? node : Released(node), Avoid(failed, edge), edges: null);

    /// <summary>
    /// <see cref="Remaining"/>, where that is the node's tree route or its detour around its tree edge; otherwise null.
    /// </summary>
    /// <remarks>
    /// A trip meets the same edge after many different failures, few of which touch its detour.
    /// So those detours are kept.
    /// </remarks>
    public WayOn? Known(int node, int[] failed, int edge)
    {
        node = edge < 0 ? node : Released(node);
        bool isTreeEdge = edge >= 0 && Tree.Labels[node].Edge >= 0 && edge == EdgeOf(Tree.Labels[node].Edge);
        if (edge >= 0 && !isTreeEdge && IsOnTreeRoute(edge, node))
            return null;
        var way = isTreeEdge ? DetourOf(node) : new Detour(Tree.Distance(node), node, 0, 0);
        foreach (int earlier in way.Length < Ticks.Infinite ? failed : [])
        {
            var detourEdges = CollectionsMarshal.AsSpan(_detourEdges).Slice(way.FirstEdge, way.EdgeCount);
            if (IsOnTreeRoute(earlier, way.Landing) || detourEdges.Contains(earlier))
                return null;
        }
        return new WayOn(way.Length, Tree.Distance(node));
    }

    /// <summary>
    /// Nearer the targets than this, no node can enter a failed edge, nor has a kept detour that does.
    /// It can fall as detours are added.
    /// </summary>
    public long Undisturbed(int[] failed)
    {
        long nearest = Ticks.Infinite;
        foreach (int edge in failed)
        {
            nearest = Math.Min(nearest, _nearestUser.GetValueOrDefault(edge, nearest));
            foreach (int copy in Copies(in edge))
            {
                long Entry(int end) =>
                    Tree.Graph.LengthFrom(copy, end) < Ticks.Infinite ? Tree.Distance(end) : Ticks.Infinite;
                nearest = Math.Min(nearest, Math.Min(Entry(Tree.Graph.From[copy]), Entry(Tree.Graph.To[copy])));
            }
        }
        return nearest;
    }

    /// <summary>
    /// Whether no way leads from the node to a target without these edges, even if traffic rules are set aside.
    /// </summary>
    /// <remarks>A traveller who meets one of them may turn round, so the rules alone prove nothing.</remarks>
    public bool Separates(int node, int[] failed)
    {
        if (Remaining(node, failed).Length < Ticks.Infinite)
            return false;
        if (Context.Legal.States is null)
            return true;
        var given = Context.Legal.Given;
        var without = new QueryOptions
        {
            ClosedEdges = [.. given.ClosedEdges, .. failed],
            ClosedNodes = given.ClosedNodes,
        };
        return ShortestRoutes.BetweenAny(given.Graph, Context.Legal.NodeOf(node), given.Targets, without) is null;
    }

    /// <summary>The route that a plain query would give with these edges closed; null if there is none.</summary>
    public Route? Shortest(int node, int[] failed)
    {
        int[]? edges = GuidedSearch.Edges(Workspace, Tree.Paths, node, Avoid(failed, -1));
        return edges is null ? null : new Route(Tree.Graph, node, edges);
    }

    private Detour DetourOf(int node)
    {
        if (_detours.TryGetValue(node, out var detour))
            return detour;
        if (_detourEdges.Count + _detours.Count > Context.Limits.CachedDetourEdges)
        {
            _detours.Clear();
            _detourEdges.Clear();
        }
        int first = _detourEdges.Count;
        var way = Search(node, Avoid([], EdgeOf(Tree.Labels[node].Edge)), _detourEdges);
        detour = new Detour(way.Length, _trail.Landing, first, _detourEdges.Count - first);
        if (way.Length < Ticks.Infinite)
            NoteUser(node, detour);
        _detours[node] = detour;
        return detour;
    }

    /// <summary>Records the node as a user of the edges that its detour enters from further out.</summary>
    private void NoteUser(int node, Detour detour)
    {
        long distance = Tree.Distance(node);
        void Use(int edge) =>
            _nearestUser[edge] = Math.Min(_nearestUser.GetValueOrDefault(edge, Ticks.Infinite), distance);
        foreach (int edge in CollectionsMarshal.AsSpan(_detourEdges)[detour.FirstEdge..])
            Use(edge);
        for (int next = detour.Landing; Tree.Distance(next) > distance; next = Tree.Parent[next])
            Use(EdgeOf(Tree.Labels[next].Edge));
    }

    private ReadOnlySpan<int> Copies(ref readonly int edge) =>
        Context.Legal.States is { } states ? states.CopiesOf[edge] : new ReadOnlySpan<int>(in edge);

    private bool IsOnTreeRoute(int edge, int node)
    {
        foreach (int copy in Copies(in edge))
        {
            int top = Tree.OwnerOf(copy);
            if (top >= 0 && Tree.IsBelow(node, top))
                return true;
        }
        return false;
    }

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
            edges?.Add(EdgeOf(_trail.EdgeInto[node]));
        }
        return new WayOn(Tree.Distance(source) + excess, reach);
    }

    private AvoidingAll Avoid(int[] failed, int edge)
    {
        Workspace.Cancellation.ThrowIfCancellationRequested();
        if (_failed.Length <= failed.Length)
            _failed = new int[2 * (failed.Length + 1)];
        failed.CopyTo(_failed, 0);
        _failed[failed.Length] = edge;
        var all = _failed.AsSpan(0, failed.Length + (edge < 0 ? 0 : 1));
        _cutOff.Clear();
        foreach (int each in all)
        {
            foreach (int copy in Copies(in each))
            {
                int top = Tree.OwnerOf(copy);
                if (top >= 0)
                    _cutOff.Add(Tree.Subtrees[top]);
            }
        }
        return new AvoidingAll(Tree, Context.Legal.States?.EdgeOf, _trail, all, CollectionsMarshal.AsSpan(_cutOff));
    }

    /// <summary>A way round a tree edge: its edges as far as the node from which it follows the tree.</summary>
    private readonly record struct Detour(long Length, int Landing, int FirstEdge, int EdgeCount);

    /// <summary>
    /// What a guide notes, from which the route of a search can be read without following the tree to its end.
    /// </summary>
    private sealed class Trail(int nodeCount)
    {
        public readonly int[] EdgeInto = LargeArray.Uninitialized<int>(nodeCount);
        public int Landing;
        public long LandingExcess;
    }

    private readonly ref struct AvoidingAll(
        TargetTree tree,
        int[]? edgeOf,
        Trail trail,
        ReadOnlySpan<int> failed,
        ReadOnlySpan<Subtree> cutOff
    ) : IGuide
    {
        private readonly ReadOnlySpan<int> _failed = failed;
        private readonly ReadOnlySpan<Subtree> _cutOff = cutOff;

        // The search asks only about arcs that improve a label, so the last one allowed into a node is its best.
        public bool Allows(int tail, in Arc arc, long excessBefore, long excessAfter)
        {
            int entered = edgeOf?[arc.Edge] ?? arc.Edge;
            foreach (int edge in _failed)
            {
                if (edge == entered)
                    return false;
            }
            trail.EdgeInto[arc.Node] = arc.Edge;
            if (excessAfter < trail.LandingExcess && tree.IsTarget(arc.Node))
            {
                trail.Landing = arc.Node;
                trail.LandingExcess = excessAfter;
            }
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
