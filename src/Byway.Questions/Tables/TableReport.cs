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
        if (
            starts.Listed is null
            && solved.Routes.CountSources() is var (reached, guaranteed, latest)
            && guaranteed < reached
        )
        {
            scene.Answer =
                $"{NodeTables.Reach(Trip, reached)}, "
                + $"and {reached - guaranteed:N0} of them can be cut off by a single closure.";
            scene.Remarks.Add($"With any closure that leaves a way on, all arrive within {Names.Length(latest)}.");
        }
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
        if (starts.Headline(Trip) is { } ofSources)
            return ofSources + Exposure(starts.Listed!);
        var (reached, guaranteed, latest) = solved.Routes.CountSources();
        string reach = $"{NodeTables.Reach(Trip, reached)}, at worst after {Names.Length(latest)}.";
        if (guaranteed == reached)
            return reach;
        return $"{reach} For {reached - guaranteed:N0} of them that leaves out closures after which no way remains.";
    }

    /// <summary>Which of the sources that get there can be cut off by one closure.</summary>
    private string Exposure(List<(string Name, int Node)> sources)
    {
        var reaching = sources.FindAll(source => starts.Tree.Reaches(source.Node));
        var exposed = reaching.FindAll(source => !solved.Routes.Row(source.Node).WorstCase.IsFinite);
        if (exposed.Count == 0)
            return "";
        if (exposed.Count == reaching.Count && exposed.Count > 1)
            return " Each of them can be cut off by a single closure.";
        string names = Prose.Some(exposed.Select(source => source.Name), exposed.Count);
        return $" {exposed.Count:N0} can be cut off by a single closure: {names}.";
    }
}
