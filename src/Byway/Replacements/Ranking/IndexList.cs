using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Byway.Primitives;

namespace Byway.Replacements.Ranking;

/// <summary>Turns the arcs of many nodes into one flat list.</summary>
/// <remarks>
/// A loop over a node's arcs ends at a point that no processor can predict, which costs as much as the work in it.
/// </remarks>
internal static class IndexList
{
    /// <summary>How much room a list needs beyond its end.</summary>
    public const int Slack = 8;

    /// <summary>Appends the numbers from <paramref name="first"/> up to <paramref name="end"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Append(UncheckedSpan<int> list, int count, int first, int end)
    {
        int next = first;
        do
        {
            (Vector256.Create(next) + Vector256<int>.Indices).StoreUnsafe(ref list[count + next - first]);
            next += Slack;
        } while (next < end);
        return count + end - first;
    }
}
