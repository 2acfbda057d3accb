using System.Collections.Concurrent;

namespace Byway.Graphs;

/// <summary>
/// What queries leave for later ones. It dies with the graph, and is typed by the layers that know it.
/// </summary>
internal sealed class KeptWork
{
    private object? _index;

    public ConcurrentStack<object> IdleWorkspaces { get; } = new();

    public object? Index => _index;

    /// <summary>Returns the index that is kept, which is another if some thread was faster.</summary>
    public object Keep(object index) => Interlocked.CompareExchange(ref _index, index, null) ?? index;
}
