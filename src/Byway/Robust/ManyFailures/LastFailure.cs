using Byway.Detours;
using Byway.Graphs;
using Byway.Primitives;
using Byway.ShortestPaths;

namespace Byway.Robust.ManyFailures;

/// <summary>
/// The plain robust routes of the intact network, as answers for a traveller with one failure to come.
/// </summary>
internal sealed class LastFailure
{
    private const long Unknown = -1;

    private readonly DamagedNetwork _network;
    private readonly WorstCaseLabels _labels;
    private readonly long[] _reach;
    private readonly Stack<int> _route = [];

    public LastFailure(DamagedNetwork network)
    {
        var context = network.Context;
        var workspace = network.Workspace;
        var tree = network.Tree;
        using var preorder = new PreorderNetwork(workspace, tree);
        var failures = context.Legal.States is null
            ? new EdgeFailures(new TreeDetours(workspace, preorder, DetourMethod.Auto), context.SafeEdges)
            : FailureModel.OnArrival(
                workspace,
                context.Legal,
                tree,
                FailureKind.Edge,
                new Risks(context.Legal.Graph, context.SafeEdges)
            );
        _network = network;
        _labels = new WorstCaseLabels(workspace, preorder, failures, context.AllowStranding);
        _reach = LargeArray.Filled(tree.Graph.NodeCount, Unknown);
        foreach (int target in context.Scenario.Targets)
            _reach[target] = 0;
    }

    public long WorstCase(int node) => _labels[node].Arrival;

    /// <summary>The yes for a node whose worst case is finite. The detours of its route are kept from now on.</summary>
    public Verdict Yes(int source)
    {
        var tree = _network.Tree;
        int node = source;
        _route.Clear();
        for (; _reach[node] == Unknown; node = tree.Graph.Opposite(_labels[node].Edge, node))
            _route.Push(node);
        long reach = _reach[node];
        while (_route.TryPop(out node))
        {
            var detour = _network.Remaining(node, [], _network.EdgeOf(_labels[node].Edge));
            reach = Math.Max(reach, detour.Reach);
            _reach[node] = reach;
        }
        return new Verdict(true, WorstCase(source), _reach[source]);
    }
}
