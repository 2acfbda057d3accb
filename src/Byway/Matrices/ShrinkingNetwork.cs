using System.Runtime.InteropServices;
using Byway.Graphs;

namespace Byway.Matrices;

/// <summary>A network from which nodes are taken out, with shortcuts that keep the distances among the rest.</summary>
/// <remarks>
/// A node that is out keeps its own lists as they were then, and is in no list of a node that remains. No-through nodes
/// are out from the start, since they need no shortcuts. Arcs have lost their edges.
/// </remarks>
internal sealed class ShrinkingNetwork
{
    private readonly bool[]? _noThrough;

    public ShrinkingNetwork(DenseProblem problem)
    {
        _noThrough = problem.NeverPivots;
        Out = [.. Enumerable.Range(0, problem.Size).Select(_ => new List<Arc>())];
        In = [.. Enumerable.Range(0, problem.Size).Select(_ => new List<Arc>())];
        for (int tail = 0; tail < problem.Size; tail++)
        {
            foreach (var arc in problem.Arcs[tail])
            {
                if (arc.Node != tail && (IsNoThrough(tail) || !IsNoThrough(arc.Node)))
                    Out[tail].Add(arc);
                if (arc.Node != tail && !IsNoThrough(tail))
                    In[arc.Node].Add(new Arc(tail, -1, arc.Length));
            }
        }
    }

    public List<Arc>[] Out { get; }

    public List<Arc>[] In { get; }

    /// <summary>The arcs looked at so far. Next to a hub, taking out one node can cost as much as a search.</summary>
    public long Work { get; private set; }

    public bool IsNoThrough(int node) => _noThrough is not null && _noThrough[node];

    /// <summary>The most that taking the node out could need.</summary>
    public long Shortcuts(int node) => (long)In[node].Count * Out[node].Count;

    public void TakeOut(int node)
    {
        foreach (var arriving in In[node])
            Bypass(Out[arriving.Node], arriving, node, Out[node]);
        foreach (var leaving in Out[node])
            Bypass(In[leaving.Node], leaving, node, In[node]);
    }

    /// <summary>In a neighbour's list, replaces the node by those beyond it.</summary>
    private void Bypass(List<Arc> list, Arc neighbour, int node, List<Arc> beyond)
    {
        Work += (beyond.Count + 1L) * list.Count;
        RemoveAll(list, node);
        foreach (var arc in beyond)
        {
            if (arc.Node == neighbour.Node)
                continue;
            var shortcut = new Arc(arc.Node, -1, Math.Min(Ticks.Infinite, neighbour.Length + arc.Length));
            int at = IndexOf(list, arc.Node);
            if (at < 0)
                list.Add(shortcut);
            else if (shortcut.Length < list[at].Length)
                list[at] = shortcut;
        }
    }

    private static void RemoveAll(List<Arc> list, int node)
    {
        for (int at = IndexOf(list, node); at >= 0; at = IndexOf(list, node))
        {
            list[at] = list[^1];
            list.RemoveAt(list.Count - 1);
        }
    }

    private static int IndexOf(List<Arc> list, int node)
    {
        var arcs = CollectionsMarshal.AsSpan(list);
        int at = arcs.Length - 1;
        while (at >= 0 && arcs[at].Node != node)
            at--;
        return at;
    }
}
