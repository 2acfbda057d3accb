using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Byway.Graphs;

namespace Byway.Replacements;

/// <summary>
/// The vectorised loops of the pair recurrence. No value is above <see cref="Ticks.Infinite"/>, so no sum overflows.
/// </summary>
internal static class Minima
{
    /// <summary>Lowers each target to its offer plus a constant.</summary>
    public static void Lower(Span<long> targets, ReadOnlySpan<long> offers, long plus)
    {
        for (int i = 0; i < targets.Length; i++)
            targets[i] = Math.Min(targets[i], offers[i] + plus);
    }

    /// <summary>
    /// Lowers each target to its offer plus a constant, and returns the least sum of a target and its addend.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static long LowerThenLeastSum(
        Span<long> targets,
        ReadOnlySpan<long> offers,
        long plus,
        ReadOnlySpan<long> addends
    )
    {
        var targetVectors = MemoryMarshal.Cast<long, Vector<long>>(targets);
        var offerVectors = MemoryMarshal.Cast<long, Vector<long>>(offers)[..targetVectors.Length];
        var addendVectors = MemoryMarshal.Cast<long, Vector<long>>(addends)[..targetVectors.Length];
        Vector<long> constant = new(plus);
        Vector<long> leastVector = new(Ticks.Infinite);
        for (int i = 0; i < targetVectors.Length; i++)
        {
            var lowered = targetVectors[i] = Vector.Min(targetVectors[i], offerVectors[i] + constant);
            leastVector = Vector.Min(leastVector, lowered + addendVectors[i]);
        }
        long least = Ticks.Infinite;
        for (int lane = 0; lane < Vector<long>.Count; lane++)
            least = Math.Min(least, leastVector[lane]);
        for (int i = targetVectors.Length * Vector<long>.Count; i < targets.Length; i++)
            least = Math.Min(least, (targets[i] = Math.Min(targets[i], offers[i] + plus)) + addends[i]);
        return least;
    }
}
