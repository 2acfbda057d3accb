using Byway.Graphs;
using Byway.Primitives;

namespace Byway.Matrices;

/// <summary>
/// A network rearranged once so that each of many searches is short, and a plain pass over an array does the rest.
/// </summary>
/// <remarks>
/// Nodes with few neighbours are taken out one by one, and shortcuts keep the distances among those that remain. Every
/// distance is then that of a route which climbs to nodes taken out later, crosses the core that is left, and descends.
/// Only the first two parts need a queue. After Delling, Goldberg, Nowatzyk and Werneck,
/// "PHAST: Hardware-Accelerated Shortest Path Trees".
/// </remarks>
internal sealed class Hierarchy
{
    /// <summary>With fewer searches for each thread, rearranging, which one thread does, would not pay.</summary>
    private const int FewestSearches = 80;

    /// <summary>A node stays in the core if taking it out could need more shortcuts than this.</summary>
    private const int MostShortcuts = 64;

    /// <summary>Nor does it pay with more arcs than this for each node.</summary>
    private const int MostArcsPerNode = 6;

    /// <param name="problem">The network.</param>
    /// <param name="searches">How many will be run, which decides how much effort is worth it.</param>
    /// <param name="pool">The threads that will run them.</param>
    public Hierarchy(DenseProblem problem, int searches, WorkerPool pool)
    {
        Climb = problem;
        Order = [];
        Descent = new Adjacency([0], []);
        if (!Pays(problem, searches, pool))
            return;
        var network = new ShrinkingNetwork(problem);
        long budget = (long)searches * (problem.Size + problem.Arcs.Arcs.Length);
        var takenOut = TakeOut(network, budget, pool.Cancellation);

        // Nodes of one level do not depend on each other,
        // so they can go by their count of arcs, which the processor then predicts.
        var level = new int[problem.Size];
        takenOut.Reverse();
        foreach (int node in takenOut)
            level[node] = 1 + network.In[node].Select(arc => level[arc.Node]).DefaultIfEmpty().Max();
        Order = [.. takenOut.OrderBy(node => (level[node], network.In[node].Count, node))];
        Descent = Pack(Array.ConvertAll(Order, node => network.In[node]));
        Climb = problem with { Arcs = Pack(network.Out) };
    }

    /// <summary>What the search runs on: the core's arcs, and those that lead towards it.</summary>
    public DenseProblem Climb { get; }

    /// <summary>The nodes outside the core. Each comes after the tails of its arcs in <see cref="Descent"/>.</summary>
    public int[] Order { get; }

    /// <summary>For each place in <see cref="Order"/>, the arcs that descend to that node.</summary>
    public Adjacency Descent { get; }

    public static bool Pays(DenseProblem problem, int searches, WorkerPool pool) =>
        searches >= FewestSearches * pool.Cores && problem.Arcs.Arcs.Length <= (long)MostArcsPerNode * problem.Size;

    private static List<int> TakeOut(ShrinkingNetwork network, long budget, CancellationToken cancellation)
    {
        var takenOut = new List<int>();
        var heap = new MinHeap();
        for (int node = 0; node < network.Out.Length; node++)
        {
            if (network.IsNoThrough(node))
                takenOut.Add(node);
            else
                heap.Push(new QueueEntry(network.Shortcuts(node), 0, node));
        }
        // Costs mostly rise, so one is brought up to date only when its node comes to the top.
        while (heap.Count > 0 && heap.Top.Key <= MostShortcuts && network.Work < budget)
        {
            cancellation.ThrowIfCancellationRequested();
            var entry = heap.Pop();
            if (network.Shortcuts(entry.Node) > entry.Key)
            {
                heap.Push(new QueueEntry(network.Shortcuts(entry.Node), 0, entry.Node));
                continue;
            }
            network.TakeOut(entry.Node);
            takenOut.Add(entry.Node);
        }
        return takenOut;
    }

    private static Adjacency Pack(List<Arc>[] lists)
    {
        int[] first = [.. lists.Select(list => list.Count), 0];
        var arcs = LargeArray.Uninitialized<Arc>(RadixSort.CountsToStarts(first));
        for (int i = 0; i < lists.Length; i++)
            lists[i].CopyTo(arcs, first[i]);
        return new Adjacency(first, arcs);
    }
}
