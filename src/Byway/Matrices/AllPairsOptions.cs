namespace Byway;

/// <summary>How all distances are found. Both ways give the same distances.</summary>
public enum AllPairsMethod
{
    /// <summary>Whichever is forecast to be faster; dense if the device is a GPU.</summary>
    Auto,

    /// <summary>Blocked Floyd-Warshall: n³ steps, near the hardware's limit, on any device.</summary>
    Dense,

    /// <summary>One search for each source, on the processor.</summary>
    Sparse,
}

/// <summary>What a question about all pairs may say besides.</summary>
public sealed class AllPairsOptions : QueryOptions
{
    /// <summary>The defaults.</summary>
    public AllPairsOptions() { }

    /// <summary>Takes over the options that both have.</summary>
    internal AllPairsOptions(QueryOptions other)
        : base(other) { }

    /// <summary>How to solve.</summary>
    public AllPairsMethod Method { get; init; }

    /// <summary>Where the dense method runs. The default is the processor.</summary>
    public ComputeDevice Device { get; init; } = ComputeDevice.Cpu;
}
