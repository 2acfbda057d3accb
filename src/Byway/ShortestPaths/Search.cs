using System.Runtime.CompilerServices;
using Byway.Graphs;
using Byway.Primitives;

namespace Byway.ShortestPaths;

/// <summary>What a search does with the entry it has just taken from its queue.</summary>
internal enum NextStep
{
    /// <summary>Relax the node's arcs.</summary>
    Scan,

    /// <summary>Go on to the next entry: this one is stale, or a dead end.</summary>
    Skip,

    /// <summary>The rule has queued whatever follows by itself. Like a skip, but it counts as work.</summary>
    Pass,

    /// <summary>End the search.</summary>
    Stop,
}

/// <summary>
/// The labels of a search, and what they mean. Implemented by structs, whose methods inline into the loop.
/// </summary>
internal interface ISearchRule
{
    NextStep Visit(QueueEntry entry);

    /// <summary>
    /// Offers the arc's other end a label. True if it was taken, and <paramref name="next"/> must be queued.
    /// </summary>
    bool Relax(QueueEntry entry, in Arc arc, out QueueEntry next);
}

/// <summary>Dijkstra's loop, an entry at a time. A queue decides the order, and a rule everything else.</summary>
internal static class Search
{
    private const int WorkBetweenChecks = 1 << 16;

    /// <summary>Runs until the queue is empty, the rule stops it, or the work has passed the budget.</summary>
    /// <returns>
    /// The work done: nodes scanned plus arcs relaxed. Above the budget, the queue holds what is left to do.
    /// </returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long Run<TQueue, TRule>(
        Adjacency arcs,
        ref TQueue queue,
        ref TRule rule,
        CancellationToken cancellation,
        long budget = long.MaxValue
    )
        where TQueue : IQueue, allows ref struct
        where TRule : ISearchRule, allows ref struct
    {
        long work = 0;
        long nextCheck = Math.Min(budget, WorkBetweenChecks);
        while (queue.TryPop(out var entry))
        {
            var visit = rule.Visit(entry);
            if (visit == NextStep.Skip)
                continue;
            if (visit == NextStep.Stop)
                break;
            var list = visit == NextStep.Pass ? default : arcs[entry.Node];
            foreach (ref readonly var arc in list)
            {
                if (rule.Relax(entry, arc, out var next))
                    queue.Push(next);
            }
            if ((work += list.Length + 1) > nextCheck)
            {
                cancellation.ThrowIfCancellationRequested();
                if (work > budget)
                    break;
                nextCheck = Math.Min(budget, work + WorkBetweenChecks);
            }
        }
        return work;
    }
}
