namespace Byway;

/// <summary>What every question may say about the state of the network, and about how to work.</summary>
/// <remarks>The lists are copied when the question is asked.</remarks>
public class QueryOptions
{
    /// <summary>Edges that are closed, in both directions, before the trip starts.</summary>
    public IReadOnlyCollection<int> ClosedEdges { get; init; } = [];

    /// <summary>Nodes that no route may start at, pass or end at.</summary>
    public IReadOnlyCollection<int> ClosedNodes { get; init; } = [];

    /// <summary>The most threads for work that can be split; 0 means one for each core. The answer does not depend on it.</summary>
    public int Threads
    {
        get;
        init => field = value >= 0 ? value : throw new ArgumentOutOfRangeException(nameof(value), value, "A count of threads cannot be negative. 0 is one for each core.");
    }

    /// <summary>Stops the work, and whatever its result unfolds later, with an <see cref="OperationCanceledException"/>.</summary>
    public CancellationToken Cancellation { get; init; }

    /// <summary>Takes over the options that this class and the other's have in common.</summary>
    internal virtual QueryOptions Like
    {
        init => (ClosedEdges, ClosedNodes, Threads, Cancellation, Progress, Limits) = (value.ClosedEdges, value.ClosedNodes, value.Threads, value.Cancellation, value.Progress, value.Limits);
    }

    /// <summary>Told the fraction done, from any thread, by work that knows it.</summary>
    internal IProgress<double>? Progress { get; init; }

    internal SearchLimits Limits { get; init; } = SearchLimits.Default;

    internal Crew Crew => new(Threads > 0 ? Threads : Environment.ProcessorCount, Cancellation);

    private protected static TimeSpan? CheckedLimit(TimeSpan? value) =>
        value < TimeSpan.Zero ? throw new ArgumentOutOfRangeException(nameof(value), value, "A time limit cannot be negative. Null is no limit.") : value;
}
