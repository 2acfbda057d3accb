using Byway.Forbidden;
using Byway.Graphs;

namespace Byway.Tests;

/// <summary>Synthetic street grids, too large for brute force, with gaps, one-way streets, ties and zeros.</summary>
internal sealed record Town(SmallNetwork Network, TrafficRules Rules)
{
    public static Town Random(Random random, int side)
    {
        int heaviest = random.GetItems([1, 3, 50, 100_000], 1)[0];
        int lightest = random.Next(3) == 0 ? 0 : 1;
        int oneWayOdds = random.GetItems([4, 10, int.MaxValue], 1)[0];
        var edges = new List<SmallEdge>();
        for (int node = 0; node < side * side; node++)
        {
            int[] neighbours = node % side == side - 1 ? [node + side] : [node + 1, node + side];
            foreach (int next in neighbours.Where(next => next < side * side && random.Next(5) > 0))
            {
                long length = random.Next(lightest, heaviest + 1);
                long back = random.Next(oneWayOdds) == 0 ? SmallNetwork.Never : length;
                edges.Add(random.Next(2) == 0 ? new(node, next, length, back) : new(next, node, length, back));
            }
        }

        SmallEdge[] shuffled = [.. edges];
        random.Shuffle(shuffled);
        int[] Some(int most, int range) =>
            [.. Enumerable.Range(0, random.Next(2) * random.Next(most)).Select(_ => random.Next(range))];
        var network = new SmallNetwork(side * side, shuffled)
        {
            Source = random.Next(side * side),
            Targets = [random.Next(side * side), .. Some(3, side * side)],
            NoThrough = Some(8, side * side),
            ClosedEdges = Some(10, edges.Count),
            ClosedNodes = Some(4, side * side),
            SafeEdges = Some(edges.Count / 4, edges.Count),
        };
        if (random.Next(2) == 0)
            return new Town(network, new());

        Ban Turn(int first) =>
            new(
                [
                    first,
                    Array.FindLastIndex(shuffled, edge => edge.From == shuffled[first].To) is >= 0 and int next
                        ? next
                        : first,
                ],
                OfEdges: true,
                shuffled[first].From
            )
            {
                Penalty = random.Next(2) == 0 ? Length.Infinite : random.Next(4),
            };
        return new Town(
            network,
            new()
            {
                Bans = [.. Some(side * 3, edges.Count).Select(Turn)],
                UTurns = (UTurns)random.Next(3),
                LocalEdges = Some(side * 2, edges.Count),
            }
        );
    }

    /// <summary>A network of a few nodes with every kind of rule, or with none.</summary>
    public static Town Tiny(Random random, Ways ways)
    {
        if (random.Next(2) == 0)
            return new Town(RandomNetworks.Decorated(random, ways, maxNodes: 30), new());
        var ruled = RuledNetwork.Random(random, ways, maxNodes: 8);
        return new Town(ruled.Network, ruled.Rules);
    }

    /// <summary>Runs the check on many tiny networks of each kind, and on some grids.</summary>
    public static void Check(int tiny, int grids, int side, Action<Town, Random> check)
    {
        var random = new Random(1);
        foreach (var ways in Enum.GetValues<Ways>())
            RandomNetworks.Check(tiny, random => Tiny(random, ways), town => check(town, random));
        RandomNetworks.Check(grids, random => Random(random, side), town => check(town, random));
    }

    public static string Describe(Route? route) =>
        route is null ? "none" : $"{route.Length}: {string.Join(' ', route.Edges)}";

    public Graph Build() => Unrolling.Apply(Network.Build(), Rules);
}
