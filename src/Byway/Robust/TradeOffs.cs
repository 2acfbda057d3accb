using Byway.Graphs;

namespace Byway.Robust;

/// <summary>Trades between a route's length and its worst case. The source must reach a target.</summary>
/// <remarks>
/// The shortest route within a deadline need not have the best worst case among routes of its length, so every answer
/// here is tightened until no equally short route is safer.
/// </remarks>
internal readonly struct TradeOffs(DeadlineSearch search, bool allowStranding)
{
    private const long AnyFiniteDeadline = Ticks.Infinite - 1;

    /// <summary>The undominated route that is shortest within the deadline; null if none meets it.</summary>
    public ScoredRoute? WithinDeadline(long deadline) =>
        Undominated(Within(Math.Min(deadline, AnyFiniteDeadline)), out _);

    /// <summary>The undominated route with the best finite worst case within a length; null if there is none.</summary>
    /// <remarks>
    /// The shortest length never rises with the deadline, so bisection finds the least deadline that keeps it.
    /// </remarks>
    public ScoredRoute? WithinLength(long maxLength)
    {
        var best = Within(AnyFiniteDeadline);
        if (best is null || best.Route.Ticks > maxLength)
            return null;
        long low = search.Best(allowStranding);
        long deadline = low;
        while (low < best.Worst(allowStranding))
        {
            var route = Within(deadline)!;
            if (route.Route.Ticks <= maxLength)
                best = route;
            else
                low = deadline + 1;
            deadline = low + ((best.Worst(allowStranding) - low) / 2);
        }
        return best;
    }

    /// <summary>
    /// Every undominated route, by rising length.
    /// Each round bans a failure for good, so on a plain network there are at most n.
    /// </summary>
    public List<ScoredRoute> Front()
    {
        var front = new List<ScoredRoute>();
        var next = Within(AnyFiniteDeadline);
        while (next is not null)
            front.Add(Undominated(next, out next)!);
        if (front.Count == 0 || front[0].Route.Ticks > search.Distance)
        {
            // Every shortest route can strand, so the one that is listed is the one that is best otherwise.
            front.Insert(0, new TradeOffs(search, allowStranding: true).WithinDeadline(AnyFiniteDeadline)!);
        }
        return front;
    }

    private ScoredRoute? Within(long deadline) => search.Within(deadline, allowStranding);

    private ScoredRoute? Undominated(ScoredRoute? route, out ScoredRoute? safer)
    {
        safer = null;
        while (route is not null)
        {
            safer = Within(route.Worst(allowStranding) - 1);
            if (safer?.Route.Ticks != route.Route.Ticks)
                break;
            route = safer;
        }
        return route;
    }
}
