using Byway.Primitives;

namespace Byway.Graphs;

/// <summary>
/// A graph with traffic rules, unrolled into a plain one. Its nodes are states: a node, with as much of the way there
/// as still matters. Its routes are exactly the legal walks, so every search works on it unchanged.
/// </summary>
/// <remarks>
/// State v is node v with no history, which is where a trip from v starts. Every edge here is a one-way copy of an
/// original edge, and a state's copies are in the originals' order, so the tie rule carries over.
/// </remarks>
internal sealed class StateGraph
{
    /// <summary>The original, without its rules.</summary>
    public required Graph Plain { get; init; }

    /// <summary>A copy's length includes the penalty of the turn into it, and any <see cref="Surcharge"/>.</summary>
    public required Graph Unrolled { get; init; }

    public required TrafficRules Rules { get; init; }

    /// <summary>
    /// What a last resort adds to a copy: a power of two far above any route's real length. 0 if there is none.
    /// </summary>
    /// <remarks>
    /// So a shortest route has the fewest last resorts, and a sum splits into their count and a real length.
    /// </remarks>
    public required long Surcharge { get; init; }

    /// <summary>How many ticks the copies may gain in all, before a sum could overflow or reach a surcharge.</summary>
    public required long Room { get; init; }

    /// <summary>Per state; -1 for a node that is itself banned.</summary>
    public required int[] NodeOf { get; init; }

    /// <summary>Per copy.</summary>
    public required int[] EdgeOf { get; init; }

    /// <summary>Per state, the same state with turning round allowed, as it is on meeting a closure.</summary>
    public required int[] Released { get; init; }

    public required Groups StatesOf { get; init; }

    public required Groups CopiesOf { get; init; }

    /// <summary><see cref="Unrolled"/> with real lengths, in which a last resort is an arc like any other.</summary>
    public Graph WithoutSurcharges => field ??= Surcharge == 0 ? Unrolled : Unrolled.WithEachLength(Real);

    /// <summary>A length, or a difference of lengths, without its surcharges.</summary>
    public long Real(long ticks)
    {
        if (Surcharge == 0 || ticks >= Ticks.Infinite)
            return ticks;
        long half = Surcharge / 2;
        return ((ticks + half) & (Surcharge - 1)) - half;
    }

    /// <summary>The same states with a few other lengths; null if those leave no room.</summary>
    public StateGraph? With(IReadOnlyCollection<LengthChange> changes)
    {
        var plain = Plain.With(changes);
        var copies = new List<LengthChange>();
        long room = Room;
        foreach (int copy in changes.SelectMany(change => CopiesOf[change.Edge]))
        {
            int tail = NodeOf[Unrolled.From[copy]];
            long gain = plain.LengthFrom(EdgeOf[copy], tail) - Plain.LengthFrom(EdgeOf[copy], tail);
            room -= Math.Max(0, gain);
            if (room <= 0)
                return null;
            copies.Add(new LengthChange(copy, Unrolled.TicksOf(copy).Forward + gain, Ticks.Infinite));
        }
        return new StateGraph
        {
            Plain = plain,
            Unrolled = Unrolled.With(copies),
            Rules = Rules,
            Surcharge = Surcharge,
            Room = room,
            NodeOf = NodeOf,
            EdgeOf = EdgeOf,
            Released = Released,
            StatesOf = StatesOf,
            CopiesOf = CopiesOf,
        };
    }

    public Route Lower(Route walk) => Lower(walk.Nodes[0], walk.Edges.AsSpan());

    /// <summary>
    /// The caller's route for these copies. Where the traveller turns round at a closure, they need not join up.
    /// </summary>
    public Route Lower(int start, ReadOnlySpan<int> copies)
    {
        var edges = new int[copies.Length];
        var lengths = new long[copies.Length];
        for (int i = 0; i < copies.Length; i++)
        {
            edges[i] = EdgeOf[copies[i]];
            lengths[i] = Real(Unrolled.TicksOf(copies[i]).Forward);
        }
        return new Route(Plain, NodeOf[start], edges, lengths);
    }

    /// <summary>The copy of the edge that leaves the state; -1 if the rules forbid that.</summary>
    public int CopyFrom(int state, int edge)
    {
        foreach (var arc in Unrolled.Original.Out[state])
        {
            if (EdgeOf[arc.Edge] == edge)
                return arc.Edge;
        }
        return -1;
    }

    public bool Allows(Route route)
    {
        int state = route.Nodes[0];
        foreach (int edge in route.Edges)
        {
            int copy = CopyFrom(state, edge);
            if (copy < 0)
                return false;
            state = Unrolled.To[copy];
        }
        return true;
    }

    /// <exception cref="EdgeException">The route contains a ban.</exception>
    public Route Lift(Route route)
    {
        var copies = new int[route.Edges.Length];
        int state = route.Nodes[0];
        for (int i = 0; i < copies.Length; i++)
        {
            copies[i] = CopyFrom(state, route.Edges[i]);
            if (copies[i] < 0)
                throw new EdgeException(route.Edges[i], "taking it completes a forbidden manoeuvre");
            state = Unrolled.To[copies[i]];
        }
        return new Route(Unrolled, route.Nodes[0], copies);
    }
}
