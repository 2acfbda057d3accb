using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Byway.Replacements.Ranking;

/// <summary>One number for each failure of a batch: 32 of them in 32 bits, or 16 in 64 bits.</summary>
/// <remarks>
/// A lane holds twice an excess. It is odd if it is only a lower bound, so the lesser of a bound and an equal exact
/// value is the exact one.
/// </remarks>
internal struct Lanes<T>
    where T : unmanaged, IBinaryInteger<T>
{
    public Vector256<T> A;
    public Vector256<T> B;
    public Vector256<T> C;
    public Vector256<T> D;

    public static int Count => 4 * Vector256<T>.Count;

    /// <summary>One bit, so that OR imposes it. Adding an arc to it does not overflow.</summary>
    public static long Infinite => 1L << ((8 * Unsafe.SizeOf<T>()) - 2);

    public long this[int lane]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        readonly get => long.CreateTruncating(Unsafe.Add(ref Unsafe.As<Lanes<T>, T>(ref Unsafe.AsRef(in this)), lane));
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        set => Unsafe.Add(ref Unsafe.As<Lanes<T>, T>(ref this), lane) = T.CreateTruncating(value);
    }

    /// <summary>One of the four.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ref Vector256<T> Vector(ref Lanes<T> lanes, int index) => ref Unsafe.Add(ref lanes.A, index);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<T> Broadcast(long value) => Vector256.Create(T.CreateTruncating(value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Clear()
    {
        A = default;
        B = default;
        C = default;
        D = default;
    }

    /// <summary>Becomes a copy of <paramref name="other"/> that is infinite where the barrier is.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Inherit(in Lanes<T> other, in Lanes<T> barrier)
    {
        A = other.A | barrier.A;
        B = other.B | barrier.B;
        C = other.C | barrier.C;
        D = other.D | barrier.D;
    }

    /// <summary>Relaxes an arc in each lane where its barrier is zero. True if any lane got lower.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Relax(in Lanes<T> head, long arc, in Lanes<T> barrier)
    {
        var step = Broadcast(arc);
        var lowered =
            Lower(ref A, (head.A + step) | barrier.A)
            | Lower(ref B, (head.B + step) | barrier.B)
            | Lower(ref C, (head.C + step) | barrier.C)
            | Lower(ref D, (head.D + step) | barrier.D);
        return lowered != Vector256<T>.Zero;
    }

    /// <summary>Returns a vector that is not zero where the offer was taken.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<T> Lower(ref Vector256<T> held, Vector256<T> offer)
    {
        var before = held;
        var after = Vector256.Min(before, offer);
        held = after;
        return before ^ after;
    }
}
