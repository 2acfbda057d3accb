namespace Byway;

/// <summary>Which edges may fail.</summary>
public class FailureOptions : QueryOptions
{
    /// <summary>The defaults.</summary>
    public FailureOptions() { }

    /// <summary>Takes over the options that both have.</summary>
    internal FailureOptions(QueryOptions other)
        : base(other)
    {
        if (other is not FailureOptions same)
            return;
        SafeEdges = same.SafeEdges;
        AllowStranding = same.AllowStranding;
    }

    /// <summary>Edges that never fail.</summary>
    public IReadOnlyCollection<int> SafeEdges { get; init; } = [];

    /// <summary>Leaves out the failures after which no route to a target remains.</summary>
    public bool AllowStranding { get; init; }

    internal static int[] SafeEdgesOf(Graph graph, FailureOptions? options) =>
        Scenario.SortedSet(options?.SafeEdges, edge => graph.CheckEdge(edge, nameof(SafeEdges)));
}

/// <summary>When the traveller learns of a failure.</summary>
public enum ClosureNotice
{
    /// <summary>
    /// On trying to enter it or, if there would be no way on from there, at the last node of the route that has one.
    /// </summary>
    LastExit,

    /// <summary>Only on trying to enter it, even if that leaves no way on.</summary>
    OnArrival,
}

/// <summary>Options for <see cref="RobustRoutes"/>.</summary>
public sealed class RobustOptions : FailureOptions
{
    /// <summary>The defaults.</summary>
    public RobustOptions() { }

    /// <summary>Takes over the options that both have.</summary>
    internal RobustOptions(QueryOptions other)
        : base(other) { }

    /// <summary>Whether an edge or a node may fail.</summary>
    public FailureKind Failing { get; init; }

    /// <summary>How detour lengths are found.</summary>
    public DetourMethod Method { get; init; }

    /// <summary>
    /// When a failure is learnt of. <see cref="FailureOptions.AllowStranding"/> implies
    /// <see cref="ClosureNotice.OnArrival"/>.
    /// </summary>
    public ClosureNotice Notice
    {
        get => AllowStranding ? ClosureNotice.OnArrival : field;
        init => field = Enum.IsDefined(value) ? value : throw new ArgumentOutOfRangeException(nameof(value));
    }
}
