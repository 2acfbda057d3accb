using Byway.Graphs;
using Byway.Primitives;

namespace Byway.ShortestPaths;

/// <summary>One thread's scratch memory for one graph, set up for one scenario. Dispose it to give it back.</summary>
/// <remarks>Each part is made when first used and then kept, so a warm workspace allocates nothing.</remarks>
internal sealed class Workspace : IDisposable
{
    private readonly List<object> _parts = [];

    private Workspace(Scenario scenario)
    {
        Scenario = scenario;
        Network = new OpenNetwork(scenario.Graph.Original);
    }

    public Scenario Scenario { get; private set; }

    public Graph Graph => Scenario.Graph;

    public CancellationToken Cancellation => Scenario.Cancellation;

    public OpenNetwork Network { get; }

    public MinHeap Heap { get; } = new();

    public BucketRing Buckets => field ??= new BucketRing();

    /// <summary>The work of all searches for single trips here, ever. Only differences mean something.</summary>
    public long Work { get; set; }

    /// <summary>The workspace that was given back last, whose memory is the likeliest to be in the cache.</summary>
    public static Workspace Rent(Scenario scenario)
    {
        scenario.Cancellation.ThrowIfCancellationRequested();
        var workspace = scenario.Graph.Kept.IdleWorkspaces.TryPop(out object? idle) ? (Workspace)idle : new(scenario);
        workspace.Scenario = scenario;
        workspace.Network.Apply(scenario);
        return workspace;
    }

    /// <summary>
    /// An algorithm's own scratch memory, one of each type. It must cope with being left mid-search by a cancellation.
    /// </summary>
    public T Part<T>(Func<Workspace, T> create)
        where T : class
    {
        foreach (object part in _parts)
        {
            if (part is T found)
                return found;
        }
        var created = create(this);
        _parts.Add(created);
        return created;
    }

    /// <summary>A label per node, for a search that touches few of them.</summary>
    public StampedArray<T> Labels<T>()
        where T : unmanaged => Part(static workspace => new StampedArray<T>(workspace.Graph.NodeCount));

    public void Dispose() => Graph.Kept.IdleWorkspaces.Push(this);
}
