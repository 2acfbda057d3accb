using Byway.Forbidden;
using Byway.Graphs;
using Byway.ShortestPaths;

namespace Byway.Robust.Plans;

/// <summary>The risks in a graph with traffic rules.</summary>
/// <remarks>
/// A traveller who has learnt of a closure may also drive up to it and turn round there. That can be a short cut, which
/// would make a closure a gain. It counts as none: from the closure on, a trip takes
/// no less than it would have without.
/// </remarks>
internal sealed class StateRisks : EdgeRisks
{
    private readonly StateFailures _closures;
    private readonly RestrictedFailures _failures;
    private readonly Dictionary<(int State, int Edge), long> _seen = [];

    public StateRisks(PlanContext context, Workspace workspace, StateGraph states)
        : base(context, workspace)
    {
        _closures = new StateFailures(Tree, states, FailureKind.Edge, new Risks(states.Plain, context.SafeEdges));
        _failures = new RestrictedFailures(_closures, ClosureNotice.OnArrival);
        _failures.ExpectManyQuestions();
        if (!context.AllowStranding)
            return;
        bool[] occurs = StatesThatOccur(states.Plain.NodeCount);
        bool NeverFails(int edge) =>
            !CanFail(edge) || Approaches(edge).Any(state => occurs[state] && _failures.Strands(workspace, state, edge));
        _closures = _closures.WithSafeEdges([.. Enumerable.Range(0, states.Plain.EdgeCount).Where(NeverFails)]);
        _failures = new RestrictedFailures(_closures, ClosureNotice.OnArrival, _failures);
    }

    protected override FailureModel Failures => _failures;

    public override bool CanFail(int edge) => _closures.Risks.CanFail(edge);

    public override long OnArrival(int tail, int copy) => Meeting(tail, Context.EdgeOf(copy));

    public override IEnumerable<int> Approaches(int edge)
    {
        var tails = Context.Legal.CopiesOf(edge).Select(copy => Tree.Graph.From[copy]);
        return tails.Where(state => Tree.Reaches(state) && !Tree.IsTarget(state) && IsMet(state, edge));
    }

    public override long SeenFrom(int node, int edge)
    {
        if (!CanFail(edge) || !_closures.IsOnTreeRoute(node, edge))
            return 0;
        if (_failures.IsTrapped(Workspace, node, edge))
            return Ticks.Infinite;
        if (_seen.TryGetValue((node, edge), out long excess))
            return excess;
        if (_seen.Count > Context.Limits.CachedVerdicts)
            _seen.Clear();

        // The caller may be in the middle of a search of its own.
        using var nested = Workspace.Rent(Workspace.Scenario);
        long byTurning = Ticks.Infinite;
        excess = GuidedSearch.Excess(nested, Tree.Paths, node, new OrTurningRound(this, edge, ref byTurning));
        excess = Math.Min(excess, byTurning);
        _seen[(node, edge)] = excess;
        return excess;
    }

    protected override long[] FindTable(int edge)
    {
        var afterTurning = Approaches(edge)
            .Select(state => (state, Ticks.Add(Tree.Distance(state), Meeting(state, edge))));
        long[] table = new DetourTree(Workspace, _closures, edge, [.. afterTurning]).Distances;
        foreach (int state in Tree.Order)
            table[state] = Ticks.Add(table[state], -Tree.Distance(state));
        return table;
    }

    /// <summary>Per state, whether a trip from some node can be in it before it ends.</summary>
    private bool[] StatesThatOccur(int nodeCount)
    {
        var occurs = new bool[Tree.Graph.NodeCount];
        occurs.AsSpan(0, nodeCount).Fill(true);
        var waiting = new Stack<int>(Enumerable.Range(0, nodeCount));
        while (waiting.TryPop(out int state))
        {
            foreach (var arc in Tree.IsTarget(state) ? default : Workspace.Network.Out[state])
            {
                if (!occurs[arc.Node])
                    waiting.Push(arc.Node);
                occurs[arc.Node] = true;
            }
        }
        return occurs;
    }

    private bool IsMet(int state, int edge) => _closures.IsMet(Workspace.Network.Out, state, edge);

    private long Meeting(int state, int edge) =>
        CanFail(edge) ? Math.Max(0, _failures.Excess(Workspace, state, edge)) : 0;

    /// <summary>Avoids the edge, and notes the best way on that turns round at it.</summary>
    private readonly ref struct OrTurningRound(StateRisks risks, int edge, ref long best) : IGuide
    {
        private readonly AvoidingCopies _avoiding = risks._closures.Avoiding(edge);
        private readonly ref long _best = ref best;

        public bool Allows(int tail, in Arc arc, long excessBefore, long excessAfter) =>
            excessAfter < _best && _avoiding.Allows(tail, arc, excessBefore, excessAfter);

        public bool TreeServes(int node, long excess)
        {
            if (risks.IsMet(node, edge))
                _best = Math.Min(_best, Ticks.Add(excess, risks.Meeting(node, edge)));
            return _avoiding.TreeServes(node, excess);
        }
    }
}
