using System.Numerics;
using System.Runtime.CompilerServices;

namespace Byway.Replacements.Ranking;

/// <summary>
/// Counts only the failures on the half of each trip that is far from the root. See <see cref="Sampling"/>.
/// </summary>
/// <remarks>
/// A failure is the destination's to count if no more arcs come before it than after it, and otherwise the origin's.
/// Where a route takes several arcs that fail together, those between them are left aside. Both trees hold the same
/// route, so exactly one of them counts.
/// </remarks>
/// <param name="network">A mirror, if the roots are origins.</param>
/// <param name="paths">The root's tree.</param>
/// <param name="tree">Its layout.</param>
/// <param name="tops">Where failures cut that.</param>
/// <param name="repair">What they cost.</param>
/// <param name="ledger">Gets the counts.</param>
/// <param name="remoteness">
/// Per node. A trip that is in trouble while nothing fails is put down to its remoter end.
/// </param>
internal sealed class HalfTally<T>(
    RankedNetwork network,
    DestinationTree paths,
    LoadedTree tree,
    FailureTops tops,
    LaneRepair<T> repair,
    Ledger ledger,
    long[] remoteness
) : ITally
    where T : unmanaged, IBinaryInteger<T>
{
    private readonly FailureUnits _units = network.Units;
    private readonly bool _isMirrored = network.Mirror is not null;

    // A mirror leaves ties to the destinations, and the arc from a leaf is no part of the route.
    private readonly int _handicap = network.Mirror is { HasLeaves: false } ? 1 : 0;
    private readonly Stack<int> _above = [];
    private readonly int[] _hopsAt = new int[tree.Capacity];

    public void AddUnserved(int node, long amount)
    {
        if (IsRemoter(node))
            ledger.AddUnserved(amount);
    }

    public void AddUndisturbed(ReadOnlySpan<Origin> origins)
    {
        foreach (ref readonly var origin in origins)
        {
            if (!_isMirrored)
                ledger.AddServed(origin);
            if (IsRemoter(origin.Node))
                ledger.AddIfOverLimit(origin);
            if (!_units.AreNodes)
                continue;
            ledger.AddOwn(origin.Node, origin.Amount);
            ledger.Flows[origin.Node] += _isMirrored ? 0 : origin.Amount;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddFlows()
    {
        for (int position = 1; position < tree.Count; position++)
            _hopsAt[position] = paths.Labels[tree.NodeAt[position]].Hops;
        for (int top = 1; top < tree.Count; top++)
        {
            int most = MostHops(top, top);
            long flow = 0;
            foreach (ref readonly var load in tree.LoadsBelow(top))
                flow += _hopsAt[load.Position] <= most ? load.Origin.Amount : 0;
            ledger.Flows[tree.Places[top].Part] += flow;
        }
    }

    public void AddRepaired(ReadOnlySpan<int> batch)
    {
        for (int lane = 0; lane < batch.Length; lane++)
        {
            var cuts = tops.Of(batch[lane]);
            int end = 0;
            for (int i = 0; i < cuts.Length; i++)
            {
                if (cuts[i] < end)
                    continue;
                end = tree.Places[cuts[i]].End;
                AddSubtree(batch[lane], lane, cuts[i..]);
            }
        }
    }

    /// <summary>For the origins below the first of these tops.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddSubtree(int unit, int lane, ReadOnlySpan<int> cuts)
    {
        var rows = repair.Rows;
        int next = 0;
        long flow = 0;
        _above.Clear();
        foreach (ref readonly var load in tree.LoadsBelow(cuts[0]))
        {
            while (next < cuts.Length && cuts[next] <= load.Position)
                _above.Push(cuts[next++]);
            while (tree.Places[_above.Peek()].End <= load.Position)
                _above.Pop();
            bool isOwn = _units.AreNodes && unit == load.Origin.Node;
            if (isOwn || _hopsAt[load.Position] > MostHops(_above.Peek(), cuts[0]))
                continue;
            flow += load.Origin.Amount;
            ledger.Add(unit, load.Origin, rows[load.Position], lane);
        }
        if (unit >= _units.PartCount)
            ledger.Damages[unit].Flow += flow;
    }

    /// <summary>
    /// How deep an origin may lie and count, given the first and the last top on its way to the root.
    /// </summary>
    private int MostHops(int first, int last) => _hopsAt[first] + (_hopsAt[last] - 1) - _handicap;

    private bool IsRemoter(int node) =>
        _isMirrored ? remoteness[node] > remoteness[ledger.Root] : remoteness[node] >= remoteness[ledger.Root];
}
