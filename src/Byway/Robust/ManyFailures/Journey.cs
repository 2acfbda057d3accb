using System.Collections.Immutable;

namespace Byway;

/// <summary>The failure of an edge, from the moment that the traveller has crossed so many edges.</summary>
public readonly struct EdgeFailure(int edge, int afterSteps = 0)
{
    /// <summary>The edge, which fails in both directions.</summary>
    public int Edge { get; } = edge;

    /// <summary>0 for an edge that is closed from the start.</summary>
    public int AfterSteps { get; } = afterSteps;
}

/// <summary>What happened to a traveller who followed a strategy.</summary>
public sealed class Journey
{
    internal Journey(Route walk, bool arrived, IEnumerable<EdgeFailure> met)
    {
        Walk = walk;
        Arrived = arrived;
        FailuresMet = [.. met];
    }

    /// <summary>Every edge crossed. It may repeat some.</summary>
    public Route Walk { get; }

    /// <summary>False if the walk ends where no route to a target remains.</summary>
    public bool Arrived { get; }

    /// <summary>The edges found closed, in order, each with the number of edges crossed before.</summary>
    public ImmutableArray<EdgeFailure> FailuresMet { get; }
}
