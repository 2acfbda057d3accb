using System.Runtime.CompilerServices;
using Byway.Graphs;
using Byway.Primitives;
using Byway.ShortestPaths;

namespace Byway.Replacements.Ranking;

/// <summary>
/// One thread's share of a criticality: for each destination, the damage of every failure that its demand passes.
/// </summary>
/// <remarks>
/// A failure cuts one or more subtrees off, and only their distances change. They are found again backwards from the
/// sidetracks that leave them, in order of excess. Tree edges are free, so when a node settles, all that still hangs
/// below it settles with the same excess. The search therefore moves by stretches of the preorder, not by nodes, which
/// is why it is not a <see cref="Search"/> rule. It ends as soon as every origin has a route;
/// an origin that never gets one is cut off.
/// </remarks>
internal sealed class TreeRepair(Workspace workspace, LegalScenario scenario, FailureUnits units, long limit)
{
    private const long Intact = -1;

    private readonly LoadedTree _tree = new(workspace, scenario, units);
    private readonly MinHeap _heap = new();

    // Per position: the best excess offered so far, or Intact once it is known, as it is outside the repair.
    private readonly long[] _excess = LargeArray.Filled(workspace.Graph.NodeCount, Intact);

    // The positions whose tree edge fails with a part, as a list in rising order.
    private readonly int[] _firstTop = LargeArray.Filled(units.PartCount, -1);
    private readonly int[] _nextTop = new int[workspace.Graph.NodeCount];

    // Per part, whether it is of the unit under repair; per unit, the last destination that it was repaired for.
    private readonly bool[] _isFailed = new bool[units.PartCount];
    private readonly int[] _repairedFor = LargeArray.Filled(units.Count, -1);
    private readonly List<int> _tops = [];
    private readonly List<(int Start, int End)> _cutOff = [];
    private readonly List<(int Start, int End)> _region = [];

    /// <summary>
    /// By unit, except that flow is by part as well as by group. The last entry is for no failure at all.
    /// </summary>
    public Damage[] Damages { get; } = new Damage[units.Count + 1];

    public void Add(int destination, IEnumerable<(int Origin, long Amount)> demands)
    {
        long unserved = _tree.Fill(destination, demands);
        var places = _tree.Places;
        AddUndisturbed(unserved);
        for (int position = _tree.Count - 1; position > 0; position--)
        {
            int part = places[position].Part;
            if (part < 0)
                continue;
            _nextTop[position] = _firstTop[part];
            _firstTop[part] = position;
            // A page of the table that is never written takes no memory.
            if (_tree.FlowAt(position) is > 0 and long flow)
                Damages[units.AreNodes ? scenario.NodeOf(_tree.NodeAt[position]) : part].Flow += flow;
        }
        for (int position = 1; position < _tree.Count; position++)
        {
            int part = places[position].Part;
            if (part < 0 || _tree.FlowAt(position) == 0)
                continue;
            foreach (int membership in units.MembershipsOfPart(part))
                Fail(units.Unit(membership));
        }
        for (int position = 1; position < _tree.Count; position++)
        {
            int part = places[position].Part;
            if (part >= 0)
                _firstTop[part] = -1;
        }
    }

    private void Fail(int unit)
    {
        if (_repairedFor[unit] == _tree.Destination)
            return;
        _repairedFor[unit] = _tree.Destination;
        var memberships = units.MembershipsOfUnit(unit);
        _tops.Clear();
        foreach (int membership in memberships)
        {
            _isFailed[units.Part(membership)] = true;
            for (int top = _firstTop[units.Part(membership)]; top >= 0; top = _nextTop[top])
                _tops.Add(top);
        }
        if (memberships.Length > 1)
            _tops.Sort();
        Repair(unit);
        foreach (int membership in memberships)
            _isFailed[units.Part(membership)] = false;
    }

    private void AddUndisturbed(long unserved)
    {
        ref var whole = ref Damages[^1];
        long served = _tree.Served;
        whole.CutOff += unserved;
        whole.Flow += served;
        for (int i = 0; i < _tree.Places[_tree.Count].FirstOrigin; i++)
        {
            var origin = _tree.Origins[i];
            whole.AddedCost += Math.BigMul(origin.Amount, origin.Distance);
            whole.OverLimit += origin.Distance > limit ? origin.Amount : 0;
            if (!units.AreNodes)
                continue;
            // The repair only closes the way into a node, so the trips that start there are counted here.
            Count(ref Damages[origin.Node], i, i + 1, Ticks.Infinite, isOwn: true);
            Damages[origin.Node].Own += origin.Amount;
        }
        if (units.AreNodes)
        {
            Damages[_tree.Destination].Own += served;
            Damages[_tree.Destination].Flow += served;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Repair(int unit)
    {
        var places = _tree.Places;
        int waiting = 0;
        _cutOff.Clear();
        foreach (int top in _tops)
        {
            if (_cutOff.Count > 0 && top < _cutOff[^1].End)
                continue;
            _cutOff.Add((top, places[top].End));
            waiting += places[places[top].End].FirstOrigin - places[top].FirstOrigin;
            if (unit >= units.PartCount)
                Damages[unit].Flow += _tree.FlowAt(top);
        }
        workspace.Cancellation.ThrowIfCancellationRequested();

        _heap.Clear();
        foreach (var (start, end) in _cutOff)
            _excess.AsSpan(start..end).Fill(Ticks.Infinite);
        foreach (var (start, end) in _cutOff)
        {
            foreach (ref readonly var arc in _tree.Leaving.AsSpan(places[start].FirstLeaving..places[end].FirstLeaving))
            {
                if (_excess[arc.Head] == Intact)
                    Offer(arc, 0);
            }
        }
        while (waiting > 0 && _heap.Count > 0)
        {
            var next = _heap.Pop();
            if (_excess[next.Node] == Intact)
                continue;
            waiting -= Settle(next.Node, next.Key, unit);
            if (waiting == 0)
                break;
            foreach (var (start, end) in _region)
            {
                var entering = _tree.Entering.AsSpan(places[start].FirstEntering..places[end].FirstEntering);
                foreach (ref readonly var arc in entering)
                    Offer(arc, next.Key);
            }
        }
        foreach (var (start, end) in _cutOff)
        {
            for (int position = start; waiting > 0 && position < end; position++)
            {
                if (_excess[position] != Intact)
                    waiting -= Settle(position, Ticks.Infinite, unit);
            }
            _excess.AsSpan(start..end).Fill(Intact);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Offer(in Sidetrack arc, long excessAtHead)
    {
        long excess = excessAtHead + arc.Excess;
        if (excess < _excess[arc.Tail] && !_isFailed[arc.Part])
        {
            _excess[arc.Tail] = excess;
            _heap.Push(new QueueEntry(excess, 0, arc.Tail));
        }
    }

    /// <summary>
    /// Gives the excess to a position and all that hangs on it,
    /// lists those stretches, and returns how many origins they hold.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Settle(int top, long excess, int unit)
    {
        var places = _tree.Places;
        // A last resort can be shorter than the route that it replaces, which counts as no change.
        excess = scenario.Real(excess);
        int origins = 0;
        _region.Clear();
        int start = top;
        int last = places[top].End;
        while (start < last)
        {
            int end = start;
            for (; end < last && _excess[end] != Intact && (end == top || !_isFailed[places[end].Part]); end++)
                _excess[end] = Intact;
            if (end > start)
                _region.Add((start, end));
            origins += places[end].FirstOrigin - places[start].FirstOrigin;
            if (excess > 0)
            {
                bool isOwn = units.AreNodes && unit == _tree.Destination;
                Count(ref Damages[unit], places[start].FirstOrigin, places[end].FirstOrigin, excess, isOwn);
            }
            start = end < last ? places[end].End : last;
        }
        return origins;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Count(ref Damage damage, int firstOrigin, int endOrigin, long excess, bool isOwn)
    {
        if (firstOrigin == endOrigin)
            return;
        long amount = _tree.Origins[endOrigin].AmountBefore - _tree.Origins[firstOrigin].AmountBefore;
        bool isCutOff = excess == Ticks.Infinite;
        if (isCutOff)
            damage.CutOff += amount;
        else
            damage.AddedCost += Math.BigMul(amount, excess);
        foreach (ref readonly var origin in _tree.Origins.AsSpan(firstOrigin..endOrigin))
        {
            long length = isCutOff ? Ticks.Infinite : origin.Distance + excess;
            damage.OverLimit += length > limit ? origin.Amount : 0;
            damage.WorstLength = Math.Max(damage.WorstLength, isCutOff ? 0 : length);
            if (excess >= damage.WorstExtra && !isOwn)
                damage.OfferWorst(excess, origin.Distance, origin.Node, _tree.Destination);
        }
    }
}
