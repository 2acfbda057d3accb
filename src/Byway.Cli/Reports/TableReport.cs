namespace Byway.Cli;

/// <summary>The robust routing table: one row for each node that reaches the target.</summary>
internal sealed class TableReport(RobustAnswer answer) : TripReport(answer.Trip)
{
    public override Outcome Outcome => answer.Routes.Rows().Any() ? Outcome.Optimal : Outcome.Unreachable;

    public override Table Table => new(
        ["node", "distance", "worst_case", "guaranteed_edge", "worst_survivable", "next_edge", "backup_edge"],
        answer.Routes.Rows().Select(line => new Cell[]
        {
            Trip.Network.NodeId(line.Node),
            line.Row.Distance,
            answer.CountsStranding ? line.Row.WorstCase : line.Row.WorstSurvivable,
            Words.EdgeId(answer.CountsStranding ? line.Row.GuaranteedEdge : line.Row.NextEdge),
            line.Row.WorstSurvivable,
            Words.EdgeId(line.Row.NextEdge),
            Words.EdgeId(line.Row.BackupEdge),
        }));

    public override void WriteJson(JsonOutput json) => json.Rows("rows", Table);

    protected override void WriteAnswer(Page page)
    {
        var (reached, guaranteed) = answer.Routes.CountSources();
        page.Line($"{reached:N0} of {Words.Count(Trip.Graph.NodeCount, "node")} reach {Trip.Destination}; {guaranteed:N0} of them by a route that no single closure can strand.");
        page.Line();
        page.Table(Table);
    }
}
