using Byway.Primitives;

namespace Byway;

/// <summary>
/// The network or the question has no meaningful answer. The message says why, and is fit to show to a user.
/// </summary>
public class BywayException : Exception
{
    internal BywayException(Message message, Exception? cause = null)
        : base(message.ToString(), cause) => Wording = message;

    /// <summary>The message, before its options are spelt.</summary>
    internal Message Wording { get; }

    /// <summary>
    /// For <see cref="AllPairs"/>, the position in the batch of the graph or matrix that was refused; otherwise null.
    /// </summary>
    public int? BatchIndex { get; internal set; }
}

/// <summary>One edge is the reason for a refusal.</summary>
public sealed class EdgeException : BywayException
{
    internal EdgeException(int edge, string reason)
        : base($"Edge {edge}: {reason}.")
    {
        Edge = edge;
        Reason = reason;
    }

    /// <summary>The edge's index.</summary>
    public int Edge { get; }

    /// <summary>The message without the index, for callers who have a better name for the edge.</summary>
    internal string Reason { get; }
}

/// <summary>Going round some cycle shortens a route without end, so no route is shortest.</summary>
public sealed class NegativeCycleException : BywayException
{
    internal NegativeCycleException(Route cycle)
        : base($"The network has a negative cycle of length {cycle.Length}, through nodes {FirstNodes(cycle)}.") =>
        Cycle = cycle;

    /// <summary>One such cycle. Its last node is its first.</summary>
    public Route Cycle { get; }

    private static string FirstNodes(Route cycle) => string.Join(", ", cycle.Nodes.Take(20));
}
