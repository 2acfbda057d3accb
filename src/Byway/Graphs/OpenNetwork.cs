using Byway.Primitives;

namespace Byway.Graphs;

/// <summary>
/// The arcs that one query may use: the graph's, less what is closed, with any lengths that it has changed.
/// </summary>
/// <remarks>
/// A closed arc is overwritten, in a private copy of the lists, by a loop of length zero. Every algorithm has to
/// cope with loops anyway, so none needs to know about closures, and none pays for them in its inner loop.
/// The copy is made once, when something is first closed; after that, closing and reopening cost only what they
/// touch. Lists taken from <see cref="Out"/> or <see cref="In"/> before a closure must be taken again after it.
/// </remarks>
/// <param name="graph">The original of every graph whose scenarios are applied.</param>
internal sealed class OpenNetwork(Graph graph)
{
    private readonly List<(int Tail, int OutIndex, int Head, int InIndex, long Before)> _cuts = [];
    private Adjacency _ownOut;
    private Adjacency _ownIn;
    private Scenario? _scenario;
    private int _scenarioCuts;

    public Adjacency Out => _cuts.Count == 0 ? graph.Out : _ownOut;

    public Adjacency In => _cuts.Count == 0 ? graph.In : _ownIn;

    /// <summary>The present state, for <see cref="Reopen"/>.</summary>
    public int Mark => _cuts.Count;

    /// <summary>
    /// Closes what the scenario closes, and nothing else. If it has targets, the arcs into every other no-through
    /// node are closed too; if not, the search itself must refuse to pass those nodes.
    /// </summary>
    public void Apply(Scenario scenario)
    {
        if (scenario == _scenario)
        {
            Reopen(_scenarioCuts);
            return;
        }
        _scenario = null;
        Reopen(0);
        foreach (int edge in scenario.Graph.Changes?.Edges ?? [])
        {
            foreach (int tail in (ReadOnlySpan<int>)[graph.From[edge], graph.To[edge]])
                Alter(tail, graph.Opposite(edge, tail), edge, scenario.Graph.LengthFrom(edge, tail));
        }
        foreach (int edge in scenario.ClosedEdges)
            CloseEdge(edge);
        foreach (int node in scenario.ClosedNodes)
            CloseNode(node);
        foreach (int node in scenario.HasTargets ? graph.NoThroughNodes : [])
        {
            if (!scenario.IsTarget(node))
                CloseArcsInto(node);
        }
        _scenario = scenario;
        _scenarioCuts = _cuts.Count;
    }

    public void CloseEdge(int edge)
    {
        Cut(graph.From[edge], graph.To[edge], edge);
        Cut(graph.To[edge], graph.From[edge], edge);
    }

    public void CloseNode(int node)
    {
        CloseArcsInto(node);
        foreach (var arc in graph.Out[node])
            Cut(node, arc.Node, arc.Edge);
    }

    /// <summary>Undoes every closure made since the mark was taken.</summary>
    public void Reopen(int mark)
    {
        for (int i = _cuts.Count - 1; i >= mark; i--)
        {
            var (tail, outIndex, head, inIndex, before) = _cuts[i];
            int edge = _ownOut.Arcs[outIndex].Edge;
            _ownOut.Arcs[outIndex] = new Arc(head, edge, before);
            _ownIn.Arcs[inIndex] = new Arc(tail, edge, before);
        }
        _cuts.RemoveRange(mark, _cuts.Count - mark);
    }

    /// <summary>Whether the open arcs are symmetric, which closures can both spoil and bring about.</summary>
    public bool IsSymmetric()
    {
        if (_cuts.Count == 0)
            return graph.IsSymmetric;
        if (!graph.IsSymmetric)
            return Symmetry.Holds(Out, In);
        var touched = _cuts.Select(cut => cut.Tail).Concat(_cuts.Select(cut => cut.Head));
        return touched.Distinct().All(node => Symmetry.HoldsAt(node, Out, In));
    }

    private static Adjacency Copy(Adjacency lists)
    {
        var arcs = LargeArray.ToFill<Arc>(lists.Arcs.Length);
        lists.Arcs.CopyTo(arcs, 0);
        return new Adjacency(lists.First, arcs);
    }

    private void CloseArcsInto(int node)
    {
        foreach (var arc in graph.In[node])
            Cut(arc.Node, node, arc.Edge);
    }

    private void Cut(int tail, int head, int edge) => Alter(tail, head, edge, Ticks.Infinite);

    private void Alter(int tail, int head, int edge, long length)
    {
        int outIndex = graph.Out.IndexOf(tail, edge);
        if (outIndex < 0)
            return;
        if (_ownOut.Arcs is null)
        {
            _ownOut = Copy(graph.Out);
            _ownIn = Copy(graph.In);
        }
        var present = _ownOut.Arcs[outIndex];
        bool closes = length == Ticks.Infinite;
        if (closes && present.Length == 0 && present.Node == tail)
            return;
        int inIndex = graph.In.IndexOf(head, edge);
        _ownOut.Arcs[outIndex] = closes ? new Arc(tail, edge, 0) : new Arc(head, edge, length);
        _ownIn.Arcs[inIndex] = closes ? new Arc(head, edge, 0) : new Arc(tail, edge, length);
        _cuts.Add((tail, outIndex, head, inIndex, present.Length));
    }
}
