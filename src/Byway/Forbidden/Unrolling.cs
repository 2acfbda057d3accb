using System.Runtime.InteropServices;

namespace Byway;

/// <summary>Builds a <see cref="StateGraph"/>, copying a node only for the histories that can reach it.</summary>
/// <remarks>
/// A history is a prefix of a ban, and a prefix ends at one node, so bans of total length L add at most L states. A list of
/// edges that can be driven both ways counts twice, and node bans and edge bans that overlap on parallel edges can add more.
/// Forbidding U-turns adds one for each arc that has a way back.
/// </remarks>
internal sealed class Unrolling
{
    private const int FreeToTurn = -1;

    private readonly Graph _graph;
    private readonly BanMatcher _matcher;
    private readonly bool _noUTurns;
    private readonly List<State> _states = [];
    private readonly Dictionary<State, int> _numbers = [];
    private readonly List<int> _released = [], _tails = [], _heads = [], _edges = [];
    private readonly List<long> _lengths = [];

    private Unrolling(Graph graph, bool noUTurns) => (_graph, _matcher, _noUTurns) = (graph, new BanMatcher(graph), noUTurns);

    public static StateGraph Build(Graph plain, IReadOnlyList<Ban> bans, bool noUTurns)
    {
        var unrolling = new Unrolling(plain, noUTurns);
        foreach (var ban in bans)
            unrolling._matcher.Add(ban);
        // Legal walks repeat edges, so weights that use all 60 bits must give up a digit.
        if (unrolling.Explore() >= Ticks.MaxTotal)
            return Build(plain.WithOneDecimalLess(), bans, noUTurns);

        int[] nodeOf = [.. unrolling._states.Select(state => state.History.IsDead ? -1 : state.Node)], edgeOf = [.. unrolling._edges];
        bool[]? noThrough = plain.NoThrough is { } zones ? [.. unrolling._states.Select(state => zones[state.Node])] : null;
        return new StateGraph
        {
            Plain = plain,
            Unrolled = new Graph(nodeOf.Length, edgeOf.Length, [.. unrolling._tails], [.. unrolling._heads], [.. unrolling._lengths], null, plain.Scale, noThrough),
            Bans = bans,
            NoUTurns = noUTurns,
            NodeOf = nodeOf,
            EdgeOf = edgeOf,
            Released = [.. unrolling._released],
            StatesOf = new Groups(plain.NodeCount, nodeOf),
            CopiesOf = new Groups(plain.EdgeCount, edgeOf),
        };
    }

    /// <summary>Returns a bound on the length of any shortest walk, which leaves each state once at most.</summary>
    private Int128 Explore()
    {
        for (int node = 0; node < _graph.NodeCount; node++)
            _states.Add(new State(node, _matcher.At(node), FreeToTurn));
        Int128 longestWalk = 0;
        for (int number = 0; number < _states.Count; number++)
        {
            var state = _states[number];
            _released.Add(state.CameBy == FreeToTurn ? number : NumberOf(state with { CameBy = FreeToTurn }));
            long longestArc = 0;
            foreach (var arc in state.History.IsDead ? default : _graph.Out[state.Node])
            {
                var history = _matcher.After(state.History, state.Node, arc.Edge, arc.Node);
                if (history.IsDead || (state.CameBy != FreeToTurn && TurnsRound(state.CameBy, state.Node, arc)))
                    continue;
                _tails.Add(number);
                _heads.Add(NumberOf(new State(arc.Node, history, _noUTurns && HasWayBack(state.Node, arc) ? arc.Edge : FreeToTurn)));
                _edges.Add(arc.Edge);
                _lengths.Add(arc.Length);
                longestArc = Math.Max(longestArc, Math.Abs(arc.Length));
            }
            longestWalk += longestArc;
            if (_states.Count > Graph.MaxNodes || _edges.Count > Graph.MaxEdges)
                throw new BywayException($"With its restrictions the network passes the limit of {Graph.MaxNodes} nodes or {Graph.MaxEdges} edges.");
        }
        return longestWalk;
    }

    private int NumberOf(State state)
    {
        if (state == _states[state.Node])
            return state.Node;
        ref int number = ref CollectionsMarshal.GetValueRefOrAddDefault(_numbers, state, out bool known);
        if (!known)
        {
            number = _states.Count;
            _states.Add(state);
        }
        return number;
    }

    /// <summary>The same road is the same edge or, where each direction is an edge of its own, a one-way edge straight back.</summary>
    private bool TurnsRound(int cameBy, int node, in Arc next) =>
        next.Node != node && next.Node == _graph.Opposite(cameBy, node)
        && (next.Edge == cameBy || (_graph.LengthFrom(cameBy, node) == Ticks.Infinite && _graph.LengthFrom(next.Edge, next.Node) == Ticks.Infinite));

    private bool HasWayBack(int tail, in Arc arc)
    {
        // Seen from the tail, the way back is an incoming arc. The shorter list is the one to read.
        bool atHead = _graph.Out[arc.Node].Length <= _graph.In[tail].Length;
        foreach (var back in atHead ? _graph.Out[arc.Node] : _graph.In[tail])
        {
            if ((atHead || back.Node == arc.Node) && TurnsRound(arc.Edge, arc.Node, atHead ? back : new Arc(tail, back.Edge, back.Length)))
                return true;
        }
        return false;
    }

    private readonly record struct State(int Node, History History, int CameBy);
}
