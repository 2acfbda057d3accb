using Byway.Forbidden;
using Byway.Graphs;

namespace Byway.Formats;

/// <summary>A graph with its rules, in a packet. It holds the ticks, so the copy rounds nothing again.</summary>
internal static class StoredGraph
{
    public static void Write(PacketWriter packet, Graph graph)
    {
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
        WriteRules(packet, graph.States?.Rules ?? new());
    }

    public static void WriteRules(PacketWriter packet, TrafficRules rules)
    {
        packet.Put((byte)rules.UTurns);
        packet.Put(rules.Bans.Count);
        foreach (var ban in rules.Bans)
        {
            packet.PutAll<int>(ban.Items);
            packet.Put(ban.OfEdges);
            packet.Put(ban.Start);
            packet.PutLength(ban.Penalty);
            packet.Put(ban.IsLastResort);
        }
        packet.PutAll<int>(rules.LocalEdges);
    }

    /// <summary>The searches index without checks, so everything is checked here, whatever the sum says.</summary>
    /// <param name="packet">Its sum has been checked.</param>
    /// <param name="isFormat1">That has only outright bans, and U-turns everywhere or nowhere.</param>
    public static Graph Read(ref PacketReader packet, bool isFormat1 = false)
    {
        var plain = ReadWithoutRules(ref packet);
        return Unrolling.Apply(plain, ReadRules(ref packet, plain, isFormat1));
    }

    /// <summary>The rules follow.</summary>
    public static Graph ReadWithoutRules(ref PacketReader packet)
    {
        int nodeCount = packet.GetIndex(Graph.MaxNodes + 1);
        int decimals = packet.Get<int>();
        packet.Require(decimals is > -short.MaxValue and < short.MaxValue);
        var scale = new Scale(decimals, IsRounded: packet.GetFlag());
        bool isUndirected = packet.GetFlag();
        int[] from = packet.GetIndices(nodeCount);
        int[] to = packet.GetIndices(nodeCount);
        long[] forward = packet.GetAll<long>(from.Length);
        long[] back = packet.GetAll<long>();
        packet.Require(to.Length == from.Length && (back.Length == 0 || back.Length == from.Length));
        packet.Require(AreTicks(forward) && AreTicks(back));
        bool[]? noThrough = Marks(packet.GetIndices(nodeCount), nodeCount);

        long[]? backward = back.Length > 0 ? back : null;
        if (isUndirected)
            backward = forward;
        return new Graph(nodeCount, from.Length, from, to, forward, backward, scale, noThrough);
    }

    public static TrafficRules ReadRules(ref PacketReader packet, Graph graph, bool isFormat1 = false)
    {
        var uTurns = (UTurns)packet.Get<byte>();
        if (isFormat1 && uTurns != UTurns.Anywhere)
            uTurns = UTurns.Nowhere;
        packet.Require(Enum.IsDefined(uTurns));

        var bans = new List<Ban>();
        for (int left = packet.GetCount(); left > 0; left--)
            bans.Add(ReadBan(ref packet, graph, isFormat1));
        int[] localEdges = isFormat1 ? [] : packet.GetIndices(graph.EdgeCount);
        return new TrafficRules
        {
            Bans = bans,
            UTurns = uTurns,
            LocalEdges = localEdges,
        };
    }

    /// <summary>Per index below the count, whether it is listed; null if none is.</summary>
    public static bool[]? Marks(int[] listed, int count)
    {
        if (listed.Length == 0)
            return null;
        var marks = new bool[count];
        foreach (int index in listed)
            marks[index] = true;
        return marks;
    }

    private static Ban ReadBan(ref PacketReader packet, Graph graph, bool isFormat1)
    {
        int[] items = packet.GetAll<int>();
        bool ofEdges = packet.GetFlag();
        int start = packet.Get<int>();
        var penalty = isFormat1 ? Length.Infinite : packet.GetLength();
        bool isLastResort = !isFormat1 && packet.GetFlag();

        int limit = ofEdges ? graph.EdgeCount : graph.NodeCount;
        packet.Require(items.Length > 0 && Array.TrueForAll(items, item => (uint)item < (uint)limit));
        packet.Require(start >= -1 && start < graph.NodeCount && penalty >= 0);
        return new Ban(items, ofEdges, start) { Penalty = penalty, IsLastResort = isLastResort };
    }

    /// <summary>True if each is infinite, or they are together too small for a sum to overflow.</summary>
    private static bool AreTicks(long[] lengths)
    {
        ulong total = 0;
        foreach (long length in lengths)
        {
            if (length == Ticks.Infinite)
                continue;
            total += (ulong)(length < 0 ? -length : length);
            if (total >= Ticks.MaxTotal)
                return false;
        }
        return true;
    }
}
