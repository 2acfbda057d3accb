using System.Collections.Immutable;

namespace Byway;

/// <summary>One set of failures on a shortest route, and the length of the shortest route without them.</summary>
public readonly struct Replacement
{
    /// <summary>The failed edges, or the failed node, in the route's order. A group has all its edges here.</summary>
    public ImmutableArray<int> Failed { get; internal init; }

    /// <summary>The positions of the risk groups that fail.</summary>
    public ImmutableArray<int> Groups { get; internal init; }

    /// <summary>Infinite if no route remains.</summary>
    public Length Length { get; internal init; }

    /// <summary>
    /// For one failed edge, where there are no groups, its Vickrey price:
    /// the most that it could cost and still lie on a shortest route. Otherwise null.
    /// </summary>
    public Length? Price { get; internal init; }

    /// <summary>
    /// The position on the route of the first failure's edge; for a node, of the edge that enters it.
    /// </summary>
    internal int Position { get; init; }

    /// <summary>One for each failure: its node, or its number among the <see cref="Graphs.Risks"/>.</summary>
    internal ImmutableArray<int> Failures { get; init; }
}
