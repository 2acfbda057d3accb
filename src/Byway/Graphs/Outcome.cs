namespace Byway;

/// <summary>How far a question was answered.</summary>
public enum Outcome
{
    /// <summary>The answer is proved best.</summary>
    Optimal,

    /// <summary>A route exists, but some failure on it strands the traveller.</summary>
    NoGuarantee,

    /// <summary>No route leads to a target, even if nothing fails.</summary>
    Unreachable,

    /// <summary>Routes exist, but none meets the limit that was asked for.</summary>
    Infeasible,

    /// <summary>Time ran out. The answer is the best found, and the optimum lies between its bounds.</summary>
    TimeLimit,
}
