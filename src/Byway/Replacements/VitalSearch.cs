using Byway.Graphs;
using Byway.Primitives;
using Byway.ShortestPaths;

namespace Byway.Replacements;

/// <summary>The k edges or risk groups of the whole network whose failure lengthens a trip most.</summary>
/// <remarks>
/// They often lie off the shortest route, and taking the worst edge k times can miss them. But a set that lengthens the
/// trip must hit the shortest route of the moment. So branch on that route's edges, close one, find the new route, and
/// go on; one sweep settles the last level. An edge that an earlier sibling has tried need not be tried again. For k =
/// 2 that is a tree and a sweep for each edge of the route. A set that leaves no route is found beforehand, as a
/// minimum cut. The problem is NP-hard in k.
/// </remarks>
internal sealed class VitalSearch(LegalScenario scenario, int source, Risks risks, bool allowStranding)
{
    private readonly Lock _lock = new();

    // The branch is compared too, so that among equally bad sets the same one wins whichever thread finds it first.
    private (long Length, int Branch, int[] Failed) _best = (long.MinValue, 0, []);

    /// <summary>The worst set found so far. It may have fewer than k edges, if no more help.</summary>
    public (long Length, int[] Failed) Best => (_best.Length, _best.Failed);

    public void Run(Route shortest, int failures, WorkerPool pool, IProgress<double>? progress)
    {
        Offer(shortest.Ticks, -1, []);
        // Traffic rules can make a smaller set leave no route, and groups a larger one. The branches find those.
        using (var workspace = Workspace.Rent(scenario.Given))
        {
            bool seeksCut = !allowStranding && !risks.HasGroups;
            if (seeksCut && SmallCut.Find(workspace, source, failures, risks.CanFail) is { } cut)
                Offer(Ticks.Infinite, -1, cut);
        }
        int[] first = [.. risks.Along(shortest)];
        int done = 0;
        pool.Share(_best.Length == Ticks.Infinite ? 0 : first.Length, (_, branch) =>
        {
            using var workspace = Workspace.Rent(scenario.Searched);
            Rerun.Of(workspace).Close(scenario, risks.EdgesOf(first[branch]));
            Branch(workspace, branch, [first[branch]], [.. first[..branch]], failures - 1);
            progress?.Report((double)Interlocked.Increment(ref done) / first.Length);
        });
    }

    // The recursion is as deep as k, and each level multiplies the work by the length of a route.
    private void Branch(Workspace workspace, int branch, int[] failed, HashSet<int> tried, int more)
    {
        var rerun = Rerun.Of(workspace);
        var route = rerun.Shortest(scenario, source);
        Offer(route?.Ticks ?? Ticks.Infinite, branch, failed);
        if (route is null)
            return;
        bool IsUntried(int risk) => !tried.Contains(risk);
        if (more == 1)
        {
            foreach (var (risk, length) in rerun.Replacements(scenario, route, risks, IsUntried))
                Offer(length, branch, [.. failed, risk]);
            return;
        }

        int[] untried = [.. risks.Along(route).Where(IsUntried)];
        foreach (int risk in untried)
        {
            int mark = workspace.Network.Mark;
            rerun.Close(scenario, risks.EdgesOf(risk));
            Branch(workspace, branch, [.. failed, risk], tried, more - 1);
            workspace.Network.Reopen(mark);
            tried.Add(risk);
        }
        tried.ExceptWith(untried);
    }

    private void Offer(long length, int branch, int[] failed)
    {
        if (length == Ticks.Infinite && allowStranding)
            return;
        lock (_lock)
        {
            if (length > _best.Length || (length == _best.Length && branch < _best.Branch))
                _best = (length, branch, failed);
        }
    }
}
