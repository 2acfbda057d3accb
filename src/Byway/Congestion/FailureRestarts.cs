using Byway.Loads;
using Byway.Primitives;
using Byway.Replacements.Ranking;

namespace Byway.Congestion;

/// <summary>The equilibrium after each failure, each found from the one before any.</summary>
/// <remarks>
/// The failures with most traffic go first, so a time limit leaves those that are likely to matter least.
/// </remarks>
internal sealed class FailureRestarts
{
    /// <summary>A trip is hit if its cost rises by more than this share.</summary>
    private const double Noticeable = 1e-3;

    private readonly Route?[] _routesAfter;
    private readonly double _errorBefore;

    public FailureRestarts(Equilibrium before, int most, IProgress<double>? progress)
    {
        var options = before.Options;
        Before = before;
        Sets = options.SetsIn(before.Scenario.Given, most);
        _routesAfter = new Route?[Sets.SingleCount];
        _errorBefore = before.Traffic.CostError;
        Result = new SweepResult(new FailureFigures[Sets.Count], new FailureCost[Sets.Count], Unraised());
        var busiestFirst = Enumerable.Range(0, Sets.Count).OrderByDescending(set => FlowOn(EdgesOf(set)));
        int[] wanted = before.Outcome == Outcome.Optimal ? options.Share.Of(busiestFirst) : [];

        // Each thread may come to copy all flows.
        int threads = (int)Math.Clamp((MemoryLimit.Bytes / before.Bytes) - 1, 1, options.Pool.Cores);
        var workers = new (Assignment Traffic, WorstLoad[] Worst)?[threads];
        int done = 0;
        (options.Pool with { Threads = threads }).Share(wanted.Length, (worker, i) =>
        {
            if (!before.HasTimeLeft)
                return;
            var (traffic, worst) = workers[worker] ??= (NewTraffic(), Unraised());
            Solve(wanted[i], traffic, worst);
            progress?.Report((double)Interlocked.Increment(ref done) / wanted.Length);
        });
        foreach (var worker in workers.Where(worker => worker is not null))
            Result.MergeWorst(worker!.Value.Worst);
        options.Share.Gather?.Invoke(Result);
    }

    public Equilibrium Before { get; }

    public FailureSets Sets { get; }

    public SweepResult Result { get; }

    private TripTable Trips => Before.Network.Trips;

    /// <summary>That of a single failure's worst-hit trip, which must have one.</summary>
    public Route RouteAfter(int set)
    {
        if (_routesAfter[set] is { } known)
            return known;
        // Another machine has solved it.
        var traffic = NewTraffic();
        traffic.Restart(Before.Restartable, EdgesOf(set));
        Before.SolveAgain(traffic, () => true);
        return _routesAfter[set] = traffic.RouteOf(Result.Costs[set].WorstTrip);
    }

    private Assignment NewTraffic() => new(Before.Network, Before.Options.Pool.Alone);

    private WorstLoad[] Unraised() =>
        [
            .. Enumerable
                .Range(0, Before.Graph.EdgeCount)
                .Select(edge => new WorstLoad(Before.Traffic.Flows.Utilisation(edge), -1)),
        ];

    /// <summary>A node fails with all its edges.</summary>
    private int[] EdgesOf(int set)
    {
        var graph = Before.Network.Graph;
        int[] parts = Sets.PartsOf(set);
        IEnumerable<int> EdgesAt(int node) =>
            graph.Out[node].ToArray().Concat(graph.In[node].ToArray()).Select(arc => arc.Edge);
        return Sets.Units.AreNodes ? [.. parts.SelectMany(EdgesAt).Distinct()] : parts;
    }

    private double FlowOn(int[] edges) =>
        edges.Sum(edge => (double)Before.Traffic.Flows.OnLink[2 * edge] + Before.Traffic.Flows.OnLink[(2 * edge) + 1]);

    private void Solve(int set, Assignment traffic, WorstLoad[] worst)
    {
        int[] edges = EdgesOf(set);
        // Without traffic on what fails, the equilibrium is still one.
        if (FlowOn(edges) == 0)
        {
            Result.Figures[set] = FiguresOf(set, Before.Traffic, worst, cutOff: 0);
            Result.Costs[set] = new FailureCost { WorstTrip = -1 };
            return;
        }
        traffic.Restart(Before.Restartable, edges);
        if (!Before.SolveAgain(traffic, () => Before.HasTimeLeft))
            return;
        var cost = CostOf(traffic, Sets.Units.AreNodes ? Sets.PartsOf(set) : [], out long cutOff);
        if (set < Sets.SingleCount && cost.WorstTrip >= 0 && double.IsFinite(cost.WorstAfter))
            _routesAfter[set] = traffic.RouteOf(cost.WorstTrip);
        if (Before.Network.HasFreeCycles)
            traffic.Tidy();
        Result.Figures[set] = FiguresOf(set, traffic, worst, cutOff);
        Result.Costs[set] = cost;
    }

    private static FailureFigures FiguresOf(int set, Assignment traffic, WorstLoad[] worst, long cutOff)
    {
        double most = 0;
        int busiest = -1;
        for (int edge = 0; edge < worst.Length; edge++)
        {
            double utilisation = traffic.Flows.Utilisation(edge);
            worst[edge] = worst[edge].Or(new WorstLoad(utilisation, set));
            if (utilisation > most)
                (most, busiest) = (utilisation, edge);
        }
        return new FailureFigures(most, cutOff, busiest);
    }

    private FailureCost CostOf(Assignment traffic, int[] failedNodes, out long cutOff)
    {
        var trips = Trips.Trips;
        double[] costsBefore = Before.Traffic.TripCosts;
        double added = 0;
        double longest = 0;
        long own = 0;
        (double Rise, int Trip) worst = (0, -1);
        cutOff = 0;
        for (int trip = 0; trip < trips.Length; trip++)
        {
            double before = costsBefore[trip];
            double after = traffic.TripCosts[trip];
            if (double.IsInfinity(before))
                continue;
            if (double.IsFinite(after))
                added += trips[trip].Amount * (after - before);
            else
                cutOff += trips[trip].Amount;
            if (after - before <= (Noticeable * before) + OriginTree.NoCost)
                continue;
            if (double.IsFinite(after))
                longest = Math.Max(longest, after);
            if (failedNodes.Contains(trips[trip].From) || failedNodes.Contains(trips[trip].To))
                own += trips[trip].Amount;
            else if (after - before > worst.Rise)
                worst = (after - before, trip);
        }
        double error = Trips.Unit * (_errorBefore + traffic.CostError);
        double worstAfter = worst.Trip < 0 ? 0 : traffic.TripCosts[worst.Trip];
        return new FailureCost(added * Trips.Scale.Tick.ToDouble(), error, own, longest, worstAfter, worst.Trip);
    }
}
