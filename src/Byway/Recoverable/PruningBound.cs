using System.Runtime.CompilerServices;
using Byway.Graphs;

namespace Byway.Recoverable;

/// <summary>
/// Whether a split that has begun can still beat the pairs known from its start. By default, any can.
/// </summary>
/// <param name="toGo">
/// Per node and changes left, a lower bound on the excess still to pay once the second route is there.
/// </param>
/// <param name="toBeat">Per number of changes, the least excess known from the start.</param>
internal readonly ref struct PruningBound(BudgetRows toGo, ReadOnlySpan<long> toBeat)
{
    private readonly ReadOnlySpan<long> _toBeat = toBeat;

    /// <summary>For a second route that has reached the node with at least this excess and so many arcs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Remains(int node, long excess, int hops)
    {
        if (_toBeat.IsEmpty)
            return true;
        ReadOnlySpan<long> toBeat = _toBeat[hops..];
        ReadOnlySpan<long> onward = toGo[node][..toBeat.Length];
        for (int left = toBeat.Length - 1; left >= 0; left--)
        {
            if (excess + onward[left] < toBeat[left])
                return true;
        }
        return false;
    }

    /// <summary>A split in which the first route has more excess than this beats nothing.</summary>
    public long Margin(int start)
    {
        long margin = _toBeat.IsEmpty ? Ticks.Infinite : 0;
        for (int changes = 0; changes < _toBeat.Length; changes++)
            margin = Math.Max(margin, _toBeat[changes] - toGo[start][changes]);
        return margin;
    }
}
