namespace Byway.Graphs;

/// <summary>
/// How much the searches that can grow exponentially may hold.
/// The figures are fixed, so that an answer does not depend on the machine.
/// </summary>
/// <remarks>
/// A search that outgrows its share ends as if its time had run out.
/// A full cache is emptied or left as it is, which costs only time.
/// </remarks>
internal sealed record SearchLimits
{
    public static SearchLimits Default { get; } = new();

    /// <summary>
    /// The work, in whole searches, after which a single trip is solved on the whole network instead.
    /// </summary>
    public double TripSearches { get; init; } = 2;

    /// <summary>A large network raises the limits on labels, to so many for each of its nodes or arcs.</summary>
    public long LabelsPerItem { get; init; } = 4;

    /// <summary>The labels of a look-ahead by hops or radius, and likewise their pending failures.</summary>
    public long WindowLabels { get; init; } = 1 << 24;

    /// <summary>The partial routes of a search by sight or chance.</summary>
    public long WalkLabels { get; init; } = 1 << 22;

    /// <summary>
    /// The most edges at risk for which a search by chance tells partial routes apart by those that they have tried.
    /// </summary>
    public int FewRisks { get; init; } = 24;

    /// <summary>The sets of marks that those partial routes carry.</summary>
    public long MarkBytes { get; init; } = 1 << 27;

    /// <summary>The edges of the routes that a search for two without a common risk has tried: about 1 GiB.</summary>
    public long BranchEdges { get; init; } = 1 << 27;

    /// <summary>The beginnings of a recoverable first route: about 2.5 GiB.</summary>
    public int Prefixes { get; init; } = 1 << 26;

    /// <summary>
    /// The distances with one edge closed: the tables that a search by sight keeps, and likewise a cache.
    /// </summary>
    public long TableEntries { get; init; } = 1 << 25;

    /// <summary>The cache of nodes from which an edge can be seen.</summary>
    public long CachedViewpoints { get; init; } = 1 << 22;

    /// <summary>The cache of deadlines that can or cannot be met under several failures: roughly 400 MB.</summary>
    public long CachedVerdicts { get; init; } = 1 << 22;

    /// <summary>The cache of the detours that those rely on.</summary>
    public int CachedDetourEdges { get; init; } = 1 << 23;
}
