using System.Numerics;
using System.Runtime.CompilerServices;
using Byway.Graphs;
using Byway.Primitives;

namespace Byway.Replacements.Ranking;

/// <summary>One thread's sums of damage, and the pairs that could not be entered yet.</summary>
internal sealed class Ledger(RankedNetwork network, long limit)
{
    /// <summary>By unit. The last entry is for no failure at all.</summary>
    /// <remarks>A page of it that is never written takes no memory.</remarks>
    public Damage[] Damages { get; } = new Damage[network.Units.Count + 1];

    /// <summary>By part. Every tree adds to these, so they are kept close together until <see cref="Close"/>.</summary>
    public long[] Flows { get; } = new long[network.Units.PartCount + 1];

    /// <summary>The destination of the demand that is being entered. In a mirror, that is its origin.</summary>
    public int Root { get; set; }

    public long Limit => limit;

    /// <summary>While there is one, each hit is entered by itself, and not with the others of its batch.</summary>
    public IHitLog? Log { get; set; }

    /// <summary>The failures and origins of which only a bound on the excess is known.</summary>
    public List<(int Unit, Origin Origin)> Unsettled { get; } = [];

    /// <summary>Moves the flows to the damages, and returns those.</summary>
    public Damage[] Close()
    {
        for (int part = 0; part < Flows.Length - 1; part++)
        {
            if (Flows[part] == 0)
                continue;
            Damages[part].Flow += Flows[part];
            Flows[part] = 0;
        }
        return Damages;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Prefetch(int unit)
    {
        ref var damage = ref Damages[unit];
        Cache.Prefetch(in damage.AddedCost);
        Cache.Prefetch(in damage.WorstTo);
    }

    /// <summary>Enters an excess that may be infinite, and may hold surcharges.</summary>
    public void Add(int unit, in Origin origin, long excess)
    {
        if (excess == Ticks.Infinite)
            AddCutOff(unit, origin);
        else
            AddDetour(unit, origin, network.Real(excess));
    }

    /// <summary>Enters what one lane of the origin's row holds.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add<T>(int unit, in Origin origin, in Lanes<T> row, int lane)
        where T : unmanaged, IBinaryInteger<T>
    {
        if (row[lane] == Lanes<T>.Infinite)
            AddCutOff(unit, origin);
        else if (long.IsOddInteger(row[lane]))
            Unsettled.Add((unit, origin));
        else
            AddDetour(unit, origin, network.Real(row[lane] / 2));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddCutOff(int unit, in Origin origin)
    {
        CutOff(ref Damages[unit], origin.Amount);
        OfferWorst(unit, Ticks.Infinite, origin);
    }

    /// <summary>Demand that starts or ends at a failed node. It is never the worst-hit pair.</summary>
    public void AddOwn(int node, long amount)
    {
        CutOff(ref Damages[node], amount);
        Damages[node].Own += amount;
    }

    /// <summary>While nothing fails, as are the next two.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddServed(in Origin origin)
    {
        ref var whole = ref Damages[^1];
        whole.Flow += origin.Amount;
        whole.AddedCost += Math.BigMul(origin.Amount, origin.Distance);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddIfOverLimit(in Origin origin) =>
        Damages[^1].OverLimit += origin.Distance > limit ? origin.Amount : 0;

    public void AddUnserved(long amount) => CutOff(ref Damages[^1], amount);

    /// <summary>Having no route exceeds any limit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void CutOff(ref Damage damage, long amount)
    {
        damage.CutOff += amount;
        damage.OverLimit += limit < Ticks.Infinite ? amount : 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddDetour(int unit, in Origin origin, long excess)
    {
        // A last resort can be shorter than the route that it replaces, which counts as no change.
        if (excess <= 0)
            return;
        ref var damage = ref Damages[unit];
        long length = origin.Distance + excess;
        damage.AddedCost += Math.BigMul(origin.Amount, excess);
        damage.OverLimit += length > limit ? origin.Amount : 0;
        damage.WorstLength = Math.Max(damage.WorstLength, length);
        OfferWorst(unit, excess, origin);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void OfferWorst(int unit, long extra, in Origin origin)
    {
        ref var damage = ref Damages[unit];
        Log?.Add(unit, origin, extra);
        if (network.Mirror is null)
            damage.OfferWorst(extra, origin.Distance, origin.Node, Root);
        else
            damage.OfferWorst(extra, origin.Distance, Root, origin.Node);
    }
}
