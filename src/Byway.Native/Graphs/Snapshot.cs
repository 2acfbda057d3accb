using Byway.Formats;
using Byway.Prepared;

namespace Byway.Native;

/// <summary>A graph as bytes, for another process or a later release. See docs/compatibility.md.</summary>
internal static class Snapshot
{
    private const string Format1 = "0.1.0 snapshot";
    private const string Bare = "snapshot 2";
    private const string Format3 = "snapshot 3";
    private const string Whole = PreparedFile.Title;

    private enum Weights : byte
    {
        OfNetwork,
        OfColumn,
        Own,
    }

    /// <summary>Only what the searches need.</summary>
    public static byte[] Take(Graph graph)
    {
        var packet = new PacketWriter(Bare);
        StoredGraph.Write(packet, graph);
        return packet.Finish();
    }

    /// <summary>With the network, and with what the caller has changed.</summary>
    public static byte[] TakeWhole(GraphHandle handle)
    {
        if (handle.Network is not { } network)
            return Take(handle.Graph);
        var packet = new PacketWriter(Whole);
        StoredNetwork.Write(packet, network);
        bool isAsRead = handle.Graph == network.Graph && handle.Weight == network.Weight && handle.Reweighing is null;
        packet.Put(!isAsRead);
        if (isAsRead)
            return packet.Finish();
        if (packet.PutPresence(handle.Graph == network.Graph ? null : handle.Graph))
            StoredGraph.Write(packet, handle.Graph);
        StoredOrder.Write(packet, handle.Graph);
        StoredGraph.WriteRules(packet, handle.OwnRules);
        packet.PutText(handle.Weight!.Name);
        Write(packet, handle.Reweighing);
        return packet.Finish();
    }

    public static GraphHandle Restore(ReadOnlySpan<byte> bytes)
    {
        string title = Bare;
        foreach (string other in (string[])[Format1, Format3, Whole])
            title = PacketReader.HasTitle(bytes, other) ? other : title;
        var packet = new PacketReader(bytes, title, "snapshot");
        packet.CheckSum();
        var handle = title is Whole or Format3
            ? ReadWhole(ref packet, version: title == Whole ? 4 : 3)
            : new GraphHandle(StoredGraph.Read(ref packet, isFormat1: title == Format1));
        packet.Require(packet.Finish().IsEmpty);
        return handle;
    }

    private static void Write(PacketWriter packet, Reweighing? reweighing)
    {
        switch (reweighing)
        {
            case ColumnWeights(var column, var deviation):
                packet.Put(Weights.OfColumn);
                packet.PutText(column);
                packet.PutOptionalText(deviation);
                break;
            case OwnWeights(var plain, _, var unit):
                packet.Put(Weights.Own);
                StoredGraph.Write(packet, plain);
                packet.PutOptionalText(unit);
                break;
            default:
                packet.Put(Weights.OfNetwork);
                break;
        }
    }

    private static GraphHandle ReadWhole(ref PacketReader packet, int version)
    {
        var network = StoredNetwork.Read(ref packet, version);
        if (version >= 4 && !packet.GetFlag())
            return GraphHandle.Of(network);
        var graph = packet.GetFlag() ? StoredGraph.Read(ref packet) : network.Graph;
        packet.Require(network.HasEdgesOf(graph));
        if (version >= 4)
            GraphIndex.Of(graph).Adopt(StoredOrder.Read(ref packet));
        return new GraphHandle(graph, network)
        {
            OwnRules = StoredGraph.ReadRules(ref packet, graph),
            Weight = WeightChoice.Named(network.Data, packet.GetText()),
            Reweighing = packet.GetChoice<Weights>() switch
            {
                Weights.OfColumn => new ColumnWeights(packet.GetText(), packet.GetOptionalText()),
                Weights.Own => ReadOwnWeights(ref packet, network),
                _ => null,
            },
        };
    }

    /// <summary>They were given when only the first of the network's places had divided its roads.</summary>
    private static OwnWeights ReadOwnWeights(ref PacketReader packet, Network network)
    {
        var plain = StoredGraph.Read(ref packet);
        var given =
            plain.NodeCount == network.NodeCount
                ? network
                : network.WithOnlyPlaces(network.PlaceIds.Take(plain.NodeCount - network.Undivided.NodeCount));
        packet.Require(given.HasEdgesOf(plain));
        return new OwnWeights(plain, given, packet.GetOptionalText());
    }
}
