using static Byway.Tests.SmallNetwork;

namespace Byway.Tests.KnownAnswers;

/// <summary>
/// A network on which some plausible method takes quadratic time, with the robust route's figures in closed form. The
/// trip runs from the first node to the last, and the number of nodes is even.
/// </summary>
/// <param name="Edges">The network.</param>
/// <param name="WorstSurvivable">The best worst case, leaving out what strands.</param>
/// <param name="StrandingEdges">How many edges of the route strand.</param>
internal sealed record StressShape(IEnumerable<SmallEdge> Edges, long WorstSurvivable, int StrandingEdges = 0)
{
    public static readonly IReadOnlyDictionary<string, Func<int, StressShape>> ByName = new Func<int, StressShape>[]
    {
        Path,
        Ring,
        Star,
        Ladder,
        FreeLadder,
        Outlier,
        Fan,
        Tolls,
        Carriageway,
        Loopback,
    }.ToDictionary(make => make.Method.Name);

    /// <summary>The tree is as deep as the network, and every edge is a bridge.</summary>
    public static StressShape Path(int n) => new(Roads(0, n - 1), n - 1, n - 1);

    /// <summary>The last edge of either half fails: back to the start, and along the whole other half.</summary>
    public static StressShape Ring(int n)
    {
        int half = n / 2;
        SmallEdge[] joints = [Road(half - 1, n - 1, 1), Road(0, half, 1)];
        return new([.. Roads(0, half - 1), .. Roads(half, n - 1), .. joints], (2 * (half - 1)) + half);
    }

    /// <summary>Every edge meets node 1.</summary>
    public static StressShape Star(int n) => new([Road(0, 1, 1), .. Each(2, n, leaf => Road(1, leaf, 1))], 2, 2);

    /// <summary>Each rung gives a shortest route. The last edge fails, and is passed by three others.</summary>
    public static StressShape Ladder(int n)
    {
        int rungs = n / 2;
        var across = Each(0, rungs, node => Road(node, rungs + node, 1));
        return new([.. Roads(0, rungs - 1), .. Roads(rungs, n - 1), .. across], rungs + 2);
    }

    /// <summary>All lengths are zero, so only the tie rule shapes the tree.</summary>
    public static StressShape FreeLadder(int n) => new(Ladder(n).Edges.Select(edge => Road(edge.From, edge.To, 0)), 0);

    /// <summary>
    /// A grid behind the target, and one edge so long that buckets of the mean length hold the whole grid. That edge
    /// is the only detour.
    /// </summary>
    public static StressShape Outlier(int n)
    {
        const long Huge = 1_000_000_000_000;
        var random = new Random(n);
        int width = (int)Math.Sqrt(n);
        var across = Each(1, n - 1, node => Road(node, node + 1, random.Next(1, 101)));
        var down = Each(1, n - width, node => Road(node, node + width, random.Next(1, 101)));
        return new(
            [.. across.Where(edge => edge.From % width != 0), .. down, Road(0, n - 1, 1), Road(0, n - 1, Huge)],
            Huge
        );
    }

    /// <summary>
    /// Each node of a path also has a direct road of twice the distance, so a queue out of order corrects its labels
    /// again and again. The first edge fails.
    /// </summary>
    public static StressShape Fan(int n) =>
        new([.. Roads(0, n - 1), .. Each(0, n - 1, node => Road(node, n - 1, 2L * (n - 1 - node)))], 2L * (n - 1));

    /// <summary>
    /// Beside each edge of a path runs a toll road, and the tolls rise towards the target, so a search for one detour
    /// first floods all that lies behind it. The last edge fails.
    /// </summary>
    public static StressShape Tolls(int n) =>
        new([.. Roads(0, n - 1), .. Each(1, n, node => Road(node - 1, node, 4L * node))], n - 2 + (4L * (n - 1)));

    /// <summary>
    /// The trip starts on the lane that leads away, and crosses over. Nothing gets past a closure, which a search
    /// learns only by exhausting both lanes behind it.
    /// </summary>
    public static StressShape Carriageway(int n)
    {
        int lane = n / 2;
        return new(
            [
                .. Each(1, lane, node => Arc(node, node - 1, 1)),
                .. Each(lane, n - 1, node => Arc(node, node + 1, 1)),
                .. Each(0, lane, node => Arc(node, lane + node, 1)),
                .. Each(0, lane, node => Arc(lane + node, node, 1)),
            ],
            lane,
            lane
        );
    }

    /// <summary>
    /// Each arc of the route has a long bypass. Before taking it, every search for a detour follows a ramp onto one
    /// road back to the start, and ramps get shorter along the route, so no search can reuse the last one's labels.
    /// </summary>
    public static StressShape Loopback(int n)
    {
        int arcs = n / 2;
        long bypass = 4L * n;
        int Next(int node) => node == arcs - 1 ? n - 1 : node + 1;
        return new(
            [
                .. Each(0, arcs, node => Arc(node, Next(node), 1)),
                .. Each(0, arcs, node => Arc(node, Next(node), bypass)),
                .. Each(0, arcs, node => Arc(node, arcs, (2L * (arcs - node)) - 1)),
                .. Each(arcs, n - 1, node => Arc(node, node == n - 2 ? 0 : node + 1, 1)),
            ],
            arcs - 1 + bypass
        );
    }

    private static SmallEdge Road(int from, int to, long length) => new(from, to, length, length);

    private static SmallEdge Arc(int from, int to, long length) => new(from, to, length, Never);

    private static SmallEdge[] Roads(int first, int last) => Each(first, last, node => Road(node, node + 1, 1));

    private static SmallEdge[] Each(int start, int end, Func<int, SmallEdge> edge) =>
        [.. Enumerable.Range(start, end - start).Select(edge)];
}
