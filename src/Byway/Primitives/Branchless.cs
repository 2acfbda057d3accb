using System.Runtime.CompilerServices;

namespace Byway.Primitives;

/// <summary>
/// Choices made by arithmetic. Inside a loop the compiler would make them branches, which data like ours mispredicts.
/// </summary>
internal static class Branchless
{
    /// <summary>1 or 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Bit(bool condition) => Unsafe.BitCast<bool, byte>(condition);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long Choose(bool condition, long ifTrue, long ifFalse) =>
        ifFalse ^ ((ifTrue ^ ifFalse) & -(long)Bit(condition));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int AtLeastZero(int value) => value & ~(value >> 31);

    /// <summary>
    /// Negative if the two are equal. Several such tests combine by OR, at half the cost of comparisons.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long NegativeIfEqual(int first, int second) => (uint)(first ^ second) - 1L;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long Max(long first, long second) => Choose(first > second, first, second);

    /// <summary>The difference of the two must not overflow.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long Min(long first, long second) => first + ((second - first) & ((second - first) >> 63));
}
