using Byway.Detours;
using Byway.Forbidden;
using Byway.Graphs;
using Byway.Primitives;
using Byway.ShortestPaths;

namespace Byway.Robust;

/// <summary>The costs of failures on the whole tree, and what each arc that a route may take risks.</summary>
/// <remarks>Label setting knows edges, nodes and bans only through this.</remarks>
internal abstract class FailureModel(TargetTree tree) : FailureCosts(tree.Paths)
{
    public TargetTree Tree { get; } = tree;

    /// <summary>Per position, the <see cref="Risk"/> of its tree edge.</summary>
    public abstract long[] TreeRisk { get; }

    /// <summary>How the detours were found.</summary>
    public abstract DetourMethod Method { get; }

    /// <summary>True if the risk of every other arc is zero.</summary>
    public virtual bool OnlyTreeEdgesCost => false;

    /// <summary>The same, where a failure that strands hides no other of its arc.</summary>
    public virtual FailureModel Survivable => this;

    /// <summary>The model of failures that are found on arrival, for a question that needs no labels.</summary>
    public static FailureModel OnArrival(
        Workspace workspace,
        LegalScenario scenario,
        TargetTree tree,
        FailureKind failing,
        Risks risks
    )
    {
        if (scenario.States is not null || risks.HasGroups)
        {
            var failures = new StateFailures(tree, scenario.States, failing, risks);
            return new RestrictedFailures(failures, ClosureNotice.OnArrival);
        }
        using var network = new PreorderNetwork(workspace, tree);
        var detours = new TreeDetours(workspace, network, DetourMethod.Auto);
        if (failing == FailureKind.Node)
            return new NodeFailures(workspace, detours);
        return new EdgeFailures(detours, risks.SafeEdges);
    }

    /// <summary>
    /// The greatest excess that a traveller can be left with by a failure learnt of on taking this arc.
    /// </summary>
    public long Risk(Workspace workspace, int tail, int edge, int head) =>
        edge == Tree.Labels[tail].Edge ? TreeRisk[Tree.Position(tail)] : RiskOffTree(workspace, tail, edge, head);

    /// <summary>The first edge of a shortest detour from where the failure is met; -1 if there is none.</summary>
    public virtual int BackupEdge(Workspace workspace, int tail, int failure) =>
        Strands(workspace, tail, failure) ? -1 : Detour(workspace, tail, failure)[0];

    /// <summary>
    /// Per position, whether every route from there has a failure that strands. Null unless those failures are
    /// the same for all of a node's routes, so that no choice of route can avoid one.
    /// </summary>
    public virtual bool[]? Unavoidable(PreorderNetwork network) => null;

    /// <summary>Starts loading what is known of the position's tree edge.</summary>
    public virtual void Prefetch(int position) => Cache.Prefetch(in TreeRisk[position]);

    protected abstract long RiskOffTree(Workspace workspace, int tail, int edge, int head);
}
