using System.Runtime.CompilerServices;
using Byway.Graphs;
using Byway.ShortestPaths;

namespace Byway.Replacements.Ranking;

/// <summary>Every node's shortest route to one destination, and the arcs that a detour to it may take.</summary>
internal sealed class DestinationTree(Workspace workspace, RankedNetwork network)
{
    private readonly PathTree _paths = new(workspace.Graph.NodeCount);

    public int[] Roots { get; private set; } = [];

    public TreeLabel[] Labels => _paths.Labels;

    public int[] Parent => _paths.Parent;

    /// <summary>
    /// Per node, where its useful arcs end. A root has none. Those to terminals are left out, unless one is a root.
    /// </summary>
    public int[] ArcEnd { get; } = [.. network.ThroughEnd];

    /// <summary>Whether a detour may go to the head of one of those arcs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool MayEnter(in TreeLabel head, bool isTerminal) =>
        head.Distance < Ticks.Infinite && (!isTerminal || head.Edge < 0);

    public void Grow(int destination)
    {
        foreach (int root in Roots)
        {
            ArcEnd[root] = network.ThroughEnd[root];
            foreach (var arc in workspace.Network.In[root])
                ArcEnd[arc.Node] = network.ThroughEnd[arc.Node];
        }
        Roots = network.RootsOf(destination);
        foreach (int root in Roots)
        {
            foreach (var arc in workspace.Network.In[root])
                ArcEnd[arc.Node] = network.First[arc.Node + 1];
        }
        foreach (int root in Roots)
            ArcEnd[root] = network.First[root];
        _paths.GrowTowards(workspace, Roots);
        foreach (int root in Roots)
            network.Mirror?.BreakTies(_paths, root);
    }
}
