using System.Collections.Immutable;

namespace Byway;

/// <summary>One edge's traffic. Each direction has the whole capacity, and the busier one counts.</summary>
public readonly struct LinkLoad
{
    /// <summary>While nothing fails.</summary>
    public double Load { get; internal init; }

    /// <summary>That over the capacity: 1 is full.</summary>
    public double Utilisation { get; internal init; }

    /// <summary>The highest, with or without failures.</summary>
    public double WorstUtilisation { get; internal init; }

    /// <summary>The position of the first failure that gives it; null if none raises the utilisation.</summary>
    public int? WorstFailure { get; internal init; }
}

/// <summary>The network's traffic under one failure, or two at once.</summary>
public readonly struct FailureLoad
{
    /// <summary>All the edges, or nodes, that fail.</summary>
    public ImmutableArray<int> Failed { get; internal init; }

    /// <summary>The positions of the risk groups among them.</summary>
    public ImmutableArray<int> Groups { get; internal init; }

    /// <summary>True if a time limit left it unsolved. The figures are then not known.</summary>
    public bool IsLeft { get; internal init; }

    /// <summary>Over all edges.</summary>
    public double MaxUtilisation { get; internal init; }

    /// <summary>The first edge that has it; null if none carries anything.</summary>
    public int? Busiest { get; internal init; }

    /// <summary>The demand that had a route and has none now, a failed node's own included.</summary>
    public Length CutOffDemand { get; internal init; }

    /// <summary>An edge or node of each failure that is no group.</summary>
    internal ImmutableArray<int> Heads { get; init; }
}
