using Byway.Formats;

namespace Byway.Native;

/// <summary>BYWAY_INFO: the graph itself, and what its file says.</summary>
internal static class Info
{
    public static Result Of(GraphHandle subject, Query query)
    {
        var graph = subject.Graph;
        int edges = graph.EdgeCount;
        var result = new Result()
            .Int("node_count", graph.NodeCount)
            .Int("edge_count", edges)
            .Ints("from", edges, edge => graph.From[edge], room => graph.From.CopyTo(room))
            .Ints("to", edges, edge => graph.To[edge], room => graph.To.CopyTo(room))
            .Lengths("weight", edges, edge => graph.GetEdge(edge).Forward, room => Doubles.FromTicks(graph.Forward, graph.Scale, room))
            .Lengths("backward", edges, edge => graph.GetEdge(edge).Backward)
            .Ints("no_through", [.. graph.NoThroughNodes])
            .Ints("part_of", edges, edge => subject.Division?.WholeOf(edge) ?? edge)
            .Doubles("share", edges, edge => subject.Division?.ShareOf(edge) ?? 1)
            .Flag("restricted", graph.States is not null)
            .Bytes("snapshot", () => Snapshot.Take(graph))
            .Bytes("whole_snapshot", () => Snapshot.TakeWhole(subject));
        return subject.Network is null && query.DemandFile is null ? result : AddFile(result, subject, query);
    }

    public static Result Of(SnappedPlace place) =>
        new Result().Int("node", place.Node).Length("metres", place.Metres).Flag("cut_off", place.IsCutOff);

    public static Result OfLosses(List<Message> losses) =>
        new Result().Texts("lost", losses.Count, i => losses[i].On(Surface.C));

    private static Result AddFile(Result result, GraphHandle subject, Query query)
    {
        var network = subject.File;
        var (data, nodes, edges) = (network.Data, network.NodeCount, network.EdgeCount);
        var demands = query.DemandFile is { } file ? network.Resolve(file) : data.Demands;
        var notes = network.Remarks.Select(note => note.On(Surface.C)).ToList();
        var zones = new Lazy<List<(string Id, int Node)>>(() => [.. ZoneNodes.Of(data)?.All ?? []]);
        Column[] columns = [.. data.Columns], nodeColumns = [.. data.NodeColumns];
        var shapes = new Lazy<PackedLines>(network.AllShapes);
        return result
            .Text("format", network.Format)
            .Flag("directed", network.IsDirected)
            .Texts("notes", notes.Count, i => notes[i])
            .Text("weight_name", subject.Weight?.Name)
            .Text("unit", subject.Weight?.Unit)
            .Texts("node_id", nodes, network.NodeId)
            .Texts("node_label", nodes, network.NodeLabel)
            .Doubles("x", nodes, node => data.Coordinates?[node].X ?? double.NaN)
            .Doubles("y", nodes, node => data.Coordinates?[node].Y ?? double.NaN)
            .Flag("degrees", network.CoordinatesAreDegrees)
            .Ints("shape_starts", edges + 1, edge => shapes.Value.Starts[edge])
            .Later("shape_points", () => Pairs(shapes.Value.Points))
            .Text("attribution", network.Attribution)
            .Texts("edge_id", edges, network.EdgeId)
            .Texts("edge_name", edges, network.EdgeName)
            .Later("zone_id", () => new Field(FieldType.Text, zones.Value.Count, i => zones.Value[i].Id))
            .Later("zone_node", () => new Result().Ints("nodes", zones.Value.Count, i => zones.Value[i].Node)["nodes"])
            .Ints("demand_from", demands.Count, i => demands[i].From)
            .Ints("demand_to", demands.Count, i => demands[i].To)
            .Lengths("demand", demands.Count, i => demands[i].Amount)
            .List("columns", columns.Length, i => Of(columns[i], data.RowCount, edges, network.Edges.RowOf))
            .List("node_columns", nodeColumns.Length, i => Of(nodeColumns[i], nodes, nodes, node => node));
    }

    private static Field Pairs(Point[] points) =>
        new Result().Doubles("pairs", 2 * points.Length, i => i % 2 == 0 ? points[i / 2].X : points[i / 2].Y)["pairs"];

    private static Result Of(Column column, int rows, int count, Func<int, int> rowOf) => new Result()
        .Text("name", column.Name)
        .Text("unit", column.Unit)
        .Flag("numeric", column.IsNumeric(rows))
        .Texts("text", count, i => column.Text(rowOf(i)))
        .Lengths("values", count, i => column.Read(rowOf(i), out var number) == Reading.Number ? number : (Length?)null);
}
