using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Byway.Graphs;
using Byway.ShortestPaths;

namespace Byway.Replacements.Ranking;

/// <summary>For each destination, the damage of every failure that its demand passes.</summary>
/// <remarks>
/// It grows the destination's tree, lays out a band of it, and repairs the failures in batches. The first band is
/// narrow if the demand is sparse. Each origin whose detour leaves it is tried again in a wider one, until so few are
/// left that each can have a search of its own.
/// </remarks>
internal sealed class DamageCounter<T> : IDamageCounter
    where T : unmanaged, IBinaryInteger<T>
{
    /// <summary>
    /// The first band's nodes for each node on a route. On roads, anything from 3 to 6 costs the same.
    /// </summary>
    private const int FirstWidth = 4;

    /// <summary>
    /// Looking for pockets may meet one node for so many of the last band, which keeps it cheap beside that.
    /// </summary>
    private const int PocketCost = 4;

    /// <summary>The most unsettled pairs that get a search each, in place of a wider band.</summary>
    private const int MostSearches = 32;

    private readonly RankedNetwork _network;
    private readonly Workspace _workspace;
    private readonly DestinationTree _paths;
    private readonly Band _band;
    private readonly Pocket _pocket;
    private readonly LoadedTree _tree;
    private readonly FailureTops _tops;
    private readonly FailureBatches _batches;
    private readonly LaneRepair<T> _repair;
    private readonly ITally _tally;
    private readonly List<Origin> _origins = [];

    /// <param name="network">What is searched.</param>
    /// <param name="limit">The longest acceptable trip.</param>
    /// <param name="patience">See <see cref="LaneRepair{T}"/>.</param>
    /// <param name="remoteness">Null to count everything; else see <see cref="HalfTally{T}"/>.</param>
    public DamageCounter(RankedNetwork network, long limit, int patience, long[]? remoteness)
    {
        _network = network;
        _workspace = Workspace.Rent(network.Scenario);
        _paths = new DestinationTree(_workspace, network);
        _band = new Band(_workspace, network, _paths);
        _pocket = new Pocket(_workspace, network, _paths);
        _tree = new LoadedTree(network, _paths);
        _tops = new FailureTops(_tree, network.Units);
        _batches = new FailureBatches(_tree, _tops, Lanes<T>.Count);
        _repair = new LaneRepair<T>(_tree, network.Units, patience);
        Ledger = new Ledger(network, limit);
        _tally = remoteness is null
            ? new WholeTally<T>(network, _tree, _tops, _repair, Ledger)
            : new HalfTally<T>(network, _paths, _tree, _tops, _repair, Ledger, remoteness);
    }

    public Ledger Ledger { get; }

    private ReadOnlySpan<Origin> Origins => CollectionsMarshal.AsSpan(_origins);

    public void Add(int destination, ReadOnlySpan<(int Node, long Amount)> demands)
    {
        Ledger.Root = destination;
        _paths.Start(destination);
        Count(demands);
    }

    public void AddToNearest(int[] roots, ReadOnlySpan<(int Node, long Amount)> demands)
    {
        Ledger.Root = -1;
        _paths.Start(roots);
        Count(demands);
    }

    public void Dispose() => _workspace.Dispose();

    private void Count(ReadOnlySpan<(int Node, long Amount)> demands)
    {
        long steps = ListOrigins(demands);
        if (_origins.Count == 0)
            return;
        _tally.AddUndisturbed(Origins);

        // Each step of a route may leave a pair unsettled, so this also keeps their list short.
        if (steps < _network.NodeCount)
            _band.TakeAround(Origins, FirstWidth);
        else
            _band.TakeAll(Origins);
        RepairLoaded();
        for (long width = 2 * FirstWidth; Ledger.Unsettled.Count > 0; width *= 2)
        {
            SettlePockets();
            // A pair that has outlasted several bands is likely to need a very wide one.
            if (Ledger.Unsettled.Count <= Math.Min(width, MostSearches))
                SearchUnsettled();
            else
                RepairUnsettled(width);
        }
    }

    /// <summary>Lists the origins that have a route, and returns how many arcs their routes have in all.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long ListOrigins(ReadOnlySpan<(int Node, long Amount)> demands)
    {
        long steps = 0;
        _origins.Clear();
        foreach (var (node, amount) in demands)
        {
            if (node == Ledger.Root)
                continue;
            int leaf = _network.LeafOf(node);
            var label = _paths.SettleOrigin(leaf, out int start);
            if (label.Distance == Ticks.Infinite)
            {
                _tally.AddUnserved(node, amount);
                continue;
            }
            Ledger.Prefetch(_network.SpurPart[leaf]);
            _origins.Add(new Origin(node, start, _network.Real(label.Distance), amount));
            steps += label.Hops;
        }
        return steps;
    }

    /// <summary>Repairs every failure that some demand passes.</summary>
    private void RepairLoaded()
    {
        _tree.Fill(_band.Nodes, Origins);
        _tally.AddFlows();
        _tops.Find();
        // A node's own trips are counted without a repair.
        if (_network.Units.AreNodes)
            _tops.SetWanted(Ledger.Root, false);
        _batches.Plan();
        for (int i = 0; i < _batches.Count; i++)
        {
            Repair(_batches[i]);
            _tally.AddRepaired(_batches[i]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Repair(ReadOnlySpan<int> batch)
    {
        _workspace.Cancellation.ThrowIfCancellationRequested();
        foreach (int unit in batch)
            Ledger.Prefetch(unit);
        _repair.Solve(batch, _tops.Of(batch));
    }

    /// <summary>Repairs the unsettled pairs in a band round their origins alone.</summary>
    private void RepairUnsettled(long width)
    {
        _origins.Clear();
        foreach (var pair in Ledger.Unsettled)
            _origins.Add(pair.Origin);
        var originsOf = TakeUnsettled();
        _band.TakeAround(Origins, width);
        _tree.Fill(_band.Nodes, []);
        _tops.Find();
        foreach (var pairs in originsOf)
            _tops.SetWanted(pairs.Key, true);
        _batches.Plan();
        for (int i = 0; i < _batches.Count; i++)
        {
            var batch = _batches[i];
            Repair(batch);
            for (int lane = 0; lane < batch.Length; lane++)
            {
                foreach (var origin in originsOf[batch[lane]])
                    Ledger.Add(batch[lane], origin, _repair.Rows[_tree.PositionOf(origin.Start)], lane);
            }
        }
    }

    private void SearchUnsettled()
    {
        foreach (var (unit, origin) in Ledger.Unsettled)
            Ledger.Add(unit, origin, SingleDetour.Excess(_workspace, _network, _paths, origin.Start, unit));
        Ledger.Unsettled.Clear();
    }

    /// <summary>Settles the pairs whose failure shuts the destination in.</summary>
    private void SettlePockets()
    {
        var originsOf = TakeUnsettled();
        foreach (var pairs in originsOf)
        {
            bool isShutIn = _pocket.TryFind(pairs.Key, _tree.Count / (PocketCost * originsOf.Count));
            foreach (var origin in pairs)
            {
                if (isShutIn && !_pocket.Holds(origin.Start))
                    Ledger.AddCutOff(pairs.Key, origin);
                else
                    Ledger.Unsettled.Add((pairs.Key, origin));
            }
        }
    }

    private ILookup<int, Origin> TakeUnsettled()
    {
        var originsOf = Ledger.Unsettled.ToLookup(pair => pair.Unit, pair => pair.Origin);
        Ledger.Unsettled.Clear();
        return originsOf;
    }
}
