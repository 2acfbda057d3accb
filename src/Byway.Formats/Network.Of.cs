namespace Byway.Formats;

// Networks that come from no file.
public sealed partial class Network
{
    /// <summary>A network whose <see cref="Graph"/> is this one. Nodes and edges go by their numbers, from 0.</summary>
    public static Network Of(Graph graph)
    {
        ArgumentNullException.ThrowIfNull(graph);
        return new Network(GraphData.Of(graph), new(), graph: graph);
    }
}
