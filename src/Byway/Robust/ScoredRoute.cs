using Byway.Graphs;
using Byway.Primitives;
using Byway.ShortestPaths;

namespace Byway.Robust;

/// <summary>A route with the arrival that each of its failures would bring, in ticks.</summary>
/// <remarks>An edge in several groups stands for the worst of them that leaves a way on, if any does.</remarks>
internal sealed class ScoredRoute
{
    private ScoredRoute(Route route)
    {
        int count = route.Edges.Length;
        Route = route;
        Arrivals = LargeArray.Filled(count, route.Ticks);
        Exits = [.. Enumerable.Range(0, count)];
        Failures = LargeArray.Filled(count, FailureCosts.None);
        Stranding = LargeArray.Filled(count, FailureCosts.None);
    }

    public Route Route { get; }

    /// <summary>Per edge. Infinite where the failure strands; the route's own length where nothing can fail.</summary>
    public long[] Arrivals { get; }

    /// <summary>Per edge, the position of the node at which its failure is learnt of.</summary>
    public int[] Exits { get; }

    /// <summary>Per edge, that failure.</summary>
    public int[] Failures { get; }

    /// <summary>Per edge, a failure of it that strands.</summary>
    public int[] Stranding { get; }

    /// <param name="workspace">Set up for the searched scenario.</param>
    /// <param name="scenario">The question.</param>
    /// <param name="failures">The cost of each failure.</param>
    /// <param name="route">In the searched graph.</param>
    /// <param name="seeksExits">Whether a failure that would strand is announced earlier.</param>
    public static ScoredRoute Of(
        Workspace workspace,
        LegalScenario scenario,
        FailureCosts failures,
        Route route,
        bool seeksExits
    )
    {
        var scored = new ScoredRoute(route);
        var driven = new long[route.Nodes.Length];
        // Where each failure was last crossed, and its exit then or -1.
        var lastMet = new Dictionary<int, (int Position, int Exit)>();

        int ExitBefore(int position, int failure)
        {
            var earlier = lastMet.GetValueOrDefault(failure, (Position: -1, Exit: -1));
            bool hasNeighbour = position > 0 && scored.Arrivals[position - 1] < Ticks.Infinite;
            int likely = hasNeighbour ? scored.Exits[position - 1] : -1;
            int exit = LastExit(earlier.Position + 1, position, likely, other =>
                failures.Strands(workspace, route.Nodes[other], failure)
            );
            return exit > earlier.Position ? exit : earlier.Exit;
        }

        // All figures carry the planned route's surcharges and no others, so they compare as real lengths do.
        long surcharges = route.Ticks - scenario.Real(route.Ticks);
        void Score(int position, int failure)
        {
            int exit = position;
            long excess = failures.Excess(workspace, route.Nodes[position], failure);
            if (excess == Ticks.Infinite && seeksExits && ExitBefore(position, failure) is >= 0 and int earlier)
            {
                exit = earlier;
                excess = failures.Excess(workspace, route.Nodes[exit], failure);
            }
            if (seeksExits)
                lastMet[failure] = (position, excess < Ticks.Infinite ? exit : -1);
            long undisturbed = driven[exit] + failures.Paths.Bound(route.Nodes[exit]).Distance;
            scored.Offer(position, failure, exit, Ticks.Add(surcharges + scenario.Real(undisturbed), excess));
        }

        foreach (var (i, edge) in route.Edges.Index())
        {
            driven[i + 1] = driven[i] + route.StepTicks(i);
            int first = failures.FailureAt(edge, route.Nodes[i + 1]);
            for (int failure = first; failure != FailureCosts.None; failure = failures.NextFailureAt(edge, failure))
                Score(i, failure);
        }
        return scored;
    }

    public bool Strands(int position) => Stranding[position] != FailureCosts.None;

    public long Worst(bool allowStranding)
    {
        if (!allowStranding && Stranding.AsSpan().ContainsAnyExcept(FailureCosts.None))
            return Ticks.Infinite;
        long worst = Route.Ticks;
        foreach (long arrival in Arrivals)
        {
            if (arrival != Ticks.Infinite)
                worst = Math.Max(worst, arrival);
        }
        return worst;
    }

    private void Offer(int position, int failure, int exit, long arrival)
    {
        bool strands = arrival == Ticks.Infinite;
        if (strands && !Strands(position))
            Stranding[position] = failure;
        bool isWorse = !strands && (Arrivals[position] == Ticks.Infinite || arrival > Arrivals[position]);
        if (Failures[position] != FailureCosts.None && !isWorse)
            return;
        Failures[position] = failure;
        Exits[position] = exit;
        Arrivals[position] = arrival;
    }

    /// <summary>The last position from the first on that is not stranded, or the one before the first.</summary>
    /// <remarks>
    /// Between two crossings of a failure, a traveller who is stranded stays so. The given position is.
    /// </remarks>
    private static int LastExit(int first, int stranded, int likely, Predicate<int> isStranded)
    {
        int free = first - 1;

        // The failures along one trap mostly share an exit, or share having none.
        if (likely >= free && likely + 1 < stranded && isStranded(likely + 1))
            stranded = likely + 1;

        // Exits are mostly near, so the steps back start small.
        for (long step = 1; stranded - free > 1; step = Math.Min(2 * step, int.MaxValue))
        {
            int position = stranded - (int)Math.Min(step, (stranded - free) / 2);
            if (isStranded(position))
                stranded = position;
            else
                free = position;
        }
        return free;
    }
}
