using System.Collections.Concurrent;
using Byway.Forbidden;
using Byway.Graphs;
using Byway.ShortestPaths;

namespace Byway.Robust;

/// <summary>One failure that closes many arcs: a risk group, or any edge or node under traffic rules.</summary>
/// <remarks>
/// The detour starts in the state that the traveller is in, so it is legal given the edges already driven; only where
/// the failure is met may it turn round. Its excess can therefore be negative. Each detour is an A* search, made when
/// it is first asked for: one trip needs few of them, and only a table needs all.
/// </remarks>
internal sealed class RestrictedFailures : FailureModel
{
    /// <summary>Most traps are a slip road or a drive, and have fewer states than this.</summary>
    private const int SmallTrap = 48;

    private readonly StateFailures _failures;
    private readonly ClosureNotice _notice;
    private readonly ConcurrentDictionary<(int Start, int Failure), long> _distances;
    private readonly Lazy<StateBottlenecks> _bottlenecks;
    private readonly Lazy<long[]> _treeRisk;
    private readonly ConcurrentDictionary<(int State, int Failure), bool> _isTrapped = new();

    private readonly bool _leavesOutStranding;

    // Until one is found, a search for the detour is the cheaper way to learn that there is one.
    private bool _hasLargeTrap;

    /// <param name="failures">What a failure closes.</param>
    /// <param name="notice">When it is learnt of.</param>
    /// <param name="searched">
    /// A model of failures on arrival that differs only in having fewer safe edges. Its searches are shared.
    /// </param>
    /// <param name="leavesOutStranding">Whether an arc risks only its failures that leave a way on.</param>
    public RestrictedFailures(
        StateFailures failures,
        ClosureNotice notice,
        RestrictedFailures? searched = null,
        bool leavesOutStranding = false
    )
        : base(failures.Tree)
    {
        _failures = failures;
        _notice = notice;
        _leavesOutStranding = leavesOutStranding || notice == ClosureNotice.LastExit;
        _distances = searched?._distances ?? new();
        _bottlenecks = searched?._bottlenecks ?? new(FindBottlenecks, LazyThreadSafetyMode.PublicationOnly);
        _treeRisk = new(FindTreeRisks, LazyThreadSafetyMode.PublicationOnly);
    }

    public override long[] TreeRisk => _treeRisk.Value;

    public override DetourMethod Method => DetourMethod.Subtree;

    public override FailureModel Survivable =>
        _leavesOutStranding || !_failures.Risks.HasGroups
            ? this
            : field ??= new RestrictedFailures(_failures, _notice, this, leavesOutStranding: true);

    /// <summary>For a caller who is about to ask about many states: finds at once which failures trap which.</summary>
    public void ExpectManyQuestions() => _ = _bottlenecks.Value;

    public override int FailureAt(int edge, int head) => _failures.At(edge, head);

    public override int NextFailureAt(int edge, int failure) => _failures.NextAt(edge, failure);

    public override bool Closes(int failure, int edge, int head) => _failures.Closes(failure, edge, head);

    public override long Excess(Workspace workspace, int node, int failure)
    {
        int start = _failures.StartOfDetour(workspace.Network.Out, node, failure);
        long distance = Tree.Distance(start);
        if (_failures.IsOnTreeRoute(start, failure) && !_distances.TryGetValue((start, failure), out distance))
        {
            distance = DistanceWithout(workspace, start, failure);
            _distances[(start, failure)] = distance;
        }
        long excess = Ticks.Add(distance, -Tree.Distance(node));
        return _failures.States?.Real(excess) ?? excess;
    }

    public override bool Strands(Workspace workspace, int node, int failure) =>
        _notice == ClosureNotice.OnArrival
            ? base.Strands(workspace, node, failure)
            : IsTrapped(workspace, node, failure);

    /// <summary>True if there is no way on, wherever the traveller turns round at the failure.</summary>
    public bool IsTrapped(Workspace workspace, int state, int failure)
    {
        if (_bottlenecks.IsValueCreated)
            return _bottlenecks.Value.Strands(state, failure);
        return _failures.IsOnTreeRoute(state, failure) && IsTrappedBySearch(workspace, state, failure);
    }

    public override int[] Detour(Workspace workspace, int node, int failure)
    {
        int start = _failures.StartOfDetour(workspace.Network.Out, node, failure);
        return GuidedSearch.Edges(workspace, Tree.Paths, start, _failures.Avoiding(failure))
            ?? new DetourTree(workspace, _failures, failure).CopiesFrom(start);
    }

    public override int BackupEdge(Workspace workspace, int tail, int failure)
    {
        int start = _failures.StartOfDetour(workspace.Network.Out, tail, failure);
        if (!_failures.IsOnTreeRoute(start, failure))
            return Tree.Labels[start].Edge;
        return base.BackupEdge(workspace, tail, failure);
    }

    public override bool[]? Unavoidable(PreorderNetwork network) =>
        _notice == ClosureNotice.OnArrival ? null : Array.ConvertAll(Tree.Order.ToArray(), _bottlenecks.Value.HasAny);

    protected override long RiskOffTree(Workspace workspace, int tail, int edge, int head)
    {
        var bottlenecks = _bottlenecks.Value;
        long risk = 0;
        for (int own = FailureAt(edge, head); own != None; own = NextFailureAt(edge, own))
        {
            long excess = Excess(workspace, tail, own);
            if (excess < Ticks.Infinite || !_leavesOutStranding)
                risk = Math.Max(risk, excess);
        }
        if (_notice == ClosureNotice.OnArrival)
            return risk;
        foreach (int failure in bottlenecks.Commitments(tail, head))
            risk = Math.Max(risk, Excess(workspace, tail, failure));
        return risk;
    }

    private bool IsTrappedBySearch(Workspace workspace, int state, int failure)
    {
        if (_isTrapped.TryGetValue((state, failure), out bool isTrapped))
            return isTrapped;
        isTrapped = EscapeSearch.Escapes(workspace, _failures, _failures.Avoiding(failure), state, failure) is false;
        _isTrapped[(state, failure)] = isTrapped;
        return isTrapped;
    }

    private long DistanceWithout(Workspace workspace, int start, int failure)
    {
        bool isTrapped =
            _hasLargeTrap || _bottlenecks.IsValueCreated
                ? IsTrapped(workspace, start, failure)
                : EscapeSearch.Escapes(workspace, _failures, _failures.Avoiding(failure), start, failure, SmallTrap)
                    is false;
        if (isTrapped)
            return Ticks.Infinite;

        // The caller may be in the middle of a search of its own.
        using var nested = Workspace.Rent(workspace.Scenario);
        long excess = GuidedSearch.Excess(nested, Tree.Paths, start, _failures.Avoiding(failure));
        if (excess < Ticks.Infinite)
            return Ticks.Add(Tree.Distance(start), excess);
        _hasLargeTrap = true;
        if (_notice == ClosureNotice.OnArrival || IsTrapped(workspace, start, failure))
            return Ticks.Infinite;

        // The only way on turns round at the failure, having come at it from another side.
        return new DetourTree(nested, _failures, failure).Distances[start];
    }

    private StateBottlenecks FindBottlenecks()
    {
        using var workspace = Workspace.Rent(Tree.Scenario);
        return new StateBottlenecks(workspace, _failures);
    }

    private long[] FindTreeRisks()
    {
        using var workspace = Workspace.Rent(Tree.Scenario);
        var risks = new long[Tree.Count];
        for (int position = 0; position < risks.Length; position++)
        {
            int state = Tree.Order[position];
            int copy = Tree.Labels[state].Edge;
            if (copy >= 0)
                risks[position] = RiskOffTree(workspace, state, copy, Tree.Parent[state]);
        }
        return risks;
    }
}
