using Byway.Graphs;
using Byway.Primitives;

namespace Byway.Recoverable;

/// <summary>
/// The best pair for every number of changes up to k, on an acyclic network, in O(n m k) time and O(n k) memory.
/// </summary>
/// <remarks>
/// Two routes of an acyclic network meet their common nodes in the same order, so a pair is a chain of shared arcs and
/// of splits, in which each route goes its own way to the next common node. Let toGo[v][b] be the least excess from v
/// when both routes are there with b changes left. Nodes are filled from the target backwards, and one pass over the
/// nodes within k arcs prices all the splits that start at a node. Counting an arc as a change when the split's routes
/// happen to share it does no harm, since the same pair also appears with that arc shared. Nothing but the values is
/// stored: a pair is recovered by pricing its at most k splits again. Jackiewicz, Kasperski and Zieliński, Theorems 1
/// and 2, without their auxiliary graph. The symmetric neighbourhood takes O(n^2 k^2) more. Two bounds spare most of
/// the work: <see cref="AcyclicBounds"/> rules out nodes that no good pair passes, and <see cref="PruningBound"/>
/// rules out splits that cannot lower their row.
/// </remarks>
internal sealed class AcyclicPlans
{
    private readonly RecoveryProblem _problem;
    private readonly TripNetwork _network;
    private readonly int _changes;
    private readonly AcyclicSweep _first;
    private readonly AcyclicSweep _second;
    private readonly AcyclicBounds _bounds;

    // Per node: the most that a pair may still add from there, and be as good as the best pair known.
    // Negative where none can pass.
    private readonly long[] _slack;

    // The second stage's excesses, but infinite into the nodes that no good pair passes.
    private readonly long[] _secondExcess;

    private readonly BudgetRows _toGo;

    // The least still to pay once the second route is at a node, if the first bridged the present split for nothing.
    private readonly BudgetRows _boundToGo;

    // By place in the first sweep: the first route's excess from the split's start, within so many changes.
    private readonly BudgetRows _firstSoFar;

    // By place in the second sweep: the least excess still to pay,
    // the first route's whole split included, once the second is there.
    private readonly BudgetRows _secondToGo;

    private AcyclicPlans(RecoveryProblem problem, int fewest, int most, CancellationToken cancellation)
    {
        _problem = problem;
        _network = problem.Network;
        _changes = most;
        int nodes = _network.NodeCount;
        BudgetRows.CheckRoom(problem.IsSymmetric ? 6 : 5, nodes, most);
        _toGo = new BudgetRows(nodes, most);
        _secondToGo = new BudgetRows(nodes, most);
        _firstSoFar = new BudgetRows(problem.IsSymmetric ? nodes : 0, most);
        _boundToGo = new BudgetRows(nodes, most);
        _bounds = new AcyclicBounds(problem, fewest, most, cancellation);
        _slack = new long[nodes];
        _secondExcess = new long[_network.ArcCount];
        int[] depth = Layers.Depths(_network);
        _first = new AcyclicSweep(_network, problem.First.Excess, depth);
        _second = new AcyclicSweep(_network, _secondExcess, depth);
    }

    /// <summary>
    /// One result for each number of changes from <paramref name="fewest"/> to <paramref name="most"/>.
    /// </summary>
    /// <remarks>
    /// The better the pairs that are known, the more nodes the bounds rule out. So two quick passes come first, in
    /// which only the most promising nodes may start a split. The last pass is exact, and drops no optimal pair,
    /// so ties do not depend on them.
    /// </remarks>
    public static PairBounds[] Solve(
        RecoveryProblem problem,
        int fewest,
        int most,
        bool isLayered,
        Alarm alarm,
        CancellationToken cancellation
    )
    {
        var plans = new AcyclicPlans(problem, fewest, most, cancellation);
        var unchanged = problem.Unchanged;
        var results = new PairBounds[most - fewest + 1];
        var ceilings = new long[most + 1];
        for (int changes = fewest; changes <= most; changes++)
        {
            var known = changes == problem.UsefulChanges ? problem.Independent : unchanged;
            results[changes - fewest] = new PairBounds(known, plans._bounds.Through(0, changes));
            ceilings[changes] = Math.Min(results[changes - fewest].Upper, Ticks.MaxTotal);
        }

        int[] promising = plans.NodesByBound();
        foreach (int count in (int[])[promising.Length / 256, promising.Length / 16])
        {
            if (count == 0 || !plans.Pass(ceilings, promising.AsSpan(0, count), isLayered, alarm))
                continue;
            // One pair is spelt out, to have it in hand should the time run out. Of the rest, the values will do.
            if (plans._toGo[0][most] < ceilings[most])
                results[^1] = results[^1] with { Best = plans.Best(most) };
            BudgetRows.Lower(ceilings, plans._toGo[0], 0);
        }
        if (!plans.Pass(ceilings, promising, isLayered, alarm))
            return results;
        for (int changes = most; changes >= fewest; changes--)
        {
            ref var result = ref results[changes - fewest];
            if (changes < most && alarm.HasRung)
                result = result with { Lower = plans._toGo[0][changes] };
            else
                result = PairBounds.Proved(plans.Best(changes));
        }
        return results;
    }

    /// <summary>Of the best pairs within this many changes, one with the fewest; null if there is none.</summary>
    private RoutePair? Best(int changes)
    {
        if (_toGo[0][changes] == Ticks.Infinite)
            return null;
        List<int> first = [];
        List<int> second = [];
        int left = _toGo[0].IndexOf(_toGo[0][changes]);
        for (int node = 0; node != _network.Target; node = _network.Head[first[^1]])
        {
            int arc = _network.FirstOut[node];
            int end = _network.FirstOut[node + 1];
            while (arc < end && _problem.SharedExcess[arc] + _toGo[_network.Head[arc]][left] != _toGo[node][left])
                arc++;
            if (arc == end)
            {
                left = TraceSplit(node, left, first, second);
                continue;
            }
            first.Add(arc);
            second.Add(arc);
        }
        return _problem.Pair([.. first], [.. second]);
    }

    private int[] NodesByBound()
    {
        int[] nodes = [.. Enumerable.Range(0, _network.NodeCount)];
        Array.Sort(Array.ConvertAll(nodes, node => _bounds.Through(node, _changes)), nodes);
        return nodes;
    }

    /// <summary>Fills toGo with the pairs that split only at the given nodes. False if the time ran out.</summary>
    private bool Pass(long[] ceilings, ReadOnlySpan<int> splitAt, bool isLayered, Alarm alarm)
    {
        var maySplit = new bool[_network.NodeCount];
        foreach (int node in splitAt)
            maySplit[node] = true;
        for (int node = 0; node < _slack.Length; node++)
            _slack[node] = _bounds.Slack(node, ceilings);
        for (int arc = 0; arc < _secondExcess.Length; arc++)
            _secondExcess[arc] = _slack[_network.Head[arc]] < 0 ? Ticks.Infinite : _problem.Second.Excess[arc];

        long[] shared = _problem.SharedExcess;
        _toGo[_network.Target].Clear();
        _boundToGo[_network.Target].Clear();
        for (int node = _network.Target - 1; node >= 0; node--)
        {
            Span<long> row = _toGo[node];
            Span<long> boundRow = _boundToGo[node];
            row.Fill(Ticks.Infinite);
            boundRow.Fill(Ticks.Infinite);
            if (_slack[node] < 0)
                continue;
            for (int arc = _network.FirstOut[node]; arc < _network.FirstOut[node + 1]; arc++)
            {
                BudgetRows.Lower(row, _toGo[_network.Head[arc]], shared[arc]);
                BudgetRows.Lower(boundRow[1..], _boundToGo[_network.Head[arc]], _secondExcess[arc]);
            }
            if (maySplit[node])
            {
                if (alarm.HasRung)
                    return false;
                OfferSplits(node, row, isLayered);
            }
            BudgetRows.Lower(boundRow, row, 0);
        }
        return true;
    }

    /// <summary>
    /// Only a split that lowers the row matters. Few nodes start one, and from those it leads to few others.
    /// </summary>
    private void OfferSplits(int node, Span<long> row, bool isLayered)
    {
        var bound = new PruningBound(_boundToGo, row);
        if (!bound.Remains(node, 0, 0))
            return;
        if (!isLayered)
        {
            BudgetRows.Lower(row, PriceSplits(node, _changes, bound), 0);
            return;
        }

        // All routes between two nodes have the same number of arcs, so a split is just a shortest route of each stage.
        int tollPerLayer = 1 + _problem.DropToll;
        Sweep(node, _changes / tollPerLayer, bound);
        foreach (int end in _second.Nodes[1..])
        {
            long excess = _first[end].Excess + _second[end].Excess;
            if (excess <= _slack[node])
                BudgetRows.Lower(row[(_second[end].Hops * tollPerLayer)..], _toGo[end], excess);
        }
    }

    /// <summary>The first route matters only as far as the second can go.</summary>
    private void Sweep(int start, int hops, PruningBound bound)
    {
        _second.Run(start, _slack[start], hops, int.MaxValue, int.MaxValue, bound);
        long maxExcess = Math.Min(_slack[start], bound.Margin(start));
        int maxHops = _problem.IsSymmetric ? hops : int.MaxValue;
        _first.Run(start, maxExcess, maxHops, _second.Nodes[^1], _second.Deepest, bound: default);
    }

    /// <summary>The least excess from the start, for each number of changes, of the pairs that split there.</summary>
    private Span<long> PriceSplits(int start, int changes, PruningBound bound)
    {
        Sweep(start, changes, bound);
        if (_problem.IsSymmetric)
            CountFirstArcs(changes);
        var nodes = _second.Nodes;
        int[] heads = _network.Head;
        long[] excess = _problem.Second.Excess;
        for (int place = nodes.Length - 1; place >= 0; place--)
        {
            int node = nodes[place];
            var label = _second[node];
            var row = _secondToGo[place][..(changes - label.Hops + 1)];
            row.Fill(Ticks.Infinite);
            if (place > 0 && _first[node].Excess + label.Excess <= _slack[start])
            {
                var first = FirstSoFar(node);
                long least = Ticks.Infinite;
                for (int used = 0; used < Math.Min(first.Length, row.Length); used++)
                {
                    if (first[used] >= least)
                        continue;
                    least = first[used];
                    BudgetRows.Lower(row[used..], _toGo[node], least);
                }
            }
            for (int arc = _network.FirstOut[node], end = _network.FirstOut[node + 1]; arc < end; arc++)
            {
                if (_second.Took(label, arc))
                    BudgetRows.Lower(row[1..], _secondToGo[_second[heads[arc]].Place], excess[arc]);
            }
        }
        return _secondToGo[0];
    }

    private void CountFirstArcs(int changes)
    {
        var nodes = _first.Nodes;
        for (int place = 0; place < nodes.Length; place++)
            _firstSoFar[place].Fill(place == 0 ? 0 : Ticks.Infinite);
        foreach (int node in nodes)
        {
            var label = _first[node];
            for (int arc = _network.FirstOut[node]; arc < _network.FirstOut[node + 1]; arc++)
            {
                if (!_first.Took(label, arc))
                    continue;
                var atHead = _firstSoFar[_first[_network.Head[arc]].Place][(label.Hops + 1)..(changes + 1)];
                BudgetRows.Lower(atHead, _firstSoFar[label.Place][label.Hops..], _problem.First.Excess[arc]);
            }
        }
    }

    /// <summary>
    /// The first route's excess to a node of its sweep, by the changes it uses: always none, unless symmetric.
    /// </summary>
    private ReadOnlySpan<long> FirstSoFar(int node) =>
        _problem.IsSymmetric ? _firstSoFar[_first[node].Place] : new ReadOnlySpan<long>(in _first[node].Excess);

    /// <summary>Appends the best split from the start to both routes, and returns the changes left after it.</summary>
    private int TraceSplit(int start, int left, List<int> first, List<int> second)
    {
        long rest = PriceSplits(start, left, bound: default)[left];
        int node = start;
        while (true)
        {
            int arc = NextOfSecond(node, left, rest);
            second.Add(arc);
            node = _network.Head[arc];
            left--;
            rest -= _problem.Second.Excess[arc];

            var soFar = _first[node].Place < 0 ? default : FirstSoFar(node);
            for (int used = 0; used < soFar.Length && used <= left; used++)
            {
                if (soFar[used] + _toGo[node][left - used] == rest)
                {
                    TraceFirst(node, used, first);
                    return left - used;
                }
            }
        }
    }

    /// <summary>The first arc by which the second route of the split just priced can go on at this excess.</summary>
    private int NextOfSecond(int node, int left, long rest)
    {
        for (int arc = _network.FirstOut[node]; ; arc++)
        {
            if (!_second.Took(_second[node], arc))
                continue;
            var onward = _secondToGo[_second[_network.Head[arc]].Place];
            if (_problem.Second.Excess[arc] + onward[left - 1] == rest)
                return arc;
        }
    }

    private void TraceFirst(int end, int used, List<int> route)
    {
        int count = route.Count;
        int toll = _problem.DropToll;
        for (int place = _first[end].Place - 1; place >= 0; place--)
        {
            int node = _first.Nodes[place];
            for (int arc = _network.FirstOut[node]; arc < _network.FirstOut[node + 1]; arc++)
            {
                if (_network.Head[arc] != end)
                    continue;
                if (FirstSoFar(node)[used - toll] + _problem.First.Excess[arc] == FirstSoFar(end)[used])
                {
                    route.Add(arc);
                    end = node;
                    used -= toll;
                }
            }
        }
        route.Reverse(count, route.Count - count);
    }
}
