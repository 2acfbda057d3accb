using Byway.Graphs;
using Byway.Primitives;
using Byway.ShortestPaths;

namespace Byway.Replacements;

/// <summary>The excess of every pair of route edges, by searches.</summary>
/// <remarks>
/// Most pairs have short replacements, so a jump table with a low cap settles them, and the cap is doubled for the
/// rest. But a few pairs need a long way round, or have none, and would drive every search to the end of the network.
/// So once a rerun for each edge of a small cover of the open pairs is cheaper than the next table,
/// that finishes the job.
/// </remarks>
internal sealed class PairFailures(Workspace workspace, RouteOverlay overlay, long[] singles, WorkerPool pool)
{
    private long[][] _excess = PairRecurrence.Triangle(overlay.Count);

    // Entries up to this are exact.
    private long _cap = -1;

    /// <summary>The excess for i &lt; j is at [i][j - i - 1]. Null if the work would pass the budget.</summary>
    public long[][]? Solve(long budget)
    {
        long[] finite = [.. singles.Where(excess => excess < Ticks.Infinite).Order()];
        long searchWork = WorkEstimates.SearchWork(workspace.Graph);
        long recurrenceWork = WorkEstimates.RecurrenceWork(workspace.Graph, overlay.Count);
        long lastWork = 0;
        long cap = finite.Length == 0 ? 0 : finite[3 * finite.Length / 4];
        var cover = CoverOfOpenPairs();
        while (cover.Count > 0)
        {
            long allowed = Math.Min(budget, cover.Count * searchWork) - recurrenceWork;
            cap = Math.Min(Ticks.Infinite, (2 * cap) + 1);
            if (allowed < 2 * lastWork || JumpTable.BySearches(workspace, overlay, cap, allowed, pool) is not { } table)
                break;
            // Each round costs the recurrence, whatever its searches cost, so all the rounds together are bounded too.
            _excess = PairRecurrence.Solve(table, pool);
            _cap = table.Cap;
            lastWork = Math.Max(table.Work, lastWork + 1 + (recurrenceWork / 2));
            cover = CoverOfOpenPairs();
            budget -= lastWork;
        }
        if (cover.Count * searchWork > budget)
            return null;
        RerunEach(cover);
        return _excess;
    }

    /// <summary>Settles every pair that holds an edge of the cover.</summary>
    private void RerunEach(List<int> cover)
    {
        var route = overlay.Route;
        var placeOf = route.Edges.Index().ToDictionary(entry => entry.Item, entry => entry.Index);
        int PlaceOf(int edge) => placeOf.GetValueOrDefault(edge, -1);
        pool.Share(cover.Count, (_, k) =>
        {
            int i = cover[k];
            var scenario = new LegalScenario(workspace.Scenario);
            long[] lengths = Rerun.WithOneMore(scenario, route.Nodes[0], [route.Edges[i]], overlay.Count, PlaceOf);
            for (int j = 0; j < lengths.Length; j++)
            {
                if (j != i)
                    Excess(i, j) = Ticks.Add(lengths[j], -route.Ticks);
            }
        });
    }

    private ref long Excess(int i, int j) => ref _excess[Math.Min(i, j)][Math.Abs(i - j) - 1];

    // A capped table gives the length of some replacement, and neither failure alone can be worse than both.
    private bool IsOpen(int i, int j) => i != j && Excess(i, j) > Math.Max(_cap, Math.Max(singles[i], singles[j]));

    /// <summary>Edges such that every open pair has one, taken greedily.</summary>
    private List<int> CoverOfOpenPairs()
    {
        var openPairs = new int[overlay.Count];
        for (int i = 0; i < openPairs.Length; i++)
        {
            for (int j = i + 1; j < openPairs.Length; j++)
            {
                int open = IsOpen(i, j) ? 1 : 0;
                openPairs[i] += open;
                openPairs[j] += open;
            }
        }
        var cover = new List<int>();
        while (openPairs.AsSpan().ContainsAnyExcept(0))
        {
            int chosen = Array.IndexOf(openPairs, openPairs.Max());
            cover.Add(chosen);
            openPairs[chosen] = 0;
            for (int other = 0; other < openPairs.Length; other++)
                openPairs[other] -= openPairs[other] > 0 && IsOpen(chosen, other) ? 1 : 0;
        }
        return cover;
    }
}
