namespace Byway.Graphs;

/// <summary>One direction of an edge, as listed at one of its ends.</summary>
internal readonly struct Arc(int node, int edge, long length)
{
    /// <summary>The other end: the head in a list of outgoing arcs, the tail in a list of incoming ones.</summary>
    public readonly int Node = node;

    /// <summary>What fails. Several arcs may share it.</summary>
    public readonly int Edge = edge;

    public readonly long Length = length;
}
