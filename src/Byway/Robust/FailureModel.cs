namespace Byway;

/// <summary>What it costs to find the way ahead closed, for each arc that a route may take.</summary>
/// <remarks>
/// An excess is how much longer the rest of the trip becomes than the tail's shortest route. It is infinite if the
/// failure strands, and zero if nothing can fail there. Label setting, deadlines and scoring know failures only through this.
/// </remarks>
internal abstract class FailureModel(TargetTree tree)
{
    public TargetTree Tree { get; } = tree;

    /// <summary>Per position, the excess of its tree edge.</summary>
    public abstract long[] TreeExcess { get; }

    /// <summary>How the detours were found.</summary>
    public abstract DetourMethod Method { get; }

    /// <summary>True if a failure that strands on a node's tree route lies on all its routes, and no other stranding one on any.</summary>
    public virtual bool StrandingIsUnavoidable => false;

    /// <summary>True if the excess of every other arc is zero.</summary>
    public virtual bool OnlyTreeEdgesCost => false;

    /// <exception cref="BywayException">The method or the kind of failure does not apply to this network.</exception>
    public static FailureModel For(Workspace workspace, LegalScenario scenario, PreorderNetwork network, FailureKind failing, DetourMethod method, int[] safeEdges)
    {
        if (!Enum.IsDefined(failing))
            throw new ArgumentOutOfRangeException(nameof(failing));
        if (scenario.States is not null && (failing == FailureKind.Node || method == DetourMethod.Contraction))
            throw new RestrictionsNotHonouredException();
        var detours = new TreeDetours(workspace, network, scenario.States is null ? method : DetourMethod.Subtree);
        return scenario.States is { } states ? new RestrictedFailures(workspace, detours, states, safeEdges)
            : failing == FailureKind.Node ? new NodeFailures(workspace, detours)
            : new EdgeFailures(detours, safeEdges);
    }

    public long Excess(Workspace workspace, int tail, int edge, int head) =>
        edge == Tree.Labels[tail].Edge ? TreeExcess[Tree.Position(tail)] : ExcessOffTree(workspace, tail, edge, head);

    public abstract bool CanFail(int edge, int head);

    /// <summary>The shortest route from the tail once the arc has failed; null if it strands.</summary>
    public abstract Route? Detour(Workspace workspace, int tail, int edge, int head);

    /// <summary>The first edge of a shortest detour; -1 if there is none.</summary>
    public virtual int BackupEdge(Workspace workspace, int tail, int edge, int head) => Detour(workspace, tail, edge, head)?.Edges[0] ?? -1;

    /// <summary>Starts loading what is known of the position's tree edge.</summary>
    public virtual void Prefetch(int position) => Cache.Prefetch(in TreeExcess[position]);

    protected abstract long ExcessOffTree(Workspace workspace, int tail, int edge, int head);

    protected Route? RouteAvoiding<TGuide>(Workspace workspace, int source, TGuide failure) where TGuide : IGuide =>
        GuidedSearch.Edges(workspace, Tree.Paths, source, failure) is { } edges ? new Route(Tree.Graph, source, edges) : null;
}

/// <summary>One edge fails. Only a node's own tree edge matters to it: any other leaves its shortest route whole.</summary>
internal sealed class EdgeFailures : FailureModel
{
    private readonly TreeDetours _detours;
    private readonly int[] _safeEdges;

    public EdgeFailures(TreeDetours detours, int[] safeEdges)
        : base(detours.Tree)
    {
        (_detours, _safeEdges) = (detours, safeEdges);
        TreeExcess = safeEdges.Length == 0 ? detours.Excess : [.. detours.Excess];
        foreach (int edge in safeEdges)
        {
            if (Tree.OwnerOf(edge) is >= 0 and int owner)
                TreeExcess[Tree.Position(owner)] = 0;
        }
    }

    public override long[] TreeExcess { get; }

    public override DetourMethod Method => _detours.Method;

    // With symmetry the edges that strand are the bridges, and a simple route crosses just those between it and the targets.
    public override bool StrandingIsUnavoidable => _detours.IsSymmetric;

    public override bool OnlyTreeEdgesCost => true;

    public override bool CanFail(int edge, int head) => Array.BinarySearch(_safeEdges, edge) < 0;

    public override Route? Detour(Workspace workspace, int tail, int edge, int head) =>
        edge == Tree.Labels[tail].Edge && _detours.ExcessOf(tail) == Ticks.Infinite ? null : RouteAvoiding(workspace, tail, new Avoiding(Tree, edge));

    public override int BackupEdge(Workspace workspace, int tail, int edge, int head) =>
        edge == Tree.Labels[tail].Edge ? _detours.FirstEdge(workspace.Network.Out, tail) : Tree.Labels[tail].Edge;

    public override void Prefetch(int position)
    {
        base.Prefetch(position);
        Cache.Prefetch(in _detours.Traces[position]);
    }

    protected override long ExcessOffTree(Workspace workspace, int tail, int edge, int head) => 0;
}
