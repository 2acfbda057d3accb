using Byway.Graphs;
using Byway.Primitives;

namespace Byway;

/// <summary>What every question may say about the state of the network, and about how to work.</summary>
/// <remarks>The lists are copied when the question is asked.</remarks>
public class QueryOptions
{
    /// <summary>The defaults.</summary>
    public QueryOptions() { }

    /// <summary>Takes over the options that both have.</summary>
    internal QueryOptions(QueryOptions other)
    {
        ClosedEdges = other.ClosedEdges;
        ClosedNodes = other.ClosedNodes;
        Threads = other.Threads;
        Cancellation = other.Cancellation;
        Progress = other.Progress;
        Limits = other.Limits;
    }

    /// <summary>Edges that are closed, in both directions, before the trip starts.</summary>
    public IReadOnlyCollection<int> ClosedEdges { get; init; } = [];

    /// <summary>Nodes that no route may start at, pass or end at.</summary>
    public IReadOnlyCollection<int> ClosedNodes { get; init; } = [];

    /// <summary>
    /// The most threads for work that can be split; 0 means one for each core. The answer does not depend on it.
    /// </summary>
    public int Threads
    {
        get;
        init => field = NotNegative(value);
    }

    /// <summary>
    /// Stops the work, and whatever its result unfolds later, with an <see cref="OperationCanceledException"/>.
    /// </summary>
    public CancellationToken Cancellation { get; init; }

    /// <summary>Told the fraction done, from any thread, by work that knows it.</summary>
    internal IProgress<double>? Progress { get; init; }

    internal SearchLimits Limits { get; init; } = SearchLimits.Default;

    internal WorkerPool Pool => new(Threads > 0 ? Threads : Environment.ProcessorCount, Cancellation);

    private protected static TimeSpan? CheckedLimit(TimeSpan? value)
    {
        const string Rule = "A time limit cannot be negative. Null is no limit.";
        return value < TimeSpan.Zero ? throw new ArgumentOutOfRangeException(nameof(value), value, Rule) : value;
    }

    private protected static Length CheckedLimit(Length value) =>
        value < 0 ? throw new ArgumentOutOfRangeException(nameof(value), "A limit cannot be negative.") : value;

    private static int NotNegative(int value)
    {
        const string Rule = "A count of threads cannot be negative. 0 is one for each core.";
        return value < 0 ? throw new ArgumentOutOfRangeException(nameof(value), value, Rule) : value;
    }
}
