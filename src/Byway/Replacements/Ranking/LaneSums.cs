using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Byway.Primitives;

namespace Byway.Replacements.Ranking;

/// <summary>Enters a solved batch in the ledger, for all lanes at once.</summary>
/// <remarks>
/// Most excesses only add to a sum, and that is done in the lanes. The others go to the ledger one by one: those that
/// would be a failure's worst so far, those so large that a lane's sum might overflow, infinite ones, and bounds.
/// </remarks>
internal sealed class LaneSums<T>(LoadedTree tree, LaneRepair<T> repair, Ledger ledger, long surcharge)
    where T : unmanaged, IBinaryInteger<T>
{
    // Its rows. The first two hold the largest excess and length that are not passed on, doubled as the
    // repair's are. The third holds the first origin for which that very excess is not the worst.
    private const int PlainExcess = 0;
    private const int PlainLength = 1;
    private const int TiedFrom = 2;
    private const int Cost = 3;
    private const int OverLimit = 4;

    private readonly LaneRows<T> _rows = new(5);
    private long _largestSummed;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(ReadOnlySpan<int> batch)
    {
        UncheckedSpan<LoadedTree.Place> places = tree.Places;
        UncheckedSpan<Damage> damages = ledger.Damages;
        UncheckedSpan<Lanes<T>> rows = _rows.Span;
        long amount = 1;
        foreach (var (start, end) in repair.Region.Stretches)
            amount += tree.AmountIn(start, end);
        _largestSummed = (Lanes<T>.Infinite - 1) / amount;
        rows[Cost].Clear();
        rows[OverLimit].Clear();
        for (int lane = 0; lane < batch.Length; lane++)
            SetThresholds(rows, lane, damages[batch[lane]]);

        foreach (var (start, end) in repair.Region.Stretches)
            AddLoads(batch, tree.Loads.AsSpan(places[start].FirstLoad..places[end].FirstLoad));

        for (int lane = 0; lane < batch.Length; lane++)
        {
            damages[batch[lane]].AddedCost += (ulong)rows[Cost][lane] / 2;
            damages[batch[lane]].OverLimit += rows[OverLimit][lane];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void SetThresholds(UncheckedSpan<Lanes<T>> rows, int lane, in Damage damage)
    {
        long excess = 2 * damage.WorstExtra;
        bool isSummed = excess <= _largestSummed;
        int tiedFrom = damage.WorstFrom + Branchless.Bit(ledger.Root < damage.WorstTo);
        rows[PlainExcess][lane] = Branchless.Choose(isSummed, excess, _largestSummed);
        rows[PlainLength][lane] = 2 * damage.WorstLength;
        rows[TiedFrom][lane] = tiedFrom & -Branchless.Bit(isSummed);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddLoads(ReadOnlySpan<int> batch, ReadOnlySpan<LoadedTree.Load> loads)
    {
        UncheckedSpan<Lanes<T>> excesses = repair.Rows;
        UncheckedSpan<Lanes<T>> rows = _rows.Span;
        foreach (ref readonly var load in loads)
        {
            ref var excess = ref excesses[load.Position];
            int width = Vector256<T>.Count;
            uint passed =
                AddVector(rows, 0, excess.A, load.Origin)
                | (AddVector(rows, 1, excess.B, load.Origin) << width)
                | (AddVector(rows, 2, excess.C, load.Origin) << (2 * width))
                | (AddVector(rows, 3, excess.D, load.Origin) << (3 * width));
            if (passed != 0)
                PassOn(batch, load, passed);
        }
    }

    /// <summary>Returns a bit for each lane that it could not add.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private uint AddVector(UncheckedSpan<Lanes<T>> rows, int index, Vector256<T> excess, in Origin origin)
    {
        // As StateGraph.Real, which leaves an infinite lane as it is. Narrow lanes have no surcharges.
        if (typeof(T) == typeof(long) && surcharge != 0)
        {
            var half = Lanes<T>.Broadcast(surcharge);
            excess = ((excess + half) & Lanes<T>.Broadcast(((2 * surcharge) - 1) | Lanes<T>.Infinite)) - half;
        }
        var length = excess + Lanes<T>.Broadcast(2 * origin.Distance);
        var isHit = Vector256.GreaterThan(excess, Vector256<T>.Zero);
        var winsTie = Vector256.LessThan(Lanes<T>.Broadcast(origin.Node), Lanes<T>.Vector(ref rows[TiedFrom], index));
        var isWorst =
            Vector256.GreaterThan(excess - winsTie, Lanes<T>.Vector(ref rows[PlainExcess], index))
            | Vector256.GreaterThan(length, Lanes<T>.Vector(ref rows[PlainLength], index));
        var isPassed = (isHit & isWorst) | Vector256.Equals(excess & Vector256<T>.One, Vector256<T>.One);
        var isSummed = Vector256.AndNot(isHit, isPassed);
        var amount = Lanes<T>.Broadcast(origin.Amount);
        excess &= isSummed;
        Lanes<T>.Vector(ref rows[Cost], index) +=
            typeof(T) == typeof(long) && origin.Amount == 1 ? excess : excess * amount;
        if (ledger.Limit < Lanes<T>.Infinite / 2)
        {
            var isOver = Vector256.GreaterThan(length, Lanes<T>.Broadcast(2 * ledger.Limit));
            Lanes<T>.Vector(ref rows[OverLimit], index) += amount & isSummed & isOver;
        }
        return isPassed.ExtractMostSignificantBits();
    }

    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private void PassOn(ReadOnlySpan<int> batch, in LoadedTree.Load load, uint lanes)
    {
        ref var excesses = ref repair.Rows[load.Position];
        for (; lanes != 0; lanes &= lanes - 1)
        {
            int lane = BitOperations.TrailingZeroCount(lanes);
            ledger.Add(batch[lane], load.Origin, excesses, lane);
            if (excesses[lane] < Lanes<T>.Infinite)
                SetThresholds(_rows.Span, lane, ledger.Damages[batch[lane]]);
        }
    }
}
