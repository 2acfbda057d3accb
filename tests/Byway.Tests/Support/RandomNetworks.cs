namespace Byway.Tests;

/// <summary>Which edges a random network has.</summary>
public enum Ways
{
    OneWay,
    TwoWay,

    /// <summary>Pairs of opposite one-way edges of equal length, as in DIMACS road files.</summary>
    Paired,

    /// <summary>One-way edges beside two-way edges whose two lengths may differ.</summary>
    Mixed,
}

/// <summary>Seeded multigraphs full of ties, zeros, parallel edges, loops and bridges.</summary>
internal static class RandomNetworks
{
    public static TheoryData<Ways> AllWays => [.. Enum.GetValues<Ways>()];

    /// <summary>Runs the check on each seed's network, and names the network if it fails.</summary>
    public static void Check<TNetwork>(int count, Func<Random, TNetwork> make, Action<TNetwork> check)
    {
        for (int seed = 0; seed < count; seed++)
        {
            var network = make(new Random(seed));
            try
            {
                check(network);
            }
            catch (Exception failure)
            {
                throw new InvalidOperationException($"Seed {seed}: {network}", failure);
            }
        }
    }

    public static SmallNetwork Plain(Random random, Ways ways, int maxNodes = 7, double edgesPerNode = 2)
    {
        int nodes = random.Next(2, maxNodes + 1);
        int heaviest = random.GetItems([1, 2, 4, 30, 1000], 1)[0];
        int lightest = random.Next(3) / 2;
        int count = random.Next(nodes - 1, (int)(nodes * edgesPerNode * (ways == Ways.OneWay ? 1.6 : 1)) + 2);
        // Half of the larger networks join only nearby nodes, which gives long routes and deep trees.
        int reach = nodes > 8 && random.Next(2) == 0 ? 3 : nodes;
        var edges = new List<SmallEdge>();
        for (int i = 0; i < count; i++)
        {
            int from = random.Next(nodes);
            int to = random.Next(Math.Max(0, from - reach), Math.Min(nodes, from + reach + 1));
            long length = random.Next(lightest, heaviest + 1);
            edges.Add(
                new SmallEdge(
                    from,
                    to,
                    length,
                    ways switch
                    {
                        Ways.TwoWay => length,
                        Ways.Mixed => random.GetItems(
                            [length, SmallNetwork.Never, random.Next(lightest, heaviest + 1)],
                            1
                        )[0],
                        _ => SmallNetwork.Never,
                    }
                )
            );
            if (ways == Ways.Paired)
                edges.Add(new SmallEdge(to, from, length, SmallNetwork.Never));
        }
        SmallEdge[] shuffled = [.. edges];
        random.Shuffle(shuffled);
        return new SmallNetwork(nodes, shuffled);
    }

    /// <summary>A network that may also have closures, safe edges, no-through nodes and a second target.</summary>
    public static SmallNetwork Decorated(Random random, Ways ways, int maxNodes = 7, double edgesPerNode = 2)
    {
        var network = Plain(random, ways, maxNodes, edgesPerNode);
        int[] Sometimes(int odds, int range) => random.Next(odds) == 0 ? [random.Next(range), random.Next(range)] : [];
        return network with
        {
            Targets = [.. network.Targets.Union(Sometimes(4, network.NodeCount).Take(1))],
            NoThrough = Sometimes(5, network.NodeCount),
            ClosedEdges = Sometimes(4, network.Edges.Length),
            ClosedNodes = [.. Sometimes(8, network.NodeCount).Take(1)],
            SafeEdges = Sometimes(3, network.Edges.Length),
        };
    }

    /// <summary>A few risk groups, which may overlap or be empty. The same network always has the same.</summary>
    public static int[][] Groups(SmallNetwork network)
    {
        var random = new Random(network.Edges.Aggregate(0, (seed, edge) => (31 * seed) + edge.From + edge.To));
        int[] edges = [.. Enumerable.Range(0, network.Edges.Length)];
        return [.. Enumerable.Range(0, 1 + (edges.Length / 4)).Select(_ => random.GetItems(edges, random.Next(5)))];
    }

    /// <summary>
    /// Shifts lengths by random node heights, which makes arcs negative and leaves every cycle as it was.
    /// </summary>
    public static SmallNetwork WithNegativeArcs(Random random, SmallNetwork network)
    {
        long[] height = [.. Enumerable.Range(0, network.NodeCount).Select(_ => random.NextInt64(20))];
        long Shift(long length, int from, int to) =>
            length == SmallNetwork.Never ? length : length + height[from] - height[to];
        return network with
        {
            Edges =
            [
                .. network.Edges.Select(edge =>
                    edge with
                    {
                        Forward = Shift(edge.Forward, edge.From, edge.To),
                        Backward = Shift(edge.Backward, edge.To, edge.From),
                    }
                ),
            ],
        };
    }
}
