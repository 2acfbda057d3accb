using Byway.Graphs;

namespace Byway.Formats;

/// <summary>
/// How a network hangs together. It takes no weight, so an edge of infinite length counts like any other.
/// </summary>
internal sealed class Structure
{
    private readonly LowLinkSearch _search;

    public Structure(Network network, CancellationToken cancellation)
    {
        var edges = network.Edges;
        long[] atStart = new long[edges.Count];
        long[] atEnd = new long[edges.Count];
        for (int edge = 0; edge < edges.Count; edge++)
        {
            var ways = edges.WaysOf(edge);
            bool forward = ways.HasFlag(Ways.Forward);
            bool backward = ways.HasFlag(Ways.Backward);
            atStart[edge] = Incidence.Ways(leadsOut: forward, leadsIn: backward);
            atEnd[edge] = Incidence.Ways(leadsOut: backward, leadsIn: forward);
            TwoWayEdges += ways == Ways.Both ? 1 : 0;
            Loops += edges.From[edge] == edges.To[edge] ? 1 : 0;
        }
        var arcs = Adjacency.Build(network.NodeCount, edges.From.AsSpan(0, edges.Count), edges.To, atStart, atEnd);
        ParallelEdges = Incidence.CountParallelEdges(arcs, edges.Count);

        cancellation.ThrowIfCancellationRequested();
        _search = new LowLinkSearch(arcs);
        Bridges = BridgeSearch.Run(_search, AddComponent);

        cancellation.ThrowIfCancellationRequested();
        if (TwoWayEdges == edges.Count)
        {
            StrongComponents = Components;
            LargestStrongComponent = LargestComponent;
        }
        else
        {
            StrongComponentSearch.Run(_search, AddStrongComponent);
        }
    }

    public int TwoWayEdges { get; }

    public int Loops { get; }

    /// <summary>Edges, other than loops, that lead where an earlier edge leads too.</summary>
    public int ParallelEdges { get; }

    /// <summary>Parts that no edge joins, whatever its direction.</summary>
    public int Components { get; private set; }

    /// <summary>In nodes.</summary>
    public int LargestComponent { get; private set; }

    /// <summary>Parts in which every node reaches every other.</summary>
    public int StrongComponents { get; private set; }

    /// <summary>In nodes.</summary>
    public int LargestStrongComponent { get; private set; }

    /// <summary>Links whose loss splits a component. An arc and its opposite are one link.</summary>
    public int Bridges { get; }

    /// <summary>Per node: it is in the largest strong component. A node alone does not count as one.</summary>
    public bool[] MainComponent()
    {
        List<int> largest = [];
        StrongComponentSearch.Run(_search, KeepIfLargest);
        var main = new bool[_search.Arcs.NodeCount];
        foreach (int node in largest)
            main[node] = true;
        return main;

        void KeepIfLargest(List<int> members)
        {
            if (members.Count > Math.Max(1, largest.Count))
                largest = [.. members];
        }
    }

    private void AddComponent(int nodeCount)
    {
        Components++;
        LargestComponent = Math.Max(LargestComponent, nodeCount);
    }

    private void AddStrongComponent(List<int> members)
    {
        StrongComponents++;
        LargestStrongComponent = Math.Max(LargestStrongComponent, members.Count);
    }
}
