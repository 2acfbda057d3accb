using Byway.Primitives;

namespace Byway.Recoverable;

/// <summary>How an acyclic network is put together from single arcs, end to end and side by side.</summary>
/// <remarks>
/// In such a network, all arcs out of a node belong to one part that starts there. So when the nodes are taken from the
/// target backwards, each node's arcs must merge into a single part: two parts that end at the same node join side by
/// side, and a part that is the only way into its end joins that end's own part. Each step removes a part, so the time
/// is linear, and an array indexed by end node finds the parallel parts with no hashing.
/// </remarks>
internal sealed class SeriesParallelTree
{
    private int _count;

    private SeriesParallelTree(int arcCount) => Joins = LargeArray.Uninitialized<Join>(Math.Max(0, arcCount - 1));

    /// <summary>A part is an index into these, or the complement of an arc.</summary>
    public Join[] Joins { get; }

    /// <summary>The part that is the whole network.</summary>
    public int Root { get; private set; }

    /// <summary>
    /// Null if the network is not series-parallel;
    /// then <paramref name="obstacle"/> is an arc whose tail's branches do not merge.
    /// </summary>
    public static SeriesParallelTree? Of(TripNetwork network, out int obstacle)
    {
        var tree = new SeriesParallelTree(network.ArcCount);
        var nodes = LargeArray.Filled(network.NodeCount, new Node { ArrivingFrom = -1 });
        foreach (int head in network.Head)
            nodes[head].WaysIn++;
        for (int node = network.Target - 1; node >= 0; node--)
        {
            int branches = 0;
            int part = 0;
            int end = 0;
            for (int arc = network.FirstOut[node]; arc < network.FirstOut[node + 1]; arc++)
            {
                part = ~arc;
                end = network.Head[arc];
                while (true)
                {
                    ref var at = ref nodes[end];
                    if (at.ArrivingFrom == node)
                    {
                        part = tree.Add(new Join(at.Arriving, part, IsSeries: false));
                        at.WaysIn--;
                        branches--;
                    }
                    if (at.WaysIn > 1 || end == network.Target)
                        break;
                    part = tree.Add(new Join(part, at.Onward, IsSeries: true));
                    end = at.OnwardEnd;
                }
                nodes[end].Arriving = part;
                nodes[end].ArrivingFrom = node;
                branches++;
            }
            if (branches > 1)
            {
                obstacle = network.FirstOut[node];
                return null;
            }
            nodes[node].Onward = part;
            nodes[node].OnwardEnd = end;
        }
        tree.Root = nodes[0].Onward;
        obstacle = -1;
        return tree;
    }

    private int Add(Join join)
    {
        Joins[_count] = join;
        return _count++;
    }

    /// <summary>Two parts made one. In series, the left comes first.</summary>
    public readonly record struct Join(int Left, int Right, bool IsSeries);

    private struct Node
    {
        /// <summary>How many parts end here.</summary>
        public int WaysIn;

        /// <summary>The last part that was found to end here.</summary>
        public int Arriving;

        /// <summary>The node at which that part starts.</summary>
        public int ArrivingFrom;

        /// <summary>The one part that starts here.</summary>
        public int Onward;

        /// <summary>The node at which that part ends.</summary>
        public int OnwardEnd;
    }
}
