namespace Byway.Cli;

/// <summary>The robust routing table: one row for each node that reaches the target.</summary>
internal sealed class TableReport(RobustAnswer answer) : TripReport(answer.Trip)
{
    // Counted here, so that the labels are found while solving.
    private readonly (int Reached, int Guaranteed) _counts = answer.Routes.CountSources();

    public RobustAnswer Answer => answer;

    public override Outcome Outcome => _counts.Reached > 0 ? Outcome.Optimal : Outcome.Unreachable;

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

    /// <summary>A point with the given properties, and the edges of the node's row.</summary>
    public void Draw(RouteMap map, int node, string[] columns, Cell[] cells)
    {
        map.AddRow("node", Part.Node(node), columns, cells);
        var row = answer.Routes.Row(node);
        int? guaranteed = answer.CountsStranding && row.GuaranteedEdge != row.NextEdge ? row.GuaranteedEdge : null;
        foreach (var (role, edge) in (ReadOnlySpan<(string, int?)>)[("backup", row.BackupEdge), ("next", row.NextEdge), ("guaranteed", guaranteed)])
        {
            if (edge is not null)
                map.AddEdge(role, edge.Value, node);
        }
    }

    protected override void Draw(RouteMap map)
    {
        var table = Table;
        foreach (var ((node, _), cells) in answer.Routes.Rows().Zip(table.Rows))
            Draw(map, node, table.Columns, cells);
    }

    protected override void Describe(Scene scene)
    {
        scene.Answer = Headline();
        new TableScene(scene, answer).Describe();
    }

    protected override void WriteAnswer(Page page)
    {
        page.Line(Headline());
        page.Line();
        page.Table(Words.Spoken(Table, "distance", "worst_case", "worst_survivable"));
    }

    private string Headline()
    {
        var (reached, guaranteed) = _counts;
        string reach = $"{reached:N0} of {Words.Count(Trip.Graph.NodeCount, "node")} reach {Trip.Destination}";
        if (reached == 0)
            return $"{reach}.";
        var latest = Enumerable.Range(0, Trip.Graph.NodeCount).Select(answer.Routes.BestSurvivable).Where(worst => worst.IsFinite).Max();
        string strandable = guaranteed == reached ? ""
            : $" For {reached - guaranteed:N0} of them that leaves out closures after which no way remains.";
        return $"{reach}, at worst after {Words.Length(latest)}.{strandable}";
    }
}
