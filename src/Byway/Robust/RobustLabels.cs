using System.Runtime.CompilerServices;
using Byway.Graphs;
using Byway.Primitives;
using Byway.ShortestPaths;

namespace Byway.Robust;

/// <summary>Both optima of every node under one failure model.</summary>
internal sealed class RobustLabels
{
    /// <summary>How many nodes ahead a walk should <see cref="Prefetch"/>.</summary>
    public const int PrefetchLead = 24;

    private readonly FailureModel _failures;
    private readonly long _lastResortExcess;
    private readonly WorstCaseLabels _survivable;

    // Either a second set of labels, or, where that would be the first with some nodes struck out,
    // those nodes by position.
    private readonly WorstCaseLabels? _guaranteed;
    private readonly bool[]? _strandedAt;

    public RobustLabels(Workspace workspace, PreorderNetwork network, FailureModel failures, long lastResortExcess)
    {
        _failures = failures;
        _lastResortExcess = lastResortExcess;
        _survivable = new WorstCaseLabels(workspace, network, failures.Survivable, allowStranding: true);
        _strandedAt = failures.Unavoidable(network);
        if (_strandedAt is null)
            _guaranteed = new WorstCaseLabels(workspace, network, failures, allowStranding: false);
    }

    private TargetTree Tree => _failures.Tree;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public WorstCaseLabel Best(int node, bool allowStranding)
    {
        if (allowStranding || !Tree.Reaches(node))
            return _survivable[node];
        if (_guaranteed is null)
            return _strandedAt![Tree.Position(node)] ? WorstCaseLabel.None : _survivable[node];

        // A guarantee is no reason to cut through where one may not.
        return _guaranteed.Excess(node) < _lastResortExcess ? _guaranteed[node] : WorstCaseLabel.None;
    }

    /// <summary>
    /// Starts loading the node's row. It is stored by position, so a walk in order of node would wait for each.
    /// </summary>
    public void Prefetch(int node)
    {
        int position = Tree.Position(node);
        if (position < 0)
            return;
        _survivable.Prefetch(position);
        _guaranteed?.Prefetch(position);
        if (_strandedAt is not null)
            Cache.Prefetch(in _strandedAt[position]);
        _failures.Prefetch(position);
    }

    /// <summary>The shortest route whose worst case meets a finite deadline; null if there is none.</summary>
    /// <remarks>
    /// Whether an arc may be taken depends only on how early its tail is reached, so the shortest way to each node is
    /// the only one to keep. The labels tell exactly which nodes can still meet the deadline, so no other is entered.
    /// </remarks>
    public Route? ShortestWithin(Workspace workspace, int source, long deadline, bool allowStranding)
    {
        if (Best(source, allowStranding).Arrival > deadline)
            return null;
        long slack = Math.Min(deadline - Tree.Distance(source), _lastResortExcess - 1);
        var labels = allowStranding ? _survivable : _guaranteed ?? _survivable;
        var failures = allowStranding ? _failures.Survivable : _failures;
        var guide = new MeetingDeadline(workspace, failures, labels, slack, allowStranding);
        return new Route(Tree.Graph, source, GuidedSearch.Edges(workspace, Tree.Paths, source, guide)!);
    }

    private readonly struct MeetingDeadline(
        Workspace workspace,
        FailureModel failures,
        WorstCaseLabels labels,
        long slack,
        bool allowStranding
    ) : IGuide
    {
        public bool Allows(int tail, in Arc arc, long excessBefore, long excessAfter)
        {
            long onward = labels.Excess(arc.Node);
            if (onward == Ticks.Infinite || excessAfter + onward > slack)
                return false;
            long risk = failures.Risk(workspace, tail, arc.Edge, arc.Node);
            return risk == Ticks.Infinite ? allowStranding : excessBefore + risk <= slack;
        }

        public bool TreeServes(int node, long excess) => false;
    }
}
