namespace Byway.Recoverable;

/// <summary>The layers of an acyclic network.</summary>
internal static class Layers
{
    /// <summary>Per node, the most arcs on a route to it. Every arc leads to a deeper node.</summary>
    public static int[] Depths(TripNetwork network)
    {
        var depth = new int[network.NodeCount];
        for (int arc = 0; arc < network.ArcCount; arc++)
            depth[network.Head[arc]] = Math.Max(depth[network.Head[arc]], depth[network.Tail[arc]] + 1);
        return depth;
    }

    /// <summary>An arc that skips a layer, or -1 if the network is layered.</summary>
    public static int SkippingArc(TripNetwork network)
    {
        int[] depth = Depths(network);
        for (int arc = 0; arc < network.ArcCount; arc++)
        {
            if (depth[network.Head[arc]] != depth[network.Tail[arc]] + 1)
                return arc;
        }
        return -1;
    }
}
