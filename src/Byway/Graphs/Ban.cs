namespace Byway;

/// <summary>A subpath that no route may contain.</summary>
/// <param name="Items">Nodes, or edges.</param>
/// <param name="OfEdges">A ban by nodes covers all parallel edges; one by edges, only those named.</param>
/// <param name="Start">For edges, the node at which the first is entered; -1 for whichever way they can be driven.</param>
internal sealed record Ban(int[] Items, bool OfEdges, int Start = -1);
