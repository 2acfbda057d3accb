using System.Runtime.CompilerServices;
using Byway.Graphs;
using Byway.Matrices;
using Byway.Primitives;
using Byway.ShortestPaths;

namespace Byway.Replacements;

/// <summary>
/// For route nodes u_a and u_b, in either order,
/// the least excess of going from one to the other without touching the route between.
/// </summary>
/// <remarks>
/// Whatever fails on the route, the best replacement is made of such jumps and of what is left of the route, so the
/// table stands in for the whole network. A table may be capped: it then holds every entry up to the cap,
/// and some above it.
/// </remarks>
internal sealed class JumpTable
{
    private JumpTable(Workspace workspace, RouteOverlay overlay)
    {
        Rows = new long[overlay.Count][];
        Back = new long[overlay.Count];
        for (int i = 0; i < Back.Length; i++)
        {
            int head = overlay.Route.Nodes[i + 1];
            int index = workspace.Network.Out.IndexOf(head, overlay.Route.Edges[i]);
            bool isOpen = i + 1 < Back.Length && index >= 0 && workspace.Network.Out.Arcs[index].Node != head;
            Back[i] = isOpen ? overlay.Excess(head, workspace.Network.Out.Arcs[index]) : Ticks.Infinite;
        }
    }

    /// <summary>Rows[a][b], for a below p and b up to p.</summary>
    public long[][] Rows { get; }

    /// <summary>
    /// The excess of taking e_i backwards; infinite where it is one-way. It is no jump, because it fails with e_i.
    /// </summary>
    public long[] Back { get; }

    /// <summary>The work that the searches did.</summary>
    public long Work { get; private set; }

    /// <summary>Answers up to this are exact. Infinite if no search was cut short.</summary>
    public long Cap { get; private set; } = Ticks.Infinite;

    /// <summary>
    /// One bounded search a row; null if that would pass the budget. The outcome does not depend on the threads.
    /// </summary>
    public static JumpTable? BySearches(
        Workspace workspace,
        RouteOverlay overlay,
        long cap,
        long budget,
        WorkerPool pool
    )
    {
        const int SampleRows = 8;
        var table = new JumpTable(workspace, overlay);
        long work = 0;
        void Fill(int[] rows, long allowed)
        {
            pool.Share(rows.Length, (_, i) =>
            {
                if (Volatile.Read(ref work) > allowed)
                    return;
                using var own = Workspace.Rent(workspace.Scenario);
                Interlocked.Add(ref work, table.SearchRow(own, overlay, rows[i], cap));
            });
        }

        // A few rows spread along the route forecast the rest, so that a hopeless table costs little.
        int stride = Math.Max(1, overlay.Count / SampleRows);
        var rows = Enumerable.Range(0, overlay.Count).ToLookup(row => row % stride == stride / 2);
        Fill([.. rows[true]], long.MaxValue);
        if ((double)work * stride > budget)
            return null;
        Fill([.. rows[false]], budget);
        table.Work = work;
        return work > budget ? null : table;
    }

    /// <summary>
    /// The whole table from all-pairs distances of the network without the route, as Bhosle and Gonzalez do it.
    /// </summary>
    public static JumpTable ByAllPairs(
        Workspace workspace,
        RouteOverlay overlay,
        ComputeDevice device,
        WorkerPool pool,
        out ComputeDevice used
    )
    {
        var distances = TickMatrix.Solve(WithoutRoute(workspace.Network.Out, overlay), device, pool);
        used = distances.Device;

        var table = new JumpTable(workspace, overlay);
        for (int a = 0; a < overlay.Count; a++)
        {
            int from = overlay.Route.Nodes[a];
            long toTargets = workspace.Scenario.Targets.Min(to => distances[from, to]);
            table.Rows[a] = [.. overlay.Route.Nodes.SkipLast(1).Select(to => distances[from, to]), toTargets];
        }
        return table;
    }

    /// <summary>The excess of each single failure: the best jump over it.</summary>
    public long[] Singles(int count, FailureKind failing)
    {
        var excess = new long[count];
        long[] landing = LargeArray.Filled(Rows.Length + 1, Ticks.Infinite);
        for (int i = 0; i < count; i++)
        {
            Minima.Lower(landing, Rows[i], 0);
            excess[i] = landing.Skip(RouteOverlay.FirstBeyond(i, failing)).Min();
        }
        return excess;
    }

    /// <summary>The table as a graph on the nodes 0..p, in which edge i is e_i and lengths are excesses.</summary>
    public Graph ToGraph(Scale scale)
    {
        int p = Rows.Length;
        var route = Enumerable.Range(0, p).Select(i => (From: i, To: i + 1, Length: 0L, Back: Back[i]));
        var jumps = Enumerable
            .Range(0, p)
            .SelectMany(a => Rows[a].Select((jump, b) => (From: a, To: b, Length: jump, Back: Ticks.Infinite)))
            .Where(jump => jump.From != jump.To && jump.Length < Ticks.Infinite);
        var edges = route.Concat(jumps).ToArray();
        return new Graph(
            p + 1,
            edges.Length,
            [.. edges.Select(edge => edge.From)],
            [.. edges.Select(edge => edge.To)],
            [.. edges.Select(edge => edge.Length)],
            [.. edges.Select(edge => edge.Back)],
            scale
        );
    }

    /// <summary>The network in excesses, in which the route's arcs are closed and its nodes cannot be passed.</summary>
    private static DenseProblem WithoutRoute(Adjacency outgoing, RouteOverlay overlay)
    {
        var arcs = LargeArray.Uninitialized<Arc>(outgoing.Arcs.Length);
        var onRoute = new bool[outgoing.NodeCount];
        for (int node = 0; node < onRoute.Length; node++)
        {
            int index = overlay.IndexOf(node);
            onRoute[node] = index >= 0;
            bool mayLeave = index != overlay.Count && overlay.Tree.Reaches(node);
            for (int at = outgoing.First[node]; at < outgoing.First[node + 1]; at++)
            {
                var arc = outgoing.Arcs[at];
                if (mayLeave && overlay.Tree.Reaches(arc.Node) && !(index >= 0 && overlay.IsRouteArc(index, arc)))
                    arcs[at] = new Arc(arc.Node, arc.Edge, overlay.Excess(node, arc));
                else
                    arcs[at] = new Arc(node, arc.Edge, 0);
            }
        }
        return new DenseProblem(new Adjacency(outgoing.First, arcs), NeverPivots: onRoute);
    }

    private long SearchRow(Workspace workspace, RouteOverlay overlay, int a, long cap)
    {
        var labels = new ExcessLabels(workspace, overlay);
        var queue = new HeapQueue(labels.Heap);
        Rows[a] = LargeArray.Filled(overlay.Count + 1, Ticks.Infinite);
        var rule = new Rule(labels, overlay, Rows[a], cap);
        labels.Clear();
        long work = labels.LeaveRouteAt(a);
        work += Search.Run(workspace.Network.Out, ref queue, ref rule, workspace.Cancellation);
        if (rule.WasCutShort)
            Cap = cap;
        return work;
    }

    private struct Rule(ExcessLabels labels, RouteOverlay overlay, long[] row, long cap) : ISearchRule
    {
        public bool WasCutShort;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly NextStep Visit(QueueEntry entry)
        {
            if (labels.IsStale(entry))
                return NextStep.Skip;
            int index = overlay.IndexOf(entry.Node);
            if (index < 0)
                return NextStep.Scan;
            row[index] = Math.Min(row[index], entry.Key);
            return NextStep.Skip;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool Relax(QueueEntry entry, in Arc arc, out QueueEntry next)
        {
            if (!labels.Relax(entry, arc, out next))
                return false;
            WasCutShort |= next.Key > cap;
            return next.Key <= cap;
        }
    }
}
