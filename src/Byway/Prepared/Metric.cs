using System.Runtime.CompilerServices;
using Byway.Graphs;
using Byway.Primitives;

namespace Byway.Prepared;

/// <summary>The two lengths of each link: those of the shortest routes between its ends through lower ranks.</summary>
internal sealed class Metric(Shortcuts shortcuts)
{
    public Shortcuts Shortcuts => shortcuts;

    /// <summary>Per link, from its lower end to its upper.</summary>
    public long[] Up { get; } = LargeArray.ToFill<long>(shortcuts.Uppers.Length);

    /// <summary>Per link, the other way.</summary>
    public long[] Down { get; } = LargeArray.ToFill<long>(shortcuts.Uppers.Length);

    public void CopyFrom(Metric other)
    {
        other.Up.CopyTo(Up, 0);
        other.Down.CopyTo(Down, 0);
    }

    /// <summary>Works out every link from the scenario's open arcs.</summary>
    public void Customize(Scenario scenario)
    {
        Array.Fill(Up, Ticks.Infinite);
        Array.Fill(Down, Ticks.Infinite);
        var graph = scenario.Graph.Original;
        for (int node = 0; node < graph.NodeCount; node++)
        {
            int tail = shortcuts.RankOf[node];
            foreach (var arc in graph.Out[node])
            {
                int head = shortcuts.RankOf[Vertices.Arriving(graph, arc.Node)];
                if (head == tail)
                    continue;
                ref long length = ref (tail < head ? Up : Down)[shortcuts.LinkBetween(tail, head)];
                length = Math.Min(length, scenario.OpenLength(node, arc));
            }
        }

        for (int rank = 0; rank < shortcuts.Count; rank++)
        {
            scenario.Cancellation.ThrowIfCancellationRequested();
            OfferWaysThrough(rank);
        }
    }

    /// <summary>A rank's own links are final by now. Each two of them make a way between their upper ends.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void OfferWaysThrough(int rank)
    {
        UncheckedSpan<int> uppers = shortcuts.Uppers;
        UncheckedSpan<long> up = Up;
        UncheckedSpan<long> down = Down;
        var (start, end) = shortcuts.LinksOf(rank);
        for (int near = start; near < end - 1; near++)
        {
            long descent = down[near];
            long ascent = up[near];
            var (across, acrossEnd) = shortcuts.LinksOf(uppers[near]);
            // The later neighbours are among the near one's own. Within a cut they are all of those.
            if (acrossEnd - across == end - near - 1)
            {
                MinSums.Relax(Up.AsSpan(across..acrossEnd), Up.AsSpan(near + 1), descent);
                MinSums.Relax(Down.AsSpan(across..acrossEnd), Down.AsSpan(near + 1), ascent);
                continue;
            }

            for (int far = near + 1; far < end; far++, across++)
            {
                while (uppers[across] != uppers[far])
                    across++;
                up[across] = Branchless.Min(up[across], descent + up[far]);
                down[across] = Branchless.Min(down[across], down[far] + ascent);
            }
        }
    }
}
