using Byway.Formats;

namespace Byway.Native;

/// <summary>A graph as bytes. They hold its ticks, so the copy rounds nothing again.</summary>
internal static class Snapshot
{
    private const string Title = "snapshot 2";

    /// <summary>Format 1 knows only outright bans, and U-turns that are allowed everywhere or nowhere.</summary>
    private const string TitleOfFormat1 = "0.1.0 snapshot";

    public static byte[] Take(Graph graph)
    {
        var packet = new PacketWriter(Title);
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
        var rules = graph.States?.Rules ?? new();
        packet.Put((byte)rules.UTurns);
        packet.Put(rules.Bans.Count);
        foreach (var ban in rules.Bans)
        {
            packet.PutAll<int>(ban.Items);
            packet.Put(ban.OfEdges);
            packet.Put(ban.Start);
            packet.Put(ban.Penalty.Digits);
            packet.Put(ban.Penalty.Exponent);
            packet.Put(ban.IsLastResort);
        }
        packet.PutAll<int>(rules.LocalEdges);
        return packet.Finish();
    }

    public static Graph Restore(ReadOnlySpan<byte> bytes)
    {
        bool isFormat1 = bytes.StartsWith(PacketWriter.FirstLine(TitleOfFormat1));
        var packet = new PacketReader(bytes, isFormat1 ? TitleOfFormat1 : Title, "snapshot");
        var (nodeCount, scale, isUndirected) = (packet.Get<int>(), new Scale(packet.Get<int>(), packet.Get<bool>()), packet.Get<bool>());
        var (from, to, forward, backward) = (packet.GetAll<int>(), packet.GetAll<int>(), packet.GetAll<long>(), packet.GetAll<long>());
        int[] noThrough = packet.GetAll<int>();
        var rules = ReadRules(ref packet, isFormat1);
        if (!packet.Finish().IsEmpty || to.Length != from.Length || forward.Length != from.Length || (backward.Length != 0 && backward.Length != from.Length))
            throw packet.Damaged;

        // The searches index without checks, so the ends are checked here whatever the sum says.
        nodeCount = ArrayGraph.Count(nodeCount, Graph.MaxNodes, "node_count");
        var graph = new Graph(nodeCount, from.Length, ArrayGraph.Nodes(from, nodeCount, "from"), ArrayGraph.Nodes(to, nodeCount, "to"),
            forward, isUndirected ? forward : backward.Length == 0 ? null : backward, scale, ArrayGraph.Marks(noThrough, nodeCount));
        return Unrolling.Apply(graph, rules);
    }

    private static TrafficRules ReadRules(ref PacketReader packet, bool isFormat1)
    {
        var uTurns = isFormat1 ? packet.Get<bool>() ? UTurns.Nowhere : UTurns.Anywhere : (UTurns)packet.Get<byte>();
        var bans = new List<Ban>();
        for (int left = packet.Get<int>(); left > 0; left--)
        {
            var ban = new Ban(packet.GetAll<int>(), packet.Get<bool>(), packet.Get<int>());
            bans.Add(isFormat1 ? ban : ban with { Penalty = new Length(packet.Get<long>(), packet.Get<int>()), IsLastResort = packet.Get<bool>() });
        }
        if (!Enum.IsDefined(uTurns) || bans.Exists(ban => ban.Items.Length == 0 || ban.Penalty < 0))
            throw packet.Damaged;
        return new TrafficRules { Bans = bans, UTurns = uTurns, LocalEdges = isFormat1 ? [] : packet.GetAll<int>() };
    }
}
