namespace Byway;

/// <summary>The k edges of the whole network whose failure lengthens a trip most.</summary>
/// <remarks>
/// They often lie off the shortest route, and taking the worst edge k times can miss them. But a set that lengthens the trip must
/// hit the shortest route of the moment. So branch on that route's edges, close one, find the new route, and go on; one sweep
/// settles the last level. An edge that an earlier sibling has tried need not be tried again. For k = 2 that is a tree and a sweep
/// for each edge of the route. A set that leaves no route is found beforehand, as a minimum cut. The problem is NP-hard in k.
/// </remarks>
internal sealed class VitalSearch(Scenario scenario, int source, Func<int, bool> canFail, bool allowStranding)
{
    private readonly Lock _lock = new();

    // The branch is compared too, so that among equally bad sets the same one wins whichever thread finds it first.
    private (long Length, int Branch, int[] Failed) _best = (long.MinValue, 0, []);

    /// <summary>The worst set found so far. It may have fewer than k edges, if no more help.</summary>
    public (long Length, int[] Failed) Best => (_best.Length, _best.Failed);

    public void Run(Route shortest, int failures, Crew crew, IProgress<double>? progress)
    {
        Offer(shortest.Ticks, -1, []);
        using (var workspace = Workspace.Rent(scenario))
        {
            if (!allowStranding && SmallCut.Find(workspace, source, failures, canFail) is { } cut)
                Offer(Ticks.Infinite, -1, cut);
        }
        int[] first = [.. shortest.Edges.Where(canFail)];
        int done = 0;
        crew.Share(_best.Length == Ticks.Infinite ? 0 : first.Length, (_, branch) =>
        {
            using var workspace = Workspace.Rent(scenario);
            workspace.Network.CloseEdge(first[branch]);
            Branch(workspace, branch, [first[branch]], [.. first[..branch]], failures - 1);
            progress?.Report((double)Interlocked.Increment(ref done) / first.Length);
        });
    }

    // The recursion is as deep as k, and each level multiplies the work by the length of a route.
    private void Branch(Workspace workspace, int branch, int[] failed, HashSet<int> tried, int more)
    {
        var rerun = Rerun.Of(workspace);
        if (rerun.Shortest(source) is not { } route)
            return;
        Offer(route.Ticks, branch, failed);
        int[] positions = [.. Enumerable.Range(0, route.Edges.Length).Where(i => canFail(route.Edges[i]) && !tried.Contains(route.Edges[i]))];
        if (more == 1)
        {
            long[] excess = rerun.Excesses(route);
            foreach (int i in positions.Where(i => excess[i] < Ticks.Infinite))
                Offer(route.Ticks + excess[i], branch, [.. failed, route.Edges[i]]);
            return;
        }
        foreach (int edge in positions.Select(i => route.Edges[i]))
        {
            int mark = workspace.Network.Mark;
            workspace.Network.CloseEdge(edge);
            Branch(workspace, branch, [.. failed, edge], tried, more - 1);
            workspace.Network.Reopen(mark);
            tried.Add(edge);
        }
        tried.ExceptWith(positions.Select(i => route.Edges[i]));
    }

    private void Offer(long length, int branch, int[] failed)
    {
        lock (_lock)
        {
            if (length > _best.Length || (length == _best.Length && branch < _best.Branch))
                _best = (length, branch, failed);
        }
    }
}
