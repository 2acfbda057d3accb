namespace Byway.Questions;

/// <summary>The page of <c>table</c>: a row for each node, and each node's edge coloured by its worst case.</summary>
internal sealed class TableScene(Scene scene, RobustAnswers solved)
{
    private readonly Dictionary<int, RobustRow> _rows = solved.Routes.Rows().ToDictionary();

    private DisplayNames Names => solved.Trip.Names;

    /// <param name="sources">The nodes that get a row, with their names; null for all that reach a target.</param>
    public void Describe(List<(string Name, int Node)>? sources)
    {
        bool anyStrands = _rows.Values.Any(row => !row.WorstCase.IsFinite);
        string title = anyStrands ? "Worst case from each node, unless stranded" : "Worst case from each node";
        scene.Title = "Robust routing table";
        scene.TableTitle = sources is null ? "Nodes" : "Sources";
        scene.StartsChosen = false;
        scene.Remarks.Add(solved.Wording.Meaning);
        scene.Columns =
        [
            "Node",
            scene.WithUnit("Shortest"),
            "Worst case",
            "Unless stranded",
            "Delay",
            "Take edge",
            "Backup",
        ];
        scene.SortedBy = "Delay";
        scene.Chart = new Chart(
            "cloud",
            title,
            scene.WithUnit("Length of the shortest route"),
            scene.WithUnit("Worst case")
        );
        scene.Legend["route"] = "Route from the chosen node";
        scene.Legend["detour"] = "Detour for its worst closure";
        Shade(anyStrands);

        scene.MaxUnfolded *= solved.Trip.Graph.States is null ? ClosureRows.DetoursPerSearch : 1;
        scene.Sources.AddRange(sources ?? []);
        var listed = sources ?? _rows.Keys.Select(node => (Name: Names.Node(node), Node: node));
        var latestFirst = listed.OrderByDescending(entry =>
            _rows.TryGetValue(entry.Node, out var row) ? Delay(row) : Length.Infinite
        );
        scene.AddRows(
            latestFirst.Select(entry => Row(entry.Name, entry.Node, anyStrands)),
            sources?.Count ?? _rows.Count
        );
    }

    private void Shade(bool anyStrands)
    {
        var leaving = _rows.Values.Where(row => Taken(row) is not null).ToList();
        Shading By(string name, Func<RobustRow, Length> figure, string beyond = "", bool isSkewed = false) =>
            new(
                scene.WithUnit(name),
                leaving.ConvertAll(row => (Part.Edge(Taken(row)!.Value), figure(row).ToDouble())),
                beyond,
                isSkewed
            );

        scene.Shadings.Add(By("Worst case", row => row.WorstCase, "can be stranded"));
        scene.Shadings.Add(By("Delay in the worst case", Delay, isSkewed: true));
        if (!anyStrands)
            return;
        // Where most nodes can be stranded, a map of that alone would have one colour.
        bool mostStrand = 2 * leaving.Count(row => row.WorstCase.IsFinite) < leaving.Count;
        scene.Shadings.Insert(mostStrand ? 0 : 1, By("Worst case unless stranded", Arrival));
    }

    private SceneRow Row(string name, int node, bool anyStrands)
    {
        if (!_rows.TryGetValue(node, out var row))
        {
            Cell[] none = [name, "no route", "no route", default, "no route", default, default];
            return new(none, $"There is no route from {name}.") { Place = [Part.Node(node)] };
        }
        Cell[] cells =
        [
            name,
            row.Distance,
            Scene.Or(row.WorstCase, "stranded"),
            Cell.If(anyStrands, Arrival(row)),
            Delay(row),
            Names.EdgeId(Taken(row)),
            Cell.If(Taken(row) == row.NextEdge, Names.EdgeId(row.BackupEdge)),
        ];
        string worst = Names.Length(Arrival(row)) + (row.WorstCase.IsFinite ? "" : " unless stranded");
        string caption =
            $"From {name} the shortest route takes {Names.Length(row.Distance)}, and the best worst case is {worst}.";
        return new(cells, caption)
        {
            Place = [Part.Node(node)],
            Point = (row.Distance, Arrival(row)),
            Unfold = Taken(row) is null
                ? null
                : () => ClosureRows.WithWorstClosure(scene, RouteFrom(node), solved.Routes.Failing),
        };
    }

    /// <summary>
    /// As <c>route</c> does, the page takes the guarantee where there is one, unless stranding is allowed.
    /// </summary>
    private bool IsGuaranteed(RobustRow row) => row.WorstCase.IsFinite && !solved.Trip.Options.AllowStranding;

    private Length Arrival(RobustRow row) => IsGuaranteed(row) ? row.WorstCase : row.WorstSurvivable;

    private int? Taken(RobustRow row) => IsGuaranteed(row) ? row.GuaranteedEdge : row.NextEdge;

    private Length Delay(RobustRow row) => Names.Difference(Arrival(row), row.Distance);

    /// <summary>
    /// The table's own route, unless forbidden subpaths make a row hold only for a trip that starts there.
    /// </summary>
    private RobustRoute RouteFrom(int source)
    {
        var graph = solved.Trip.Graph;
        if (graph.States is not null)
            return solved.Routes.From(source);
        // With notice at the last exit, a route that is guaranteed may pass nodes from which none is.
        bool guaranteed = IsGuaranteed(_rows[source]) && !solved.Wording.IsAtLastExit;
        var edges = new List<int>();
        int node = source;
        while ((guaranteed ? _rows[node].GuaranteedEdge : _rows[node].NextEdge) is { } edge)
        {
            edges.Add(edge);
            node = graph.Opposite(edge, node);
        }
        return solved.Routes.Along(source, edges);
    }
}
