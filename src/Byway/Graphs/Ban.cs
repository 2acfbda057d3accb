namespace Byway.Graphs;

/// <summary>A subpath that no route may contain, or only at a price.</summary>
/// <param name="Items">Nodes, or edges.</param>
/// <param name="OfEdges">A ban by nodes covers all parallel edges; one by edges, only those named.</param>
/// <param name="Start">
/// For edges, the node at which the first is entered; -1 for whichever way they can be driven.
/// </param>
internal sealed record Ban(int[] Items, bool OfEdges, int Start = -1)
{
    /// <summary>What driving it adds to a route's length. Only where that is infinite is it forbidden.</summary>
    public Length Penalty { get; init; } = Length.Infinite;

    /// <summary>True if, though its penalty is finite, a route contains it only where there is no other.</summary>
    public bool IsLastResort { get; init; }
}
