using System.Numerics;
using System.Runtime.CompilerServices;
using Byway.Primitives;

namespace Byway.Replacements.Ranking;

/// <summary>Counts every failure on every trip.</summary>
internal sealed class WholeTally<T>(
    RankedNetwork network,
    LoadedTree tree,
    FailureTops tops,
    LaneRepair<T> repair,
    Ledger ledger
) : ITally
    where T : unmanaged, IBinaryInteger<T>
{
    private readonly FailureUnits _units = network.Units;
    private readonly LaneSums<T> _sums = new(tree, repair, ledger, network.Surcharge);

    public void AddUnserved(int node, long amount) => ledger.AddUnserved(amount);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddUndisturbed(ReadOnlySpan<Origin> origins)
    {
        foreach (ref readonly var origin in origins)
        {
            ledger.AddServed(origin);
            ledger.AddIfOverLimit(origin);
            if (origin.Start != origin.Node)
                AddSpur(origin);
            if (!_units.AreNodes)
                continue;
            ledger.AddOwn(origin.Node, origin.Amount);
            ledger.AddOwn(ledger.Root, origin.Amount);
            ledger.Flows[origin.Node] += origin.Amount;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddFlows()
    {
        UncheckedSpan<LoadedTree.Place> places = tree.Places;
        UncheckedSpan<LoadedTree.Load> loads = tree.Loads;
        UncheckedSpan<long> flows = ledger.Flows;
        foreach (ref var place in tree.Places.AsSpan(0, tree.Count))
            flows[place.Part] += loads[places[place.End].FirstLoad].AmountBefore - loads[place.FirstLoad].AmountBefore;
    }

    public void AddRepaired(ReadOnlySpan<int> batch)
    {
        if (ledger.Log is null)
            _sums.Add(batch);
        else
            AddEachHit(batch);
        foreach (int unit in _units.HasGroups ? batch : [])
        {
            if (unit >= _units.PartCount)
                AddGroupFlow(unit);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddEachHit(ReadOnlySpan<int> batch)
    {
        var rows = repair.Rows;
        for (int lane = 0; lane < batch.Length; lane++)
        {
            // A route may take an edge twice, and is hit once.
            int end = 0;
            foreach (int top in tops.Of(batch[lane]))
            {
                if (top < end)
                    continue;
                end = tree.Places[top].End;
                foreach (ref readonly var load in tree.LoadsBelow(top))
                    ledger.Add(batch[lane], load.Origin, rows[load.Position], lane);
            }
        }
    }

    /// <summary>The first arc of a trip from a spur has no way round, and needs no repair.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddSpur(in Origin origin)
    {
        int part = network.SpurPart[origin.Node];
        ledger.Flows[part] += origin.Amount;
        if (_units.AreNodes && part == ledger.Root)
            return;
        foreach (int unit in _units.UnitsOf(part))
            ledger.AddCutOff(unit, origin);
    }

    /// <summary>A trip counts once, at the last of the group's edges that it takes.</summary>
    private void AddGroupFlow(int group)
    {
        int end = 0;
        foreach (int top in tops.Of(group))
        {
            if (top < end)
                continue;
            end = tree.Places[top].End;
            ledger.Damages[group].Flow += tree.AmountIn(top, end);
        }
    }
}
