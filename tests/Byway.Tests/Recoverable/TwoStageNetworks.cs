namespace Byway.Tests;

/// <summary>
/// Seeded networks of each class, with ties, zeros, parallel edges and edges that one stage cannot use.
/// </summary>
internal static class TwoStageNetworks
{
    public static TwoStageNetwork Layered(Random random, int maxLayers = 5, int maxWidth = 3)
    {
        var arcs = new List<(int, int)>();
        int layers = random.Next(1, maxLayers + 1);
        int start = 0;
        int width = 1;
        for (int layer = 1; layer <= layers; layer++)
        {
            int nextWidth = layer == layers ? 1 : random.Next(1, maxWidth + 1);
            for (int i = 0; i < Math.Max(width, nextWidth) + 2; i++)
            {
                arcs.Add(
                    i < Math.Max(width, nextWidth)
                        ? (start + (i % width), start + width + (i % nextWidth))
                        : (start + random.Next(width), start + width + random.Next(nextWidth))
                );
            }

            start = start + width;
            width = nextWidth;
        }
        return Priced(random, arcs, start);
    }

    public static TwoStageNetwork SeriesParallel(Random random, int maxArcs = 16)
    {
        List<(int From, int To)> arcs = [(0, 1)];
        for (int count = random.Next(maxArcs), nodes = 2; count > 0; count--)
        {
            int i = random.Next(arcs.Count);
            var (from, to) = arcs[i];
            if (random.Next(2) == 0)
            {
                arcs[i] = (from, nodes);
                from = nodes++;
            }
            arcs.Add((from, to));
        }
        return Priced(random, arcs, 1);
    }

    public static TwoStageNetwork Acyclic(Random random, int maxNodes = 9)
    {
        int nodes = random.Next(2, maxNodes + 1);
        int reach = random.Next(2, 6);
        var arcs = Enumerable
            .Range(1, nodes - 1)
            .Where(_ => random.Next(4 * nodes) > 0)
            .Select(node => (node - 1, node))
            .ToList();
        for (int i = random.Next(1, 2 * nodes); i > 0; i--)
        {
            int from = random.Next(nodes - 1);
            arcs.Add((from, Math.Min(nodes - 1, from + random.Next(1, reach + 1))));
        }
        return Priced(random, arcs, nodes - 1);
    }

    /// <summary>Cycles, two-way edges, closures, no-through nodes and perhaps two targets.</summary>
    public static TwoStageNetwork Decorated(Random random)
    {
        var first = RandomNetworks.Decorated(
            random,
            random.GetItems(Enum.GetValues<Ways>(), 1)[0],
            maxNodes: 8,
            edgesPerNode: 1.8
        );
        int heaviest = random.GetItems([1, 4, 30, 1000], 1)[0];
        long Redraw(long length) =>
            (length == SmallNetwork.Never) != (random.Next(15) == 0) ? SmallNetwork.Never : random.Next(heaviest + 1);
        return new TwoStageNetwork(
            first,
            first with
            {
                Edges =
                [
                    .. first.Edges.Select(edge =>
                        edge with
                        {
                            Forward = Redraw(edge.Forward),
                            Backward = Redraw(edge.Backward),
                        }
                    ),
                ],
            }
        );
    }

    /// <summary>
    /// Each stage has a cheap route through the same stretches, in an order of its own, and a few arcs are cheap in one
    /// stage. That makes it pay to loop, and to take shared stretches out of order, which plain random networks hardly
    /// ever do.
    /// </summary>
    public static TwoStageNetwork Tangled(Random random)
    {
        int stretches = random.Next(2, 5);
        int target = (2 * stretches) + 1;
        var arcs = new List<(int, int, long, long)>();
        long Cheap() => random.Next(2);
        long Dear() => random.Next(1, 12);
        for (int stage = 0; stage < 2; stage++)
        {
            int[] order = [.. Enumerable.Range(0, stretches)];
            random.Shuffle(order);
            int at = 0;
            foreach (int entry in order.Take(random.Next(2, 6)).Select(stretch => (2 * stretch) + 1).Append(target))
            {
                arcs.Add(stage == 0 ? (at, entry, Cheap(), Dear()) : (at, entry, Dear(), Cheap()));
                at = entry + 1;
            }
        }
        arcs.AddRange(
            Enumerable.Range(0, stretches).Select(stretch => ((2 * stretch) + 1, (2 * stretch) + 2, Cheap(), Cheap()))
        );
        for (int i = random.Next(9); i > 0; i--)
        {
            arcs.Add(
                (
                    random.Next(target),
                    random.Next(1, target + 1),
                    random.Next(2) == 0 ? 0 : Dear(),
                    random.Next(2) == 0 ? 0 : Dear()
                )
            );
        }

        return TwoStageNetwork.Of(target, [.. arcs]);
    }

    /// <summary>Two-way streets with independent costs.</summary>
    public static TwoStageNetwork Grid(Random random, int side)
    {
        var streets = Enumerable
            .Range(0, side * side)
            .SelectMany(node => new[] { (node, node % side == side - 1 ? -1 : node + 1), (node, node + side) })
            .Where(street => street.Item2 >= 0 && street.Item2 < side * side)
            .ToList();
        SmallNetwork Stage() =>
            SmallNetwork.Undirected([
                .. streets.Select(street => (street.Item1, street.Item2, random.NextInt64(1, 100))),
            ]);
        return new TwoStageNetwork(Stage(), Stage());
    }

    /// <summary>Draws costs, and hides the order of the nodes and arcs.</summary>
    private static TwoStageNetwork Priced(Random random, List<(int From, int To)> arcs, int target)
    {
        int heaviest = random.GetItems([1, 3, 20, 1000], 1)[0];
        int lightest = random.Next(2) == 0 ? -heaviest : 0;
        int closedOdds = random.Next(3) == 0 ? 8 : int.MaxValue;
        long Cost() => random.Next(closedOdds) == 0 ? SmallNetwork.Never : random.Next(lightest, heaviest + 1);
        int[] name = [.. Enumerable.Range(0, Math.Max(target, arcs.Max(arc => arc.To)) + 1)];
        random.Shuffle(name.AsSpan(1));
        (int, int, long, long)[] priced = [.. arcs.Select(arc => (name[arc.From], name[arc.To], Cost(), Cost()))];
        random.Shuffle(priced);
        var network = TwoStageNetwork.Of(name[target], priced);
        return new TwoStageNetwork(
            network.First with
            {
                NodeCount = name.Length,
            },
            network.Second with
            {
                NodeCount = name.Length,
            }
        );
    }
}
