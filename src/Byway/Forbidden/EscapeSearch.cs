using Byway.Primitives;
using Byway.ShortestPaths;

namespace Byway.Forbidden;

/// <summary>Whether any way leads from a state to a target after a failure, turning round wherever it is met.</summary>
/// <remarks>
/// It searches from the state and from the targets in turns. A yes comes when the two meet. A no costs only the smaller
/// side: the trap that the traveller is in, or the drive that the target is on.
/// </remarks>
internal sealed class EscapeSearch(int stateCount)
{
    private readonly StampedArray<bool> _isAhead = new(stateCount);
    private readonly StampedArray<bool> _isBehind = new(stateCount);
    private readonly List<int> _ahead = [];
    private readonly List<int> _behind = [];
    private readonly List<int> _turning = [];

    /// <summary>Null if both sides have more states than the limit, and have not met.</summary>
    public static bool? Escapes<TGuide>(
        Workspace workspace,
        FailureArcs failures,
        TGuide avoiding,
        int state,
        int failure,
        int limit = int.MaxValue
    )
        where TGuide : IGuide
    {
        var search = workspace.Part(static workspace => new EscapeSearch(workspace.Graph.NodeCount));
        return search.Run(workspace, failures, avoiding, state, failure, limit);
    }

    private static void Reach(int state, StampedArray<bool> isReached, List<int> reached)
    {
        if (isReached.Has(state))
            return;
        isReached.Set(state, true);
        reached.Add(state);
    }

    private bool? Run<TGuide>(
        Workspace workspace,
        FailureArcs failures,
        TGuide avoiding,
        int start,
        int failure,
        int limit
    )
        where TGuide : IGuide
    {
        var outgoing = workspace.Network.Out;
        var incoming = workspace.Network.In;
        _isAhead.Clear();
        _isBehind.Clear();
        _ahead.Clear();
        _behind.Clear();
        Reach(start, _isAhead, _ahead);
        foreach (int target in workspace.Scenario.Targets)
            Reach(target, _isBehind, _behind);

        for (int turn = 0; turn < _ahead.Count && turn < _behind.Count; turn++)
        {
            if (turn == limit)
                return null;
            int tail = _ahead[turn];
            if (_isBehind.Has(tail) || avoiding.TreeServes(tail, 0))
                return true;
            foreach (var arc in outgoing[tail])
            {
                bool meetsFailure = arc.Node != tail && failures.Closes(failure, arc.Edge, arc.Node);
                int next = meetsFailure ? failures.Released(tail) : arc.Node;
                if (failures.Paths.MayReach(next))
                    Reach(next, _isAhead, _ahead);
            }

            int head = _behind[turn];
            workspace.Work += outgoing[tail].Length + incoming[head].Length;
            if (_isAhead.Has(head))
                return true;
            foreach (var arc in incoming[head])
            {
                if (!failures.Closes(failure, arc.Edge, head))
                    Reach(arc.Node, _isBehind, _behind);
            }
            _turning.Clear();
            failures.AddThoseTurningInto(outgoing, head, failure, _turning);
            foreach (int state in _turning)
                Reach(state, _isBehind, _behind);
        }
        return _isBehind.Has(start);
    }
}
