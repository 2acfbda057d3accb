using Byway.ShortestPaths;

namespace Byway.Detours;

/// <summary>Dominators, computed only once a run of searches has cost more than they will.</summary>
/// <remarks>
/// A search that must run dry to learn that its node is stranded can make the run quadratic, and dominators tell it
/// at once. But on roads they cost as much as all the searches together. Waiting keeps both cases within a constant
/// factor of the better choice. It also watches for cancellation, which searches too short to check would miss.
/// </remarks>
internal sealed class LazyDominators(Workspace workspace)
{
    private const int WorkBetweenChecks = 1 << 18;

    private readonly long _threshold = 4L * (workspace.Graph.NodeCount + workspace.Graph.Out.Arcs.Length);
    private Dominators? _dominators;
    private long _spent;
    private long _nextCheck;

    public Dominators? IfWorthwhile() => _dominators;

    public void Spend(long work)
    {
        _spent += work;
        if (_spent < _nextCheck)
            return;
        workspace.Cancellation.ThrowIfCancellationRequested();
        _nextCheck = _spent + Math.Min(WorkBetweenChecks, _threshold);
        if (_spent > _threshold)
            _dominators ??= new Dominators(workspace);
    }
}
