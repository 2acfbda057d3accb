namespace Byway;

/// <summary>Shortest routes once several edges have failed, and which edges still can. One thread uses it at a time.</summary>
internal sealed class DamagedNetwork(Inquiry inquiry, FailureTiming timing)
{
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

    /// <summary>The node's distance without the failed edges and one more, or -1.</summary>
    public long Distance(int node, int[] failed, int edge = -1)
    {
        var guide = Avoid(failed, edge);
        return guide.TreeServes(node, 0) ? Tree.Distance(node) : Ticks.Add(Tree.Distance(node), GuidedSearch.Excess(Workspace, Tree.Paths, node, guide));
    }

    /// <summary>The route that a plain query would give with these edges closed; null if there is none.</summary>
    public Route? Shortest(int node, int[] failed) =>
        GuidedSearch.Edges(Workspace, Tree.Paths, node, Avoid(failed, -1)) is { } edges ? new Route(Tree.Graph, node, edges) : null;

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
        return new AvoidingAll(Tree.Subtrees, all, _cutOff.AsSpan(0, cuts));
    }

    private readonly ref struct AvoidingAll(Subtree[] subtrees, ReadOnlySpan<int> failed, ReadOnlySpan<Subtree> cutOff) : IGuide
    {
        private readonly ReadOnlySpan<int> _failed = failed;
        private readonly ReadOnlySpan<Subtree> _cutOff = cutOff;

        public bool Allows(int tail, in Arc arc, long excessBefore, long excessAfter) => !_failed.Contains(arc.Edge);

        public bool TreeServes(int node, long excess)
        {
            foreach (var subtree in _cutOff)
            {
                if (subtree.Holds(subtrees[node].Start))
                    return false;
            }
            return true;
        }
    }
}
