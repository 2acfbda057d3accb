namespace Byway.Questions;

/// <summary>The robust routing table.</summary>
internal sealed class TableReport(RobustAnswers solved, Starts starts, Table table)
    : TripReport(solved.Trip, starts.Outcome)
{
    protected override void Draw(MapLayers map)
    {
        var grid = table.ToGrid();
        var nodes = starts.Listed?.Select(source => source.Node)
            ?? Enumerable.Range(0, starts.Count).Where(starts.Tree.Reaches);
        foreach (var (node, cells) in nodes.Zip(grid.Rows))
        {
            map.AddRow("node", Part.Node(node), grid.Columns, cells);
            var row = solved.Routes.Row(node);
            AddEdge("backup", row.BackupEdge, node);
            AddEdge("next", row.NextEdge, node);
            if (row.GuaranteedEdge != row.NextEdge)
                AddEdge("guaranteed", row.GuaranteedEdge, node);
        }

        void AddEdge(string role, int? edge, int node)
        {
            if (edge is not null)
                map.AddEdge(role, new Step(edge.Value, node));
        }
    }

    protected override void Describe(Scene scene)
    {
        scene.Answer = Headline();
        new TableScene(scene, solved).Describe(starts.Listed);
    }

    protected override void WriteAnswer(Summary summary)
    {
        summary.Line(Headline());
        summary.Line();
        summary.Table(Names.Spoken(table.ToGrid(), "distance", "worst_case", "worst_survivable"));
    }

    private string Headline()
    {
        if (starts.Headline() is { } ofSources)
            return ofSources;
        var (reached, guaranteed, latest) = solved.Routes.CountSources();
        string reach = $"{NodeTables.Reach(Trip, reached)}, at worst after {Names.Length(latest)}.";
        if (guaranteed == reached)
            return reach;
        return $"{reach} For {reached - guaranteed:N0} of them that leaves out closures after which no way remains.";
    }
}
