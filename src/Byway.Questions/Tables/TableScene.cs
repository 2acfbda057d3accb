namespace Byway.Questions;

/// <summary>The page of <c>table</c>: a row for each node, and each node's edge coloured by its worst case.</summary>
internal sealed class TableScene(Scene scene, RobustAnswers solved)
{
    private const string CanBeCutOff = "can be cut off";

    private readonly Dictionary<int, RobustRow> _rows = solved.Routes.Rows().ToDictionary();

    private DisplayNames Names => scene.Trip.Names;

    /// <param name="sources">The nodes that get a row, with their names; null for all that reach a target.</param>
    public void Describe(List<(string Name, int Node)>? sources)
    {
        List<(string? Name, int Node)> listed = sources is null
            ? [.. _rows.Keys.Select(node => ((string?)null, node))]
            : [.. sources];
        int reaching = listed.Count(entry => _rows.ContainsKey(entry.Node));
        int exposed = listed.Count(entry => CanStrand(entry.Node));
        scene.Title = "Robust routing table";
        scene.StartsChosen = false;
        scene.Notes.Add(solved.Wording.Meaning);
        scene.Figures.Add((sources is null ? "Nodes with a route" : "Sources with a route", $"{reaching:N0}"));
        scene.Figures.Add(("One closure can cut off", $"{exposed:N0}"));
        scene.Legend["route"] = "Route from the chosen node";
        scene.Legend["section"] = "No way round";
        scene.Legend["closure"] = "Its worst closure";
        scene.Legend["detour"] = "Detour";
        scene.MaxUnfolded *= solved.Trip.Graph.States is null ? ClosureRows.DetoursPerSearch : 1;
        Shade();
        if (sources is not null)
            MarkSources(sources);

        var latestFirst = listed
            .OrderByDescending(entry => _rows.TryGetValue(entry.Node, out var row) ? Delay(row) : Length.Infinite)
            .ToList();
        if (sources is not null)
        {
            Add("Sources", latestFirst);
            return;
        }
        Add("Can be cut off", latestFirst.FindAll(entry => CanStrand(entry.Node)));
        Add(exposed > 0 ? "Always get there" : "Nodes", latestFirst.FindAll(entry => !CanStrand(entry.Node)));
    }

    private void Add(string title, List<(string? Name, int Node)> listed)
    {
        bool anyStrands = listed.Exists(entry => CanStrand(entry.Node));
        var rows = listed.Select(entry => Row(entry.Name ?? Names.Node(entry.Node), entry.Node, anyStrands));
        scene.Add(Table(title, anyStrands), rows, listed.Count);
    }

    private SceneTable Table(string title, bool anyStrands)
    {
        SceneColumn[] columns =
        [
            SceneColumn.Text("From"),
            SceneColumn.Hidden("Node"),
            SceneColumn.Length("Shortest"),
            SceneColumn.Length("Worst case"),
            SceneColumn.Length("Unless cut off"),
            SceneColumn.Length("Delay"),
            SceneColumn.Hidden("Take edge"),
            SceneColumn.Hidden("Backup"),
        ];
        string worst = anyStrands ? "Unless cut off" : "Worst case";
        var chart = new Chart("cloud", "The worst case from each node", "Shortest route", worst);
        return new SceneTable(title, columns)
        {
            Measure = "Delay",
            // On streets, the directions need the room.
            Chart = Names.Directions is null ? chart : null,
            IsOfPlaces = true,
            Hint = "Choose a row, or click on a road, to see the route from there and its worst closure.",
        };
    }

    private bool CanStrand(int node) => _rows.TryGetValue(node, out var row) && !row.WorstCase.IsFinite;

    private void MarkSources(List<(string Name, int Node)> sources)
    {
        foreach (var (name, node) in sources)
        {
            bool isSafe = _rows.ContainsKey(node) && !CanStrand(node);
            scene.Spots.Add(new Spot(isSafe ? "fine" : "cut", node, name));
            scene.Legend[isSafe ? "fine" : "cut"] = isSafe ? "Source" : $"Source that is or {CanBeCutOff}";
        }
    }

    private void Shade()
    {
        var leaving = _rows.Values.Where(row => Taken(row) is not null).ToList();
        var (divisor, unit) = Amounts.UnitFor(leaving.Select(row => (Cell)Arrival(row)), Names.Unit);
        Shading By(string name, Func<RobustRow, Length> figure, string beyond = "", bool isSkewed = false) =>
            new(
                name,
                leaving.ConvertAll(row => (Part.Edge(Taken(row)!.Value), figure(row).ToDouble() / divisor)),
                beyond,
                isSkewed
            )
            {
                Unit = unit,
            };

        HashSet<int> safe = [.. solved.Trip.Options.SafeEdges];
        Length UnlessOnlyWay(RobustRow row) =>
            row is { WorstCase.IsFinite: false, BackupEdge: null } && !safe.Contains(row.NextEdge!.Value)
                ? Length.Infinite
                : Arrival(row);

        scene.Shadings.Add(By("Worst case", row => row.WorstCase, CanBeCutOff));
        scene.Shadings.Add(By("Delay in the worst case", Delay, isSkewed: true));
        int exposed = leaving.Count(row => !row.WorstCase.IsFinite);
        if (exposed == 0)
            return;
        // Where most nodes can be stranded, a map of that alone would have one colour.
        var survivable = By("Worst case unless cut off", UnlessOnlyWay, "cut off if this closes");
        scene.Shadings.Insert(2 * exposed > leaving.Count ? 0 : 1, survivable);
    }

    private SceneRow Row(string name, int node, bool anyStrands)
    {
        string id = Names.Network.NodeId(node);
        if (!_rows.TryGetValue(node, out var row))
        {
            Cell[] none = [name, id, "no route", "no route", default, "no route", default, default];
            return new(none, $"There is no route from {name}.") { Place = [Part.Node(node)], Keys = [id] };
        }
        string? taken = Names.EdgeId(Taken(row));
        string? backup = Taken(row) == row.NextEdge ? Names.EdgeId(row.BackupEdge) : null;
        Cell[] cells =
        [
            name,
            id,
            row.Distance,
            Scene.Or(row.WorstCase, "cut off"),
            Cell.If(anyStrands, Arrival(row)),
            Delay(row),
            taken,
            backup,
        ];
        string worst = row.WorstCase.IsFinite ? $", and the best worst case is {Names.Length(Arrival(row))}" : "";
        string caption = $"From {name} the shortest route takes {Names.Length(row.Distance)}{worst}.";
        if (taken is not null && Names.Directions is null)
            caption += backup is null ? $" Take edge {taken}." : $" Take edge {taken}, or if that is closed {backup}.";
        return new(cells, caption)
        {
            Place = [Part.Node(node)],
            Reach = Taken(row) is { } edge ? [edge] : [],
            Keys = [id],
            Point = (row.Distance, Arrival(row)),
            Unfold = taken is null ? null : () => Unfold(node),
        };
    }

    private Drawing Unfold(int node)
    {
        var route = RouteFrom(node);
        int[] cutting = CanStrand(node) ? [.. route.StrandingPositions()] : [];
        if (cutting.Length == 0)
            return RouteScenes.WithWorstClosure(scene, solved, route);

        // Each unbroken stretch without a way round gets one mark, in its middle.
        var planned = route.Route!;
        var runs = cutting.Index().GroupBy(entry => entry.Item - entry.Index, entry => entry.Item).ToList();
        int[] marked = [.. runs.Select(run => run.ElementAt(run.Count() / 2))];
        bool isOfEdges = solved.Routes.Failing == FailureKind.Edge;
        var wording = new RobustWording(scene.Trip, solved.Routes);
        string Name(int position) =>
            Names.Directions is { } directions && isOfEdges && route.StrandingGroupAt(position) is null
                ? $"part of {directions.Road(planned.Edges[position], planned.Nodes[position])}"
                : wording.Stranding(route, position);

        Part[] Failing(int position) =>
            Closure.PartsAt(scene.Trip, planned, position, solved.Routes.Failing, route.StrandingGroupAt(position));

        List<string> closures = [.. marked.Select(Name).Distinct()];
        return new Drawing(("route", planned))
        {
            Closed = [.. marked.SelectMany(Failing)],
            Section = isOfEdges ? [.. cutting.Select(position => planned.Edges[position])] : [],
            Caption =
                $"It is cut off if {Prose.Some(closures, closures.Count, " or ")} is closed. "
                + $"With any closure that leaves a way on, it takes at most {Names.Length(Arrival(_rows[node]))}.",
            Way = new Way("Route", planned),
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
