namespace Byway.Replacements.Ranking;

/// <summary>What one failure does to some of the demand, in whole ticks.</summary>
/// <remarks>
/// Every field is a sum of integers or a maximum with a fixed tie rule, so parts may be merged in any order, on any
/// number of threads or machines, and give the same bits. The default value is no damage.
/// </remarks>
internal struct Damage
{
    /// <summary>Demand ticks times length ticks.</summary>
    public Int128 AddedCost;

    public long Flow;
    public long CutOff;
    public long OverLimit;
    public long Own;

    /// <summary>The longest new route of a pair that is hit and stays connected; 0 if there is none.</summary>
    public long WorstLength;

    /// <summary>The extra length of the worst-hit pair: infinite if it is cut off, and 0 if no pair is hit.</summary>
    public long WorstExtra;

    /// <summary>That pair's length before the failure.</summary>
    public long WorstBefore;

    public int WorstFrom;
    public int WorstTo;

    /// <summary>Any other figure comes with one of these.</summary>
    public readonly bool IsNone => (Flow | CutOff | OverLimit | WorstExtra) == 0 && AddedCost == 0;

    public void Merge(in Damage other)
    {
        AddedCost += other.AddedCost;
        Flow += other.Flow;
        CutOff += other.CutOff;
        OverLimit += other.OverLimit;
        Own += other.Own;
        MergeWorst(other);
    }

    public void MergeWorst(in Damage other)
    {
        WorstLength = Math.Max(WorstLength, other.WorstLength);
        OfferWorst(other.WorstExtra, other.WorstBefore, other.WorstFrom, other.WorstTo);
    }

    /// <summary>Of equally hit pairs, the first by origin and then by destination is kept.</summary>
    public void OfferWorst(long extra, long before, int from, int to)
    {
        if (extra > WorstExtra || (extra == WorstExtra && (from < WorstFrom || (from == WorstFrom && to < WorstTo))))
        {
            WorstExtra = extra;
            WorstBefore = before;
            WorstFrom = from;
            WorstTo = to;
        }
    }
}
