using Byway.Formats;
using Byway.Graphs;
using Byway.Questions;

namespace Byway.Native;

/// <summary>BYWAY_INFO: the catalog's <c>info</c>, with the arrays of the graph itself and of its file.</summary>
internal static class GraphFields
{
    public static readonly Question Question = new("info") { Takes = [Demands.Demand], Solve = Solve };

    public static Answer Of(SnappedPlace place) =>
        Result
            .Blank()
            .Add("node", Holds.Node, place.Node)
            .Add("metres", Holds.Number, place.Metres)
            .Add("cut_off", Holds.Truth, place.IsCutOff);

    private static Answer Solve(Request request)
    {
        var handle = ((HandleSubject)request.Subject!).Handle;
        var graph = handle.Graph;
        var edges = new Table<int>(request, Enumerable.Range(0, graph.EdgeCount))
            .AddIndices("from", Holds.Node, edge => graph.From[edge])
            .AddIndices("to", Holds.Node, edge => graph.To[edge])
            .AddTicks("weight", graph.Scale, edge => graph.Forward[edge], isWritten: false)
            .AddTicks("backward", graph.Scale, edge => graph.Backward.IsEmpty ? Ticks.Infinite : graph.Backward[edge])
            .AddIndices("part_of", Holds.Count, edge => handle.Division?.WholeOf(edge) ?? edge)
            .Add("share", Holds.Number, edge => handle.Division?.ShareOf(edge) ?? 1);
        var answer = InfoQuestion
            .Solve(request)
            .Offer("node_count", Holds.Count, graph.NodeCount)
            .Offer("edge_count", Holds.Count, graph.EdgeCount)
            .OfferColumns(edges)
            .Offer(edges.Columns.Single(column => column.Name == "weight"))
            .Offer("no_through", Holds.Nodes, graph.NoThroughNodes)
            .Offer("restricted", Holds.Truth, graph.States is not null)
            .OfferLazy("snapshot", Holds.Bytes, () => Snapshot.Take(graph))
            .OfferLazy("whole_snapshot", Holds.Bytes, () => Snapshot.TakeWhole(handle));
        return handle.Network is { } network ? AddFile(answer, handle, network) : answer;
    }

    private static Answer AddFile(Answer answer, GraphHandle handle, Network network)
    {
        var data = network.Data;
        var nodes = Enumerable.Range(0, network.NodeCount);
        var edges = Enumerable.Range(0, network.EdgeCount);
        var demands = answer.Request.Get(Demands.Demand) ?? data.Demands;
        var zones = ZonesOf(data);
        var shapes = new Lazy<PackedLines>(network.AllShapes);
        Formats.Column[] columns = [.. data.Columns];
        Formats.Column[] nodeColumns = [.. data.NodeColumns];
        return answer
            .Offer("weight_name", Holds.Text, handle.Weight?.Name)
            .Offer("node_id", Holds.Text, nodes, node => network.NodeId(node))
            .Offer("node_label", Holds.Text, nodes, node => network.NodeLabel(node))
            .Offer("x", Holds.Number, nodes, node => data.Coordinates?[node].X ?? double.NaN)
            .Offer("y", Holds.Number, nodes, node => data.Coordinates?[node].Y ?? double.NaN)
            .Offer("degrees", Holds.Truth, network.CoordinatesAreDegrees)
            .Offer("shape_starts", Holds.Count, Enumerable.Range(0, network.EdgeCount + 1), i => shapes.Value.Starts[i])
            .Offer("shape_points", Holds.Number, PairsOf(shapes), coordinate => coordinate)
            .Offer("attribution", Holds.Text, network.Attribution)
            .Offer("edge_id", Holds.Text, edges, edge => network.EdgeId(edge))
            .Offer("edge_name", Holds.Text, edges, edge => network.EdgeName(edge))
            .Offer("zone_id", Holds.Text, zones, zone => zone.Id)
            .Offer("zone_node", Holds.Count, zones, zone => zone.Node)
            .Offer("demand_from", Holds.Node, demands, demand => demand.From)
            .Offer("demand_to", Holds.Node, demands, demand => demand.To)
            .Offer("demand", Holds.Number, demands, demand => demand.Amount)
            .Offer(
                "columns",
                Holds.Answers,
                Parts.Of(columns, column => Of(column, data.RowCount, edges.Select(network.Edges.RowOf)))
            )
            .Offer(
                "node_columns",
                Holds.Answers,
                Parts.Of(nodeColumns, column => Of(column, network.NodeCount, nodes))
            );
    }

    private static IEnumerable<(string Id, int Node)> ZonesOf(NetworkData data)
    {
        foreach (var zone in ZoneNodes.Of(data)?.All ?? [])
            yield return zone;
    }

    private static IEnumerable<double> PairsOf(Lazy<PackedLines> shapes)
    {
        foreach (var point in shapes.Value.Points)
        {
            yield return point.X;
            yield return point.Y;
        }
    }

    private static Answer Of(Formats.Column column, int rowCount, IEnumerable<int> rows) =>
        Result
            .Blank()
            .Add("name", Holds.Text, column.Name)
            .Add("unit", Holds.Text, column.Unit)
            .AddLazy("numeric", Holds.Truth, () => column.IsNumeric(rowCount))
            .Offer("text", Holds.Text, rows, row => column.Text(row))
            .Offer("values", Holds.Number, rows, row =>
                Cell.If(column.Read(row, out var number) == Reading.Number, number)
            );
}
