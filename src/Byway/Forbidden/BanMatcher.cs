using Byway.Graphs;

namespace Byway.Forbidden;

/// <summary>
/// What a walk's past still matters for: its state in the automaton of node bans, and in that of edge bans.
/// </summary>
internal readonly record struct History(int Nodes, int Edges)
{
    public bool IsDead => Nodes == BanAutomaton.Dead || Edges == BanAutomaton.Dead;
}

/// <summary>Follows a walk, from its start or from its end, and tells when it has come to contain a ban.</summary>
/// <remarks>
/// Two automata run side by side, because spelling a node ban out in edges would multiply it by every parallel edge.
/// An edge is a different symbol each way, so that a turn restriction on a two-way street binds one direction only.
/// </remarks>
internal sealed class BanMatcher(Graph graph, bool backwards = false)
{
    private readonly BanAutomaton _nodes = new();
    private readonly BanAutomaton _edges = new();

    /// <summary>False if no walk could contain the ban anyway.</summary>
    public bool CanBeDriven(Ban ban) => Spellings(ban).Any();

    public void Add(Ban ban)
    {
        foreach (int[] symbols in Spellings(ban))
        {
            if (backwards)
                Array.Reverse(symbols);
            var automaton = ban.OfEdges ? _edges : _nodes;
            automaton.Add(symbols, new Toll(graph.Scale.Round(ban.Penalty), ban.IsLastResort));
        }
    }

    public History At(int node) => new(_nodes.Step(BanAutomaton.Empty, node, out _), BanAutomaton.Empty);

    /// <summary>
    /// The history after going on from one node to the next: along the edge or, backwards, against it.
    /// </summary>
    public History After(History history, int node, int edge, int next, out Toll toll)
    {
        int nodes = _nodes.Step(history.Nodes, next, out var ofNodes);
        int edges = _edges.Step(history.Edges, Symbol(edge, backwards ? next : node), out var ofEdges);
        toll = ofNodes.Plus(ofEdges);
        return new History(nodes, edges);
    }

    private int Symbol(int edge, int tail) => (2 * edge) + (graph.From[edge] == tail ? 0 : 1);

    /// <summary>The ban in symbols, once for each way that it can be driven.</summary>
    private IEnumerable<int[]> Spellings(Ban ban)
    {
        if (!ban.OfEdges)
        {
            bool isConnected = ban.Items.Zip(ban.Items.Skip(1)).All(step => HasArc(step.First, step.Second));
            return isConnected ? [ban.Items.ToArray()] : [];
        }
        int[] starts = ban.Start >= 0 ? [ban.Start] : [graph.From[ban.Items[0]], graph.To[ban.Items[0]]];
        return starts.Select(start => Spell(start, ban.Items)).OfType<int[]>();
    }

    private int[]? Spell(int node, int[] edges)
    {
        var symbols = new int[edges.Length];
        for (int i = 0; i < edges.Length; i++)
        {
            if (graph.LengthFrom(edges[i], node) == Ticks.Infinite)
                return null;
            symbols[i] = Symbol(edges[i], node);
            node = graph.Opposite(edges[i], node);
        }
        return symbols;
    }

    private bool HasArc(int tail, int head)
    {
        bool fromTail = graph.Out[tail].Length <= graph.In[head].Length;
        foreach (var arc in fromTail ? graph.Out[tail] : graph.In[head])
        {
            if (arc.Node == (fromTail ? head : tail))
                return true;
        }
        return false;
    }
}
