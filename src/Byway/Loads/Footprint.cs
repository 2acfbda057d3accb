using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Byway.Loads;

/// <summary>Nodes or edges by their last eight bits. Two sets that do not meet here have none in common.</summary>
internal readonly record struct IndexFilter(Vector256<byte> Bits)
{
    public static IndexFilter Of(ReadOnlySpan<int> indices)
    {
        Span<byte> bits = stackalloc byte[Vector256<byte>.Count];
        bits.Clear();
        foreach (int index in indices)
            bits[(byte)index >> 3] |= (byte)(1 << (index & 7));
        return new IndexFilter(Vector256.Create<byte>(bits));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Meets(in IndexFilter other) => (Bits & other.Bits) != Vector256<byte>.Zero;
}

/// <summary>What one failure does to the traffic towards one destination.</summary>
/// <param name="Losers">The nodes that lose a next hop.</param>
/// <param name="Met">Those, and the nodes whose traffic changes.</param>
/// <param name="Gainers">The edges that get more traffic.</param>
/// <param name="Changes">To the loads.</param>
internal sealed record Footprint(IndexFilter Losers, IndexFilter Met, IndexFilter Gainers, ListedChanges Changes);

/// <summary>What one failure does, kept for adding to another's.</summary>
/// <remarks>
/// Loads are linear in the traffic as long as each node keeps its next hops. So towards a destination where neither
/// failure reaches a node whose next hops the other changes, and neither's detours take the other's edges, their
/// changes add up. That holds for most pairs and destinations.
/// </remarks>
/// <param name="Edges">Those that fail.</param>
/// <param name="Footprints">By destination; null where no node loses a next hop.</param>
/// <param name="Total">Over all destinations.</param>
internal sealed record SingleEffect(IndexFilter Edges, Footprint?[] Footprints, ListedChanges Total)
{
    /// <summary>Lists the destinations at which the two may not add up.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void ListClashes(SingleEffect other, List<int> clashes)
    {
        clashes.Clear();
        for (int i = 0; i < Footprints.Length; i++)
        {
            var (mine, theirs) = (Footprints[i], other.Footprints[i]);
            if (Reaches(mine, theirs, other.Edges) || Reaches(theirs, mine, Edges))
                clashes.Add(i);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool Reaches(Footprint? one, Footprint? other, in IndexFilter otherEdges) =>
        one is not null && (one.Gainers.Meets(otherEdges) || (other is not null && one.Met.Meets(other.Losers)));
}
