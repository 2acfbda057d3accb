namespace Byway;

/// <summary>
/// A graph with forbidden subpaths, unrolled into a plain one. Its nodes are states: a node, with as much of the way there as
/// still matters. Its routes are exactly the legal walks, so every search works on it unchanged.
/// </summary>
/// <remarks>
/// State v is node v with no history, which is where a trip from v starts. Every edge here is a one-way copy of an original
/// edge, and a state's copies are in the originals' order, so the tie rule carries over.
/// </remarks>
internal sealed class StateGraph
{
    /// <summary>The original, without its bans.</summary>
    public required Graph Plain { get; init; }

    public required Graph Unrolled { get; init; }

    public required IReadOnlyList<Ban> Bans { get; init; }

    public required bool NoUTurns { get; init; }

    /// <summary>Per state; -1 for a node that is itself banned.</summary>
    public required int[] NodeOf { get; init; }

    /// <summary>Per copy.</summary>
    public required int[] EdgeOf { get; init; }

    /// <summary>Per state, the same state with turning round allowed, as it is on meeting a closure.</summary>
    public required int[] Released { get; init; }

    public required Groups StatesOf { get; init; }

    public required Groups CopiesOf { get; init; }

    public Route Lower(Route walk) => new(Plain, NodeOf[walk.Nodes[0]], [.. walk.Edges.Select(copy => EdgeOf[copy])]);

    /// <exception cref="EdgeException">The route contains a ban.</exception>
    public Route Lift(Route route)
    {
        var copies = new int[route.Edges.Length];
        for (int i = 0, state = route.Nodes[0]; i < copies.Length; state = Unrolled.To[copies[i++]])
        {
            copies[i] = -1;
            foreach (var arc in Unrolled.Out[state])
                copies[i] = EdgeOf[arc.Edge] == route.Edges[i] ? arc.Edge : copies[i];
            if (copies[i] < 0)
                throw new EdgeException(route.Edges[i], "taking it completes a forbidden manoeuvre");
        }
        return new Route(Unrolled, route.Nodes[0], copies);
    }
}
