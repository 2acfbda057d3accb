using Byway.Graphs;
using Byway.ShortestPaths;

namespace Byway.Forbidden;

/// <summary>For the questions that cannot weigh a last resort against anything else, and so do without.</summary>
internal static class LastResorts
{
    /// <summary>
    /// The scenario in which a route takes only as many last resorts as a shortest one from its start,
    /// and lengths are real.
    /// </summary>
    public static LegalScenario CloseNeedless(LegalScenario scenario)
    {
        if (scenario.States is not { Surcharge: > 0, Unrolled: var unrolled })
            return scenario;
        using var workspace = Workspace.Rent(scenario.Searched);
        var tree = scenario.Solve(() => PathTree.ToTargets(workspace));
        var needless = new List<int>();
        for (int copy = 0; copy < unrolled.EdgeCount; copy++)
        {
            int tail = unrolled.From[copy];
            int head = unrolled.To[copy];
            if (!tree.Reaches(head))
                continue;
            long excess = unrolled.Forward[copy] + tree.Labels[head].Distance - tree.Labels[tail].Distance;
            if (excess >= scenario.LastResortExcess)
                needless.Add(copy);
        }
        return scenario.WithoutSurcharges(needless);
    }
}
