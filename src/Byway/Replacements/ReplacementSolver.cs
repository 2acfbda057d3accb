using Byway.Graphs;
using Byway.Primitives;
using Byway.ShortestPaths;

namespace Byway.Replacements;

/// <summary>
/// Prepares the answers for k failures on one route, by the method that was asked for or seems fastest.
/// </summary>
/// <remarks>
/// The result is a function: given the positions of all failures but the last, the length for each position of the
/// last. For one or two failures it reads a table. For more it is a rerun, on the jump table
/// if that is smaller than the network.
/// </remarks>
internal sealed class ReplacementSolver(
    Workspace workspace,
    LegalScenario scenario,
    RouteOverlay overlay,
    ReplacementOptions options
)
{
    private readonly WorkerPool _pool = options.Pool;

    public ReplacementMethod Method { get; private set; } =
        options.Method == ReplacementMethod.Auto ? ReplacementMethod.Sweep : options.Method;

    public ComputeDevice Device { get; private set; } = ComputeDevice.Cpu;

    // The work after which auto gives up searching.
    // That work is then lost, so it is only half of what all-pairs would take.
    private long Budget =>
        options.Method == ReplacementMethod.Auto
            ? (WorkEstimates.AllPairsWork(workspace.Graph, options.Device) / 2)
                + WorkEstimates.SearchWork(workspace.Graph)
            : long.MaxValue;

    /// <summary>
    /// Each single failure's length, by a sweep that touches only the trip's surroundings.
    /// Null if the question is another, or they turn out to be most of the network.
    /// </summary>
    public static long[]? NearRoute(Workspace workspace, Route route, ReplacementOptions options)
    {
        if (options is not { Failures: 1, Method: ReplacementMethod.Auto or ReplacementMethod.Sweep })
            return null;
        var overlay = workspace.Part(static workspace => new RouteOverlay(workspace.Graph.NodeCount));
        overlay.Lay(workspace.Scenario, TripTree.Of(workspace, route.Nodes[0]), route);
        long budget = (long)(options.Limits.TripSearches * workspace.Graph.Size);
        return Sweep.Run(workspace, overlay, options.Failing, budget) is { } excess ? Lengths(route, excess) : null;
    }

    public Func<int[], long[]> Prepare()
    {
        if (options.Method == ReplacementMethod.TwoTrees && !workspace.Network.IsSymmetric())
        {
            throw new BywayException(
                "The two-tree method needs a symmetric network: every arc must have an opposite one of equal weight, "
                    + "after closures and no-through nodes. The sweep works on any network."
            );
        }
        return options.Failures switch
        {
            1 => PrepareSingles(),
            2 => PreparePairs(),
            _ => PrepareReruns(),
        };
    }

    private Func<int[], long[]> PrepareSingles()
    {
        long[] excess = Singles() ?? AllPairsTable().Singles(overlay.FailureCount(options.Failing), options.Failing);
        long[] lengths = Lengths(excess);
        return _ => lengths;
    }

    private Func<int[], long[]> PreparePairs()
    {
        const int TablesOfSquareSize = 4;
        double bytes = TablesOfSquareSize * sizeof(long) * Math.Pow(overlay.Count, 2);
        if (bytes > MemoryLimit.Bytes)
        {
            throw new BywayException(
                $"All pairs of {overlay.Count:N0} edges need {MemoryLimit.Describe(bytes)} of memory, "
                    + $"and the limit here is {MemoryLimit.Describe(MemoryLimit.Bytes)}."
            );
        }
        long[][]? pairs = null;
        if (Singles() is { } singles)
            pairs = new PairFailures(workspace, overlay, singles, _pool).Solve(Budget);
        pairs ??= PairRecurrence.Solve(AllPairsTable(), _pool);
        return earlier => Lengths(Enumerable.Repeat(0L, earlier[0] + 1).Concat(pairs[earlier[0]]));
    }

    private Func<int[], long[]> PrepareReruns()
    {
        int count = overlay.Count;
        JumpTable? table = null;
        if (options.Method != ReplacementMethod.AllPairs)
        {
            if ((long)count * count > WorkEstimates.SearchWork(workspace.Graph))
                return Rerun.Among(scenario, overlay.Route.Nodes[0], [.. overlay.Route.Edges]);
            table = JumpTable.BySearches(workspace, overlay, Ticks.Infinite, Budget, _pool);
        }
        table ??= AllPairsTable();
        var graph = table.ToGraph(workspace.Graph.Scale);
        var jumps = new LegalScenario(graph, [count], new QueryOptions { Cancellation = workspace.Cancellation });
        return earlier => Lengths(Rerun.WithOneMore(jumps, 0, earlier, count, edge => edge));
    }

    private static long[] Lengths(Route shortest, IEnumerable<long> excess) =>
        [.. excess.Select(extra => Ticks.Add(shortest.Ticks, extra))];

    private long[] Lengths(IEnumerable<long> excess) => Lengths(overlay.Route, excess);

    /// <summary>Null if all-pairs is to be used instead.</summary>
    private long[]? Singles()
    {
        switch (options.Method)
        {
            case ReplacementMethod.Sweep:
                return Sweep.Run(workspace, overlay, options.Failing);
            case ReplacementMethod.TwoTrees:
                return TwoTrees.Run(workspace, overlay, options.Failing);
            case ReplacementMethod.Auto:
                long budget = Budget + WorkEstimates.SearchWork(workspace.Graph);
                long[]? excess = SingleFailures.Search(workspace, overlay, options.Failing, budget, out var used);
                Method = used;
                return excess;
            default:
                return null;
        }
    }

    private JumpTable AllPairsTable()
    {
        var table = JumpTable.ByAllPairs(workspace, overlay, options.Device, _pool, out var used);
        Method = ReplacementMethod.AllPairs;
        Device = used;
        return table;
    }
}
