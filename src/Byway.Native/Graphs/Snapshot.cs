namespace Byway.Native;

/// <summary>A graph as bytes. They hold its ticks, so the copy rounds nothing again.</summary>
internal static class Snapshot
{
    private const string Kind = "snapshot";

    public static byte[] Take(Graph graph)
    {
        var packet = new PacketWriter(Kind);
        bool isUndirected = graph.Forward.SequenceEqual(graph.Backward);
        packet.Put(graph.NodeCount);
        packet.Put(graph.Scale.Decimals);
        packet.Put(graph.Scale.IsRounded);
        packet.Put(isUndirected);
        packet.PutAll(graph.From);
        packet.PutAll(graph.To);
        packet.PutAll(graph.Forward);
        packet.PutAll(isUndirected ? [] : graph.Backward);
        packet.PutAll<int>(graph.NoThroughNodes);
        packet.Put(graph.States?.NoUTurns ?? false);
        packet.Put(graph.States?.Bans.Count ?? 0);
        foreach (var ban in graph.States?.Bans ?? [])
        {
            packet.PutAll<int>(ban.Items);
            packet.Put(ban.OfEdges);
            packet.Put(ban.Start);
        }
        return packet.Finish();
    }

    public static Graph Restore(ReadOnlySpan<byte> bytes)
    {
        var packet = new PacketReader(bytes, Kind);
        var (nodeCount, scale, isUndirected) = (packet.Get<int>(), new Scale(packet.Get<int>(), packet.Get<bool>()), packet.Get<bool>());
        var (from, to, forward, backward) = (packet.GetAll<int>(), packet.GetAll<int>(), packet.GetAll<long>(), packet.GetAll<long>());
        var (noThrough, noUTurns, bans) = (packet.GetAll<int>(), packet.Get<bool>(), new List<Ban>());
        for (int left = packet.Get<int>(); left > 0; left--)
            bans.Add(new Ban(packet.GetAll<int>(), packet.Get<bool>(), packet.Get<int>()));
        if (!packet.Finish().IsEmpty || to.Length != from.Length || forward.Length != from.Length || (backward.Length != 0 && backward.Length != from.Length))
            throw packet.Damaged;

        // The searches index without checks, so the ends are checked here whatever the sum says.
        nodeCount = ArrayGraph.Count(nodeCount, Graph.MaxNodes, "node_count");
        var graph = new Graph(nodeCount, from.Length, ArrayGraph.Nodes(from, nodeCount, "from"), ArrayGraph.Nodes(to, nodeCount, "to"),
            forward, isUndirected ? forward : backward.Length == 0 ? null : backward, scale, ArrayGraph.Marks(noThrough, nodeCount));
        return Subject.Restrict(graph, bans, noUTurns);
    }
}
