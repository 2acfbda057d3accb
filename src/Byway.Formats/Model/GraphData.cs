using Byway.Graphs;

namespace Byway.Formats;

/// <summary>A graph and its description as a reader would have found them in a file: a row for each edge.</summary>
internal static class GraphData
{
    public static NetworkData Of(Graph graph, NetworkDescription description)
    {
        var data = new NetworkData(description.Name ?? "the graph")
        {
            Format = "graph",
            Nodes = new NodeIds(first: 0, graph.NodeCount),
            FirstRowId = 0,
            KnownPartners = [],
            RowCount = graph.EdgeCount,
            NoThrough = graph.NoThrough,
            Direction = DirectionOf(graph),
            GivenRules = graph.States?.Rules,
            Attribution = description.Attribution,
        };
        data.Reserve(graph.EdgeCount);
        graph.From.CopyTo(data.From);
        graph.To.CopyTo(data.To);
        if (data.Direction == Direction.PerEdge)
            data.EdgeWays = WaysOf(graph);

        if (description.NodeIds is { } nodeIds)
            data.Nodes = new NodeIds(Distinct(nodeIds, graph.NodeCount, "node"));
        if (description.EdgeIds is { } edgeIds)
            data.EdgeIds = Distinct(edgeIds, graph.EdgeCount, "edge");
        AddGeometry(data, description);
        AddEdgeColumns(data, graph, description);
        AddNodeColumns(data, description);
        return data;
    }

    /// <summary>The directions in which an edge has a finite length.</summary>
    public static Ways OpenWays(Graph graph, int edge)
    {
        var there = graph.Forward[edge] < Ticks.Infinite ? Ways.Forward : Ways.None;
        bool leadsBack = !graph.Backward.IsEmpty && graph.Backward[edge] < Ticks.Infinite;
        return leadsBack ? there | Ways.Backward : there;
    }

    private static Direction DirectionOf(Graph graph)
    {
        if (!graph.Backward.ContainsAnyExcept(Ticks.Infinite))
            return Direction.Directed;
        return graph.Forward.SequenceEqual(graph.Backward) ? Direction.Undirected : Direction.PerEdge;
    }

    /// <summary>An edge that is closed both ways leads forward, so that its ends still name it.</summary>
    private static Ways[] WaysOf(Graph graph)
    {
        var ways = new Ways[graph.EdgeCount];
        for (int edge = 0; edge < ways.Length; edge++)
            ways[edge] = OpenWays(graph, edge) is not Ways.None and var open ? open : Ways.Forward;
        return ways;
    }

    private static TextSet Distinct(IReadOnlyList<string> ids, int count, string kind)
    {
        CheckCount(ids.Count, "ids", count, kind);
        var set = new TextSet();
        foreach (var (index, id) in ids.Index())
        {
            if (id is null)
                throw new ArgumentException($"The id of {kind} {index} is null.");
            if (set.Add(id.Encoded()) != index)
                throw new ArgumentException($"Two {kind}s have the id {id.Quoted()}.");
        }
        return set;
    }

    private static void AddGeometry(NetworkData data, NetworkDescription description)
    {
        if (description.Coordinates is { } places)
        {
            CheckCount(places.Count, "coordinates", data.Nodes.Count, "node");
            Point[] points = [.. places.Select(place => new Point(place.X, place.Y))];
            int outlier = Array.FindIndex(points, point => point.IsKnown && !point.CouldBeDegrees);
            if (description.CoordinatesAreDegrees == true && outlier >= 0)
            {
                throw new ArgumentException(
                    $"The coordinates of node {data.Nodes[outlier].Quoted()} are no longitude and latitude."
                );
            }
            data.Coordinates = new Coordinates(points, description.CoordinatesAreDegrees);
        }

        if (description.Shapes is not { } shapes)
            return;
        CheckCount(shapes.Count, "shapes", data.RowCount, "edge");
        if (data.Coordinates is null)
            throw new ArgumentException("The edges' shapes need the nodes' coordinates.");
        var lines = PackedLines.Of(shapes.Count, edge => shapes[edge]?.Select(point => new Point(point.X, point.Y)));
        if (!Array.TrueForAll(lines.Points, point => point.IsKnown))
            throw new ArgumentException("A shape has a point that is not finite.");
        data.ShapeOfRow = lines.Line;
    }

    private static void AddEdgeColumns(NetworkData data, Graph graph, NetworkDescription description)
    {
        string name = description.WeightName ?? "weight";
        string? unit = description.Unit;
        if (description.WeightName is not null)
            unit ??= description.EdgeColumns.FirstOrDefault(column => column.Name == name)?.Unit;
        data.DefaultWeight = data.Columns.Add(new GraphWeights(name, graph, Ways.Forward) { Unit = unit });
        if (data.Direction == Direction.PerEdge)
            data.Columns.Add(new GraphWeights("reverse_" + name, graph, Ways.Backward) { Unit = unit });

        string[] weightNames = [.. data.Columns.Select(column => column.Name)];
        foreach (var column in Checked(description.EdgeColumns, data.RowCount, "edge"))
        {
            if (!weightNames.Contains(column.Name))
                data.Columns.Add(column.Called(data.Columns.FreeName(column.Name)));
            else if (description.WeightName is null)
                data.Columns.Add(column.Called(data.Columns.FreeName("original_" + column.Name)));
        }
        data.EdgeNames = data.Columns.FindAny("name", "street", "road", "label");
    }

    private static void AddNodeColumns(NetworkData data, NetworkDescription description)
    {
        foreach (var column in Checked(description.NodeColumns, data.Nodes.Count, "node"))
            data.NodeColumns.Add(column.Called(column.Name));
        data.NodeLabels = data.NodeColumns.FindAny("label", "name");
    }

    private static IReadOnlyList<NetworkColumn> Checked(IReadOnlyList<NetworkColumn> columns, int count, string kind)
    {
        var names = new HashSet<string>();
        foreach (var column in columns)
        {
            CheckCount(column.Count, $"values in column {column.Name.Quoted()}", count, kind);
            if (!names.Add(column.Name))
                throw new ArgumentException($"Two columns of the {kind}s are called {column.Name.Quoted()}.");
        }
        return columns;
    }

    private static void CheckCount(int given, string what, int count, string kind)
    {
        if (given != count)
            throw new ArgumentException($"There are {given} {what} for {count} {kind}s.");
    }
}

/// <summary>A graph's lengths in one direction.</summary>
internal sealed class GraphWeights(string name, Graph graph, Ways way) : Column(name)
{
    public static LengthColumn Lengths(Graph graph, Ways way) =>
        LengthColumn.Of(Enumerable.Range(0, graph.EdgeCount).Select(edge => LengthOf(graph, edge, way)));

    public override string Text(int row) => LengthOf(graph, row, way).ToString();

    public override bool Has(int row) => true;

    public override Reading Read(int row, out Length number)
    {
        number = LengthOf(graph, row, way);
        return Reading.Number;
    }

    private static Length LengthOf(Graph graph, int edge, Ways way) =>
        way == Ways.Forward ? graph.GetEdge(edge).Forward : graph.GetEdge(edge).Backward;
}
