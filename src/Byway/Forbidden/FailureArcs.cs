using System.Runtime.CompilerServices;
using Byway.Graphs;
using Byway.ShortestPaths;

namespace Byway.Forbidden;

/// <summary>The arcs of a searched graph that the failure of an edge, a group or a node closes.</summary>
/// <remarks>
/// They are every copy of the edges, or every arc into a state of the node. A traveller who stands before such an arc
/// meets the failure, and may turn round there.
/// </remarks>
/// <param name="paths">The searched graph's tree towards the targets, which may end at a horizon.</param>
/// <param name="states">Null if the searched graph is the caller's own.</param>
/// <param name="failing">What fails.</param>
/// <param name="risks">What fails, if edges do.</param>
internal class FailureArcs(PathTree paths, StateGraph? states, FailureKind failing, Risks risks)
{
    public const int None = -1;

    public PathTree Paths => paths;

    public bool NodesFail { get; } = failing == FailureKind.Node;

    public StateGraph? States => states;

    public Risks Risks => risks;

    /// <summary>The first failure that closes an arc, or <see cref="None"/>.</summary>
    public int At(int copy, int head)
    {
        if (!NodesFail)
            return risks.First(EdgeOf(copy));
        return paths.IsRoot(head) ? None : NodeOf(head);
    }

    /// <inheritdoc cref="Risks.Next"/>
    public int NextAt(int copy, int failure) => NodesFail ? None : risks.Next(EdgeOf(copy), failure);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Closes(int failure, int copy, int head) =>
        NodesFail ? failure == NodeOf(head) : risks.Closes(failure, EdgeOf(copy));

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
        int fewest = int.MaxValue;
        foreach (int item in ItemsOf(failure))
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

    /// <summary>The states of the node, or the copies of the edges.</summary>
    protected ReadOnlySpan<int> ItemsOf(int failure)
    {
        if (NodesFail)
            return states?.StatesOf[failure] ?? new[] { failure };
        if (states is null)
            return risks.EdgesOf(failure);
        return risks.IsGroup(failure)
            ? risks.EdgesOf(failure).SelectMany(edge => states.CopiesOf[edge]).ToArray()
            : states.CopiesOf[failure];
    }

    private int EdgeOf(int copy) => states is null ? copy : states.EdgeOf[copy];

    private int NodeOf(int state) => states is null ? state : states.NodeOf[state];
}
