namespace Byway.Congestion;

/// <summary>Two ways between the same two nodes that share no other, so that flow can shift between them.</summary>
/// <remarks>Each lists its arcs from the last. A cycle is a pair whose second way is empty.</remarks>
internal sealed class SegmentPair
{
    public SegmentPair(TrafficNetwork network, long key, int[] first, int[] second)
    {
        Key = key;
        First = first;
        Second = second;
        var links = new (int Link, int Sign)[first.Length + second.Length];
        int count = 0;
        foreach (var (arcs, sign) in (ReadOnlySpan<(int[], int)>)[(first, 1), (second, -1)])
        {
            foreach (int arc in arcs)
            {
                links[count++] = (network.Link[arc], sign);
                Offset += sign * network.Extra(arc);
            }
        }
        Links = network.SharesLinks ? Netted(links) : links;
    }

    /// <summary>The same for both orders of the ways.</summary>
    public long Key { get; }

    public int[] First { get; }

    public int[] Second { get; }

    /// <summary>How much more often the first takes each link than the second does.</summary>
    public (int Link, int Sign)[] Links { get; }

    /// <summary>What the first costs more, apart from its links.</summary>
    public double Offset { get; }

    /// <summary>A clash of two keys does no harm: it offers an origin a pair that it may have no use for.</summary>
    public static long KeyOf(ReadOnlySpan<int> arcs)
    {
        ulong key = 0;
        foreach (int arc in arcs)
        {
            ulong mixed = (ulong)(arc + 1) * 0x9E3779B97F4A7C15;
            key += (mixed ^ (mixed >> 32)) * 0xD6E8FEB86659FD93;
        }
        return (long)key;
    }

    private static (int, int)[] Netted((int Link, int Sign)[] links)
    {
        Array.Sort(links);
        int count = 0;
        foreach (var (link, sign) in links)
        {
            if (count > 0 && links[count - 1].Link == link)
                links[count - 1].Sign += sign;
            else
                links[count++] = (link, sign);
        }
        return Array.FindAll(links[..count], entry => entry.Sign != 0);
    }
}
