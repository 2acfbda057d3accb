namespace Byway.Formats;

// Networks that come from no file.
public sealed partial class Network
{
    /// <summary>A network whose <see cref="Graph"/> is this one. Nodes and edges go by their numbers, from 0.</summary>
    public static Network Of(Graph graph) => Of(graph, new NetworkDescription());

    /// <summary>A network whose <see cref="Graph"/> is this one, with ids, coordinates, shapes and columns.</summary>
    /// <exception cref="ArgumentException">
    /// A list has the wrong length, an id or a column's name comes twice, or degrees are out of range.
    /// </exception>
    public static Network Of(Graph graph, NetworkDescription description)
    {
        ArgumentNullException.ThrowIfNull(graph);
        ArgumentNullException.ThrowIfNull(description);
        var data = GraphData.Of(graph, description);
        return new Network(data, new NetworkOptions { Weight = data.DefaultWeight!.Name }, graph: () => graph);
    }
}
