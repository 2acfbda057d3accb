using System.Collections.Immutable;
using System.Diagnostics;
using Byway.Graphs;
using Byway.ShortestPaths;

namespace Byway.Disjoint;

/// <summary>The pair that shares the fewest risks, by branching on a risk that both routes run.</summary>
/// <remarks>
/// Either the first route avoids that risk, or the second does, or it counts as shared. A branch holds the
/// shortest routes that avoid what it says, so its count and its total bound every pair in it. Best bound goes first.
/// </remarks>
internal sealed class ConflictSearch(Workspace workspace, Risks risks, int source, BackupOptions options)
{
    private readonly PriorityQueue<Branch, (int Shared, long Ticks, int Order)> _open = new();
    private readonly PathTree _tree = new(workspace.Graph.NodeCount);
    private readonly Stopwatch _clock = Stopwatch.StartNew();
    private (RoutePair Pair, (int Shared, long Ticks) Value) _best;
    private long _keptEdges;
    private int _order;

    private bool IsSpent => _clock.Elapsed >= options.TimeLimit || _keptEdges > options.Limits.BranchEdges;

    /// <summary>The best pair found, and a lower bound unless it is proved best.</summary>
    /// <param name="edgeDisjoint">The best pair for edges that fail alone.</param>
    public (RoutePair Pair, (int Shared, long Ticks)? Bound) Improve(RoutePair edgeDisjoint)
    {
        int[] shared = edgeDisjoint.Shared(risks);
        _best = (edgeDisjoint, (shared.Length, edgeDisjoint.Ticks));
        // It shares only the edges that every pair must, and a pair that shares another shares another risk.
        if (shared.All(risk => !risks.IsGroup(risk)))
            return (edgeDisjoint, null);

        var shortest = Avoiding([])!;
        var unavoidable = shared.Where(risk => !IsSpent && Avoiding([risk]) is null);
        Add(new Branch(new RoutePair(shortest, shortest), [], [], [.. unavoidable]));
        while (_open.TryDequeue(out var branch, out var bound) && IsBetter((bound.Shared, bound.Ticks)))
        {
            if (IsSpent)
                return (_best.Pair, (bound.Shared, bound.Ticks));
            Divide(branch);
        }
        return (_best.Pair, null);
    }

    private bool IsBetter((int Shared, long Ticks) value) => value.CompareTo(_best.Value) < 0;

    private void Divide(Branch branch)
    {
        // A branch without such a risk was as good as its bound, and is never taken from the queue to be divided.
        int risk = branch.Pair.Shared(risks).First(risk => !branch.Shared.Contains(risk));
        var byFirst = branch.AvoidedByFirst.Push(risk);
        if (Avoiding(byFirst) is { } first)
            Add(branch with { Pair = branch.Pair with { First = first }, AvoidedByFirst = byFirst });

        // While neither route avoids anything, the two can change places.
        var bySecond = branch.AvoidedBySecond.Push(risk);
        bool isMirrored = branch.AvoidedByFirst.IsEmpty && branch.AvoidedBySecond.IsEmpty;
        if (!isMirrored && Avoiding(bySecond) is { } second)
            Add(branch with { Pair = branch.Pair with { Second = second }, AvoidedBySecond = bySecond });
        Add(branch with { Shared = branch.Shared.Add(risk) });
    }

    private void Add(Branch branch)
    {
        var value = (branch.Pair.Shared(risks).Length, branch.Pair.Ticks);
        if (IsBetter(value))
            _best = (branch.Pair, value);
        if (IsBetter((branch.Shared.Count, branch.Pair.Ticks)))
            _open.Enqueue(branch, (branch.Shared.Count, branch.Pair.Ticks, _order++));
    }

    private Route? Avoiding(IEnumerable<int> avoided)
    {
        int mark = workspace.Network.Mark;
        foreach (int edge in avoided.SelectMany(risks.EdgesOf))
            workspace.Network.CloseEdge(edge);
        _tree.Clear();
        _tree.Grow(workspace, towards: true, workspace.Scenario.Targets, source);
        workspace.Network.Reopen(mark);
        workspace.Cancellation.ThrowIfCancellationRequested();
        var route = _tree.RouteFrom(workspace.Graph, source);
        // A branch itself takes about as much memory as this many edges.
        _keptEdges += 40 + (route?.Edges.Length ?? 0);
        return route;
    }

    private sealed record Branch(
        RoutePair Pair,
        ImmutableStack<int> AvoidedByFirst,
        ImmutableStack<int> AvoidedBySecond,
        ImmutableHashSet<int> Shared
    );
}
