namespace Byway.Cli;

/// <summary>The report of <c>table</c>: a row for each node, and each node's edge coloured by its worst case.</summary>
internal sealed class TableScene(Scene scene, RobustAnswer answer)
{
    private readonly Dictionary<int, RobustRow> _rows = answer.Routes.Rows().ToDictionary();

    private Words Words => answer.Trip.Words;

    /// <param name="sources">The nodes that get a row, with their names; null for all that reach a target.</param>
    public void Describe(List<(string Name, int Node)>? sources = null)
    {
        (scene.Title, scene.TableTitle, scene.StartsChosen) = ("Robust routing table", sources is null ? "Nodes" : "Sources", false);
        scene.Remarks.Add(answer.Meaning);
        bool anyStrands = _rows.Values.Any(row => !WorstCase(row).IsFinite);
        scene.Columns = ["Node", scene.WithUnit("Shortest"), "Worst case", "Unless stranded", "Delay", "Take edge", "Backup"];
        scene.SortedBy = "Delay";
        scene.Chart = new Chart("cloud", anyStrands ? "Worst case from each node, unless stranded" : "Worst case from each node", scene.WithUnit("Length of the shortest route"), scene.WithUnit("Worst case"));
        (scene.Legend["route"], scene.Legend["detour"]) = ("Route from the chosen node", "Detour for its worst closure");

        var leaving = _rows.Values.Where(row => Taken(row) is not null).ToList();
        scene.Shadings.Add(new Shading(scene.WithUnit("Worst case"), leaving.ConvertAll(row => (Part.Edge(Taken(row)!.Value), WorstCase(row).ToDouble())), "can be stranded", IsSkewed: false));
        scene.Shadings.Add(new Shading(scene.WithUnit("Delay in the worst case"), leaving.ConvertAll(row => (Part.Edge(Taken(row)!.Value), Delay(row).ToDouble())), "", IsSkewed: true));
        if (anyStrands)
        {
            // Where most nodes can be stranded, a map of that alone would have one colour.
            int place = 2 * leaving.Count(row => WorstCase(row).IsFinite) < leaving.Count ? 0 : 1;
            scene.Shadings.Insert(place, new Shading(scene.WithUnit("Worst case unless stranded"), leaving.ConvertAll(row => (Part.Edge(Taken(row)!.Value), Arrival(row).ToDouble())), "", IsSkewed: false));
        }

        scene.MaxUnfolded *= answer.Trip.Graph.States is null ? ClosureRows.DetoursPerSearch : 1;
        scene.Sources.AddRange(sources ?? []);
        var listed = sources ?? _rows.Keys.Select(node => (Name: Words.Node(node), Node: node));
        scene.AddRows(
            listed.OrderByDescending(entry => _rows.TryGetValue(entry.Node, out var row) ? Delay(row) : Length.Infinite).Select(entry => Row(entry.Name, entry.Node, anyStrands)),
            sources?.Count ?? _rows.Count);
    }

    private SceneRow Row(string name, int node, bool anyStrands) => _rows.TryGetValue(node, out var row)
        ? Row(name, node, row, anyStrands)
        : new([name, "no route", "no route", default, "no route", default, default], $"There is no route from {name}.") { Place = [Part.Node(node)] };

    private SceneRow Row(string name, int node, RobustRow row, bool anyStrands) => new(
        [
            name, row.Distance, Scene.Or(WorstCase(row), "stranded"), anyStrands ? Arrival(row) : default(Cell), Delay(row),
            Words.EdgeId(Taken(row)), Taken(row) == row.NextEdge ? Words.EdgeId(row.BackupEdge) : null,
        ],
        $"From {name} the shortest route takes {Words.Length(row.Distance)}, and the best worst case is {Words.Length(Arrival(row))}{(WorstCase(row).IsFinite ? "" : " unless stranded")}.")
    {
        Place = [Part.Node(node)],
        Point = (row.Distance, Arrival(row)),
        Unfold = Taken(row) is null ? null : () => ClosureRows.WithWorstClosure(scene, answer, RouteFrom(node)),
    };

    private Length WorstCase(RobustRow row) => answer.CountsStranding ? row.WorstCase : row.WorstSurvivable;

    /// <summary>As <c>route</c> does, the page takes the guarantee where there is one, unless stranding is allowed.</summary>
    private bool IsGuaranteed(RobustRow row) => row.WorstCase.IsFinite && !answer.Trip.Options.AllowStranding;

    private Length Arrival(RobustRow row) => IsGuaranteed(row) ? row.WorstCase : row.WorstSurvivable;

    private int? Taken(RobustRow row) => IsGuaranteed(row) ? row.GuaranteedEdge : row.NextEdge;

    private Length Delay(RobustRow row) => Words.Difference(Arrival(row), row.Distance);

    /// <summary>The table's own route, unless forbidden subpaths make a row hold only for a trip that starts there.</summary>
    private RobustRoute RouteFrom(int source)
    {
        if (answer.Trip.Graph.States is not null)
            return answer.Routes.From(source);
        var edges = new List<int>();
        // With notice at the last exit, a route that is guaranteed may pass nodes from which none is.
        bool guaranteed = IsGuaranteed(_rows[source]) && !answer.IsAtLastExit;
        for (int node = source; (guaranteed ? _rows[node].GuaranteedEdge : _rows[node].NextEdge) is { } edge; node = answer.Trip.Graph.Opposite(edge, node))
            edges.Add(edge);
        return answer.Routes.Along(source, edges);
    }
}
