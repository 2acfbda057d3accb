namespace Byway.Questions;

/// <summary>
/// Places the nodes of a small network so that distances on the page follow the counts of edges between them.
/// </summary>
/// <remarks>
/// Zheng, Pawar and Goodman, "Graph Drawing by Stochastic Gradient Descent". The seed is fixed, so a rerun draws the
/// same.
/// </remarks>
internal static class StressLayout
{
    public const int MaxNodes = 1_000;

    private const int Rounds = 30;

    /// <summary>The drawing's longer side lies across the page, with the first node on the left.</summary>
    public static Point[] Of(Graph graph)
    {
        var pairs = Pairs(graph);
        var random = new Random(1);
        int attempts = Math.Clamp(100_000 / (pairs.Length + 1), 1, 20);
        var layouts = Enumerable.Range(0, attempts).Select(_ => Descend(graph.NodeCount, pairs, random));
        return Level(layouts.MinBy(places => Stress(places, pairs))!);
    }

    private static double Stress(Point[] places, Pair[] pairs) =>
        pairs.Sum(pair => Math.Pow((Gap(places[pair.A], places[pair.B]) / pair.Hops) - 1, 2));

    private static double Gap(Point a, Point b) => Math.Sqrt(((a.X - b.X) * (a.X - b.X)) + ((a.Y - b.Y) * (a.Y - b.Y)));

    /// <summary>Nodes that are not joined count as a little further apart than any that are.</summary>
    private static Pair[] Pairs(Graph graph)
    {
        var neighbours = Enumerable
            .Range(0, graph.EdgeCount)
            .Select(graph.GetEdge)
            .SelectMany(edge => ((int Node, int Other)[])[(edge.From, edge.To), (edge.To, edge.From)])
            .Distinct()
            .ToLookup(end => end.Node, end => end.Other);
        var pairs = new List<Pair>();
        for (int start = 0; start < graph.NodeCount; start++)
        {
            var hops = new int[graph.NodeCount];
            var queue = new Queue<int>([start]);
            while (queue.TryDequeue(out int node))
            {
                foreach (int other in neighbours[node].Where(other => other != start && hops[other] == 0))
                {
                    hops[other] = hops[node] + 1;
                    queue.Enqueue(other);
                }
            }
            pairs.AddRange(Enumerable.Range(0, start).Select(other => new Pair(start, other, hops[other])));
        }
        int apart = pairs.Select(pair => pair.Hops).DefaultIfEmpty().Max() + 1;
        return [.. pairs.Select(pair => pair.Hops == 0 ? pair with { Hops = apart } : pair)];
    }

    private static Point[] Descend(int nodeCount, Pair[] pairs, Random random)
    {
        Point[] places =
        [
            .. Enumerable.Range(0, nodeCount).Select(_ => new Point(random.NextDouble(), random.NextDouble())),
        ];
        double firstStep = Math.Pow(pairs.Select(pair => pair.Hops).DefaultIfEmpty(1).Max(), 2);
        double lastStep = 0.01;
        random.Shuffle(pairs);
        for (int round = 0; round < Rounds; round++)
        {
            double step = firstStep * Math.Pow(lastStep / firstStep, round / (Rounds - 1.0));
            foreach (var (a, b, hops) in pairs)
            {
                double gap = Math.Max(Gap(places[a], places[b]), 1e-9);
                double pull = Math.Min(1, step / (hops * hops)) * (gap - hops) / (2 * gap);
                double x = pull * (places[a].X - places[b].X);
                double y = pull * (places[a].Y - places[b].Y);
                places[a] = new Point(places[a].X - x, places[a].Y - y);
                places[b] = new Point(places[b].X + x, places[b].Y + y);
            }
        }
        return places;
    }

    /// <summary>Turns the principal axis level.</summary>
    private static Point[] Level(Point[] places)
    {
        if (places.Length == 0)
            return places;
        double x = places.Average(place => place.X);
        double y = places.Average(place => place.Y);
        places = Array.ConvertAll(places, place => new Point(place.X - x, place.Y - y));
        double covariance = places.Sum(place => 2 * place.X * place.Y);
        double excessWidth = places.Sum(place => (place.X * place.X) - (place.Y * place.Y));
        var (sin, cos) = Math.SinCos(Math.Atan2(covariance, excessWidth) / 2);
        double side = (places[0].X * cos) + (places[0].Y * sin) > 0 ? -1 : 1;
        return Array.ConvertAll(places, place => new Point(
            side * ((place.X * cos) + (place.Y * sin)),
            (place.Y * cos) - (place.X * sin)
        ));
    }

    private readonly record struct Pair(int A, int B, int Hops);
}
