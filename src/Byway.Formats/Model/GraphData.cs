namespace Byway.Formats;

/// <summary>A graph as a reader would have found it in a file: a row for each edge.</summary>
internal static class GraphData
{
    public static NetworkData Of(Graph graph)
    {
        var data = new NetworkData("the graph")
        {
            Format = "graph",
            Nodes = new NodeIds(first: 0, graph.NodeCount),
            FirstRowId = 0,
            RowsAreEdges = true,
            RowCount = graph.EdgeCount,
            NoThrough = graph.NoThrough,
            Direction = DirectionOf(graph),
        };
        data.Reserve(graph.EdgeCount);
        graph.From.CopyTo(data.From);
        graph.To.CopyTo(data.To);
        data.DefaultWeight = data.Columns.Add(new WeightColumn("weight", graph, Ways.Forward));
        if (data.Direction == Direction.PerEdge)
        {
            data.EdgeWays = WaysOf(graph);
            data.Columns.Add(new WeightColumn("reverse_weight", graph, Ways.Backward));
        }
        return data;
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
        {
            if (graph.Backward[edge] == Ticks.Infinite)
                ways[edge] = Ways.Forward;
            else
                ways[edge] = graph.Forward[edge] == Ticks.Infinite ? Ways.Backward : Ways.Both;
        }
        return ways;
    }

    private sealed class WeightColumn(string name, Graph graph, Ways way) : Column(name)
    {
        public override string Text(int row) => LengthOf(row).ToString();

        public override bool Has(int row) => true;

        public override Reading Read(int row, out Length number)
        {
            number = LengthOf(row);
            return Reading.Number;
        }

        private Length LengthOf(int edge) =>
            graph.Scale.ToLength(way == Ways.Forward ? graph.Forward[edge] : graph.Backward[edge]);
    }
}
