namespace Byway;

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
        var context = network.PlanContext;
        using var preorder = new PreorderNetwork(network.Workspace, network.Tree);
        FailureModel failures = context.Legal.States is null
            ? new EdgeFailures(new TreeDetours(network.Workspace, preorder, DetourMethod.Auto), context.SafeEdges)
            : FailureModel.OnArrival(
                network.Workspace,
                context.Legal,
                network.Tree,
                FailureKind.Edge,
                context.SafeEdges
            );
        _network = network;
        _labels = new WorstCaseLabels(network.Workspace, preorder, failures, context.AllowStranding);
        _reach = LargeArray.Filled(network.Tree.Graph.NodeCount, Unknown);
        foreach (int target in network.PlanContext.Scenario.Targets)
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
        for (long reach = _reach[node]; _route.TryPop(out node); )
        {
            _reach[node] = reach = Math.Max(
                reach,
                _network.Remaining(node, [], _network.EdgeOf(_labels[node].Edge)).Reach
            );
        }

        return new Verdict(true, WorstCase(source), _reach[source]);
    }
}
