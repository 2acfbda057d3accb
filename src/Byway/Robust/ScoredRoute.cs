using Byway.Graphs;
using Byway.ShortestPaths;

namespace Byway.Robust;

/// <summary>A route with the arrival that each of its failures would bring, in ticks.</summary>
/// <param name="Route">The planned route.</param>
/// <param name="Arrivals">
/// Per edge. Infinite where the failure strands; the route's own length where nothing can fail.
/// </param>
/// <param name="Exits">Per edge, the position of the node at which its failure is learnt of.</param>
internal sealed record ScoredRoute(Route Route, long[] Arrivals, int[] Exits)
{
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
        var scored = new ScoredRoute(route, new long[route.Edges.Length], new int[route.Edges.Length]);
        var driven = new long[route.Nodes.Length];
        var lastMet = new Dictionary<int, int>();

        // All figures carry the planned route's surcharges and no others, so they compare as real lengths do.
        long surcharges = route.Ticks - scenario.Real(route.Ticks);
        for (int i = 0; i < route.Edges.Length; i++)
        {
            driven[i + 1] = driven[i] + route.StepTicks(i);
            scored.Arrivals[i] = route.Ticks;
            scored.Exits[i] = i;
            int failure = failures.FailureAt(route.Edges[i], route.Nodes[i + 1]);
            if (failure == FailureCosts.None)
                continue;

            long excess = failures.Excess(workspace, route.Nodes[i], failure);
            if (excess == Ticks.Infinite && seeksExits)
            {
                int earlier = lastMet.GetValueOrDefault(failure, -1);
                int exitBefore = i == 0 || scored.Arrivals[i - 1] == Ticks.Infinite ? -1 : scored.Exits[i - 1];
                int exit = LastExit(earlier + 1, i, exitBefore, position =>
                    failures.Strands(workspace, route.Nodes[position], failure)
                );
                if (exit > earlier || (earlier >= 0 && scored.Arrivals[earlier] < Ticks.Infinite))
                {
                    scored.Exits[i] = exit > earlier ? exit : scored.Exits[earlier];
                    excess = failures.Excess(workspace, route.Nodes[scored.Exits[i]], failure);
                }
            }
            if (seeksExits)
                lastMet[failure] = i;
            long undisturbed = driven[scored.Exits[i]] + failures.Paths.Bound(route.Nodes[scored.Exits[i]]).Distance;
            scored.Arrivals[i] = Ticks.Add(surcharges + scenario.Real(undisturbed), excess);
        }
        return scored;
    }

    public long Worst(bool allowStranding)
    {
        long worst = Route.Ticks;
        foreach (long arrival in Arrivals)
        {
            if (!allowStranding || arrival != Ticks.Infinite)
                worst = Math.Max(worst, arrival);
        }
        return worst;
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
