using System.Runtime.CompilerServices;
using Byway.Graphs;
using Byway.ShortestPaths;

namespace Byway.Forbidden;

/// <summary>The arcs of a searched graph that the failure of one of the caller's edges or nodes closes.</summary>
/// <remarks>
/// They are every copy of the edge, or every arc into a state of the node. A traveller who stands before such an arc
/// meets the failure, and may turn round there.
/// </remarks>
/// <param name="paths">The searched graph's tree towards the targets, which may end at a horizon.</param>
/// <param name="states">Null if the searched graph is the caller's own.</param>
/// <param name="failing">What fails.</param>
/// <param name="safeEdges">Sorted. They matter only if edges fail.</param>
internal class FailureArcs(PathTree paths, StateGraph? states, FailureKind failing, int[] safeEdges)
{
    public const int None = -1;

    public PathTree Paths => paths;

    public bool NodesFail { get; } = failing == FailureKind.Node;

    /// <summary>The failure that closes an arc, or <see cref="None"/>.</summary>
    public int At(int copy, int head)
    {
        int failure = PartOf(copy, head);
        return (NodesFail ? paths.IsRoot(head) : IsSafe(failure)) ? None : failure;
    }

    public bool IsSafe(int edge) => safeEdges.Length > 0 && Array.BinarySearch(safeEdges, edge) >= 0;

    public bool Closes(int failure, int copy, int head) => failure == PartOf(copy, head);

    /// <inheritdoc cref="StateGraph.Released"/>
    public int Released(int state) => states?.Released[state] ?? state;

    public bool IsMet(Adjacency outgoing, int state, int failure)
    {
        foreach (var arc in outgoing[state])
        {
            if (arc.Node != state && Closes(failure, arc.Edge, arc.Node))
                return true;
        }
        return false;
    }

    /// <summary>The state in which a traveller goes on after learning of the failure.</summary>
    public int StartOfDetour(Adjacency outgoing, int state, int failure) =>
        Released(state) != state && IsMet(outgoing, state, failure) ? Released(state) : state;

    /// <summary>The other states that reach a target, meet the failure, and become this one by turning round.</summary>
    public void AddThoseTurningInto(Adjacency outgoing, int released, int failure, List<int> found)
    {
        if (states is null || states.Released[released] != released || !IsMet(outgoing, released, failure))
            return;
        foreach (int state in states.StatesOf[states.NodeOf[released]])
        {
            bool becomesIt = state != released && states.Released[state] == released;
            if (becomesIt && paths.MayReach(state) && IsMet(outgoing, state, failure))
                found.Add(state);
        }
    }

    /// <summary>A number of edges such that no tree route with fewer takes an arc that the failure closes.</summary>
    public int FewestHopsThrough(Graph searched, int failure)
    {
        ReadOnlySpan<int> items = [failure];
        if (states is not null)
            items = NodesFail ? states.StatesOf[failure] : states.CopiesOf[failure];
        int fewest = int.MaxValue;
        foreach (int item in items)
        {
            if (NodesFail)
            {
                fewest = Math.Min(fewest, paths.Reaches(item) ? paths.Labels[item].Hops + 1 : fewest);
                continue;
            }
            foreach (int end in (ReadOnlySpan<int>)[searched.From[item], searched.To[item]])
                fewest = Math.Min(fewest, paths.Bound(end).Edge == item ? paths.Labels[end].Hops : fewest);
        }
        return fewest;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int PartOf(int copy, int head)
    {
        if (states is null)
            return NodesFail ? head : copy;
        return NodesFail ? states.NodeOf[head] : states.EdgeOf[copy];
    }
}
