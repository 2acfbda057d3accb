using System.Numerics;
using System.Runtime.InteropServices;
using Byway.Graphs;
using Byway.Primitives;

namespace Byway.Forbidden;

/// <summary>Builds a <see cref="StateGraph"/>, copying a node only for the histories that can reach it.</summary>
/// <remarks>
/// A history is a prefix of a ban, and a prefix ends at one node, so bans of total length L add at most L states. A
/// list of edges that can be driven both ways counts twice, and node bans and edge bans that overlap on parallel edges
/// can add more. Forbidding U-turns adds one for each arc that has a way back, and local
/// edges double the states at their ends.
/// </remarks>
internal sealed class Unrolling
{
    private const int FreeToTurn = -1;

    /// <summary>
    /// Surcharges are sized for routes of up to so many edges. A route across a continent has ten thousand.
    /// </summary>
    private const int MostRouteEdges = 1 << 20;

    private readonly Graph _graph;
    private readonly TrafficRules _rules;
    private readonly BanMatcher _matcher;
    private readonly bool[] _isLocal;
    private readonly bool[] _hasLocalExit;
    private readonly List<State> _states;
    private readonly List<int> _released;
    private readonly List<int> _tails;
    private readonly List<int> _heads;
    private readonly List<int> _edges;
    private readonly List<int> _lastResorts = [];
    private readonly List<long> _lengths;

    // Most states have no history. They are numbered by their last arc, or their node, without hashing. 0 is none yet.
    private readonly int[] _numberByArc;
    private readonly int[] _numberByNode;
    private readonly Dictionary<State, int> _numbers = [];

    private Unrolling(Graph graph, TrafficRules rules)
    {
        _graph = graph;
        _rules = rules;
        _matcher = new BanMatcher(graph);
        foreach (var ban in rules.Bans)
            _matcher.Add(ban);

        _isLocal = new bool[graph.EdgeCount];
        _hasLocalExit = new bool[graph.NodeCount];
        foreach (int edge in rules.LocalEdges)
        {
            _isLocal[edge] = true;
            foreach (int end in (ReadOnlySpan<int>)[graph.From[edge], graph.To[edge]])
                _hasLocalExit[end] |= graph.LengthFrom(edge, end) < Ticks.Infinite;
        }
        bool countsArcs = rules.UTurns != UTurns.Anywhere;
        _numberByArc = new int[countsArcs ? Math.Min(Array.MaxLength, 4L * graph.EdgeCount) : 0];
        _numberByNode = new int[rules.LocalEdges.Length > 0 ? Math.Min(Array.MaxLength, 2L * graph.NodeCount) : 0];

        // About what a road network needs. Growing these would cost as much as filling them.
        int arcs = graph.Out.Arcs.Length;
        long likelyStates = countsArcs ? (2L * graph.NodeCount) + arcs : graph.NodeCount * 9L / 8;
        long likelyCopies = countsArcs ? 4L * arcs : arcs * 9L / 8;
        int states = (int)Math.Min(Graph.MaxNodes, likelyStates);
        int copies = (int)Math.Min(Graph.MaxEdges, likelyCopies);
        _states = new(states);
        _released = new(states);
        _tails = new(copies);
        _heads = new(copies);
        _edges = new(copies);
        _lengths = new(copies);
    }

    /// <summary>How far a trip has come, as far as local edges are concerned.</summary>
    private enum Phase : byte
    {
        /// <summary>On local edges since its start, or where the next edge cannot be one.</summary>
        Leaving,

        Through,

        /// <summary>On local edges after others, so it must end on them.</summary>
        Arriving,

        /// <summary>At a node that no route passes. So the unrolled graph needs no such nodes.</summary>
        Ended,
    }

    /// <summary>The graph with these rules on top of any that it has.</summary>
    public static Graph Apply(Graph graph, TrafficRules rules)
    {
        foreach (var ban in rules.Bans)
        {
            Array.ForEach(ban.Items, ban.OfEdges ? edge => graph.CheckEdge(edge) : node => graph.CheckNode(node));
            graph.CheckNode(Math.Max(0, ban.Start), nameof(ban.Start));
        }
        Array.ForEach(rules.LocalEdges, edge => graph.CheckEdge(edge));
        if (rules.IsEmpty)
            return graph;
        var plain = graph.States?.Plain ?? graph;
        if (rules.Bans.Any(ban => graph.Scale.ToLength(graph.Scale.Round(ban.Penalty)) != ban.Penalty))
            plain = plain.WithRoomFor(LengthColumn.Of(rules.Bans.Select(ban => ban.Penalty)));
        var states = Build(plain, graph.States?.Rules.And(rules) ?? rules);
        return states.Plain.With(states);
    }

    private static StateGraph Build(Graph plain, TrafficRules rules)
    {
        var unrolling = new Unrolling(plain, rules);
        if (unrolling.SurchargeFor(unrolling.Explore()) is var (surcharge, room) && room > 0)
            return unrolling.ToStateGraph(surcharge, (long)room);
        // Legal walks repeat edges, so weights that use all 60 bits must give up a digit.
        return Build(plain.WithOneDecimalLess(), rules);
    }

    /// <summary>With the room that the lengths leave, if any.</summary>
    private (long Surcharge, Int128 Room) SurchargeFor(Int128 longestWalk)
    {
        if (_lastResorts.Count == 0)
            return (0, Ticks.MaxTotal - longestWalk);
        long most = Math.Min(_lastResorts.Count, MostRouteEdges / 2);
        long surcharge = 1L << BitOperations.Log2((ulong)(Ticks.MaxTotal / (most + 1)));
        var longestRoute = longestWalk * Math.Min(_states.Count, MostRouteEdges) / _states.Count;

        // A route and a detour together stay below half of it.
        return (surcharge, (surcharge / 4) - longestRoute);
    }

    private StateGraph ToStateGraph(long surcharge, long room)
    {
        int[] nodeOf = [.. _states.Select(state => state.History.IsDead ? -1 : state.Node)];
        int[] edgeOf = [.. _edges];
        long[] lengths = [.. _lengths];
        foreach (int copy in _lastResorts)
            lengths[copy] += surcharge;
        return new StateGraph
        {
            Plain = _graph,
            Unrolled = new Graph(nodeOf.Length, edgeOf.Length, [.. _tails], [.. _heads], lengths, null, _graph.Scale),
            Rules = _rules,
            Surcharge = surcharge,
            Room = room,
            NodeOf = nodeOf,
            EdgeOf = edgeOf,
            Released = [.. _released],
            StatesOf = new Groups(_graph.NodeCount, nodeOf),
            CopiesOf = new Groups(_graph.EdgeCount, edgeOf),
        };
    }

    /// <summary>Returns a bound on the length of any shortest walk, which leaves each state once at most.</summary>
    private Int128 Explore()
    {
        for (int node = 0; node < _graph.NodeCount; node++)
            _states.Add(new State(node, _matcher.At(node), FreeToTurn, Phase.Leaving));

        Int128 longestWalk = 0;
        for (int number = 0; number < _states.Count; number++)
        {
            var state = _states[number];
            _released.Add(state.CameBy == FreeToTurn ? number : NumberOf(state with { CameBy = FreeToTurn }));
            long longestArc = 0;
            foreach (var arc in state.History.IsDead || state.Phase == Phase.Ended ? default : _graph.Out[state.Node])
            {
                if (TryCopy(number, state, arc))
                    longestArc = Math.Max(longestArc, Math.Abs(_lengths[^1]));
            }
            longestWalk += longestArc;
            if (_states.Count > Graph.MaxNodes || _edges.Count > Graph.MaxEdges)
            {
                throw new BywayException(
                    "With its restrictions the network passes the limit of "
                        + $"{Graph.MaxNodes} nodes or {Graph.MaxEdges} edges."
                );
            }
        }
        return longestWalk;
    }

    private bool TryCopy(int number, in State state, in Arc arc)
    {
        if (state.CameBy != FreeToTurn && TurnsRound(state.CameBy, state.Node, arc))
            return false;
        var history = _matcher.After(state.History, state.Node, arc.Edge, arc.Node, out var toll);
        if (history.IsDead || toll.Forbids)
            return false;

        if (toll.IsLastResort || (state.Phase == Phase.Arriving && !_isLocal[arc.Edge]))
            _lastResorts.Add(_edges.Count);
        _tails.Add(number);
        _heads.Add(NumberAfter(state.Node, arc, history, PhaseAfter(state.Phase, arc)));
        _edges.Add(arc.Edge);
        _lengths.Add(arc.Length + toll.Ticks);
        return true;
    }

    private Phase PhaseAfter(Phase phase, in Arc arc)
    {
        if (_isLocal[arc.Edge])
            return phase == Phase.Leaving ? Phase.Leaving : Phase.Arriving;
        return _hasLocalExit[arc.Node] ? Phase.Through : Phase.Leaving;
    }

    private int NumberAfter(int tail, in Arc arc, History history, Phase phase)
    {
        if (_graph.NoThrough?[arc.Node] == true)
            return NumberOf(new State(arc.Node, default, FreeToTurn, Phase.Ended));

        // An arc leads to one phase, or to Leaving and Arriving.
        long slot = (4L * arc.Edge) + (_graph.From[arc.Edge] == tail ? 0 : 2) + (phase == Phase.Arriving ? 1 : 0);
        bool hasSlot = history == default && slot < _numberByArc.Length;
        if (hasSlot && _numberByArc[slot] != 0)
            return _numberByArc[slot];
        var state = new State(arc.Node, history, MustNotTurnAfter(tail, arc, history) ? arc.Edge : FreeToTurn, phase);
        if (!hasSlot)
            return NumberOf(state);
        int number = state.CameBy == FreeToTurn ? NumberOf(state) : Add(state);
        _numberByArc[slot] = number;
        return number;
    }

    private int NumberOf(State state)
    {
        if (state == _states[state.Node])
            return state.Node;
        ref int number = ref SlotOf(state);
        if (number == 0)
            number = Add(state);
        return number;
    }

    /// <summary>Where the state's number is kept.</summary>
    private ref int SlotOf(State state)
    {
        if (state is { CameBy: FreeToTurn, Phase: Phase.Through or Phase.Arriving } && state.History == default)
        {
            long slot = (2L * state.Node) + (state.Phase == Phase.Through ? 0 : 1);
            if (slot < _numberByNode.Length)
                return ref _numberByNode[slot];
        }
        return ref CollectionsMarshal.GetValueRefOrAddDefault(_numbers, state, out _);
    }

    private int Add(State state)
    {
        _states.Add(state);
        return _states.Count - 1;
    }

    /// <summary>
    /// The same road is the same edge or, where each direction is an edge of its own, a one-way edge straight back.
    /// </summary>
    private bool TurnsRound(int cameBy, int node, in Arc next)
    {
        if (next.Node == node || next.Node != _graph.Opposite(cameBy, node))
            return false;
        return next.Edge == cameBy || (IsOneWayInto(cameBy, node) && IsOneWayInto(next.Edge, next.Node));
    }

    private bool IsOneWayInto(int edge, int head) => _graph.LengthFrom(edge, head) == Ticks.Infinite;

    private bool MustNotTurnAfter(int tail, in Arc arc, History history) =>
        _rules.UTurns != UTurns.Anywhere
        && HasWayBack(tail, arc)
        && (_rules.UTurns == UTurns.Nowhere || HasWayOn(arc, history));

    private bool HasWayBack(int tail, in Arc arc)
    {
        // Seen from the tail, the way back is an incoming arc. The shorter list is the one to read.
        bool atHead = _graph.Out[arc.Node].Length <= _graph.In[tail].Length;
        foreach (var back in atHead ? _graph.Out[arc.Node] : _graph.In[tail])
        {
            if (!atHead && back.Node != arc.Node)
                continue;
            if (TurnsRound(arc.Edge, arc.Node, atHead ? back : new Arc(tail, back.Edge, back.Length)))
                return true;
        }
        return false;
    }

    /// <summary>
    /// False at a dead end. For through traffic,
    /// that includes a street that ends in driveways, at a barrier or at bans.
    /// </summary>
    private bool HasWayOn(in Arc arc, History history)
    {
        foreach (var next in _graph.Out[arc.Node])
        {
            bool leadsOn = (_isLocal[arc.Edge] || !_isLocal[next.Edge]) && _graph.NoThrough?[next.Node] != true;
            if (!leadsOn || TurnsRound(arc.Edge, arc.Node, next))
                continue;
            if (!_matcher.After(history, arc.Node, next.Edge, next.Node, out _).IsDead)
                return true;
        }
        return false;
    }

    private readonly record struct State(int Node, History History, int CameBy, Phase Phase);
}
