namespace Byway.Cli;

/// <summary>A variant's best worst case from each node that reaches the target, with the first edge that achieves it.</summary>
internal sealed class VariantTableReport(Trip trip, TargetTree tree, string condition, Func<int, Length> worstCase, Func<int, int?> firstEdge) : TripReport(trip)
{
    public override Outcome Outcome => tree.Count > 0 ? Outcome.Optimal : Outcome.Unreachable;

    public override Table Table => new(["node", "distance", "worst_case", "guaranteed_edge"], Sources.Select(node => new Cell[]
    {
        Trip.Network.NodeId(node),
        Trip.Graph.Scale.ToLength(tree.Distance(node)),
        worstCase(node),
        Words.EdgeId(firstEdge(node)),
    }));

    private IEnumerable<int> Sources => Enumerable.Range(0, Trip.Graph.NodeCount).Where(tree.Reaches);

    public override void WriteJson(JsonOutput json) => json.Rows("rows", Table);

    protected override void WriteAnswer(Page page)
    {
        int reached = Sources.Count(), guaranteed = Sources.Count(node => worstCase(node).IsFinite);
        page.Line($"{reached:N0} of {Words.Count(Trip.Graph.NodeCount, "node")} reach {Trip.Destination}; {guaranteed:N0} of them for certain if {condition}.");
        page.Line();
        page.Table(Words.Spoken(Table, "distance", "worst_case"));
        if (guaranteed < reached)
            page.Line("Where the worst case is inf, some closure leaves no way on. --allow-stranding leaves such closures out.");
    }
}
