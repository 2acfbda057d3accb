using Byway.Prepared;

namespace Byway.Formats;

/// <summary>What is stored of a graph's index: its order, from which the rest is soon built.</summary>
/// <remarks>Every order gives the same answers, so no stored index can make one wrong.</remarks>
internal static class StoredOrder
{
    public static void Write(PacketWriter packet, Graph graph) => packet.PutAll<int>(GraphIndex.Of(graph).Order ?? []);

    public static int[] Read(ref PacketReader packet)
    {
        int[] order = packet.GetAll<int>();
        var isListed = new bool[order.Length];
        foreach (int vertex in order)
        {
            packet.Require((uint)vertex < (uint)order.Length && !isListed[vertex]);
            isListed[vertex] = true;
        }
        return order;
    }
}
