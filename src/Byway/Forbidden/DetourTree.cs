using Byway.Graphs;
using Byway.Primitives;
using Byway.ShortestPaths;

namespace Byway.Forbidden;

/// <summary>
/// Every state's shortest way to a target after one failure, where the traveller may drive up to it and turn round.
/// </summary>
internal sealed class DetourTree
{
    private const int Ends = -1;
    private const int TurnsRound = -2;

    private readonly StateFailures _failures;
    private readonly int[] _next;

    /// <param name="workspace">Set up for the failures' scenario.</param>
    /// <param name="failures">What a failure closes.</param>
    /// <param name="failure">The edge or node.</param>
    /// <param name="afterTurning">
    /// The distance from each state that meets the failure, if the caller fixes that. Those states are then roots.
    /// </param>
    public DetourTree(
        Workspace workspace,
        StateFailures failures,
        int failure,
        IEnumerable<(int State, long Distance)>? afterTurning = null
    )
    {
        _failures = failures;
        Distances = LargeArray.Filled(workspace.Graph.NodeCount, Ticks.Infinite);
        _next = LargeArray.Filled(workspace.Graph.NodeCount, Ends);
        var queue = new HeapQueue(new MinHeap());
        var targets = workspace.Scenario.Targets.Select(target => (target, 0L));
        foreach (var (root, distance) in targets.Concat(afterTurning ?? []))
        {
            if (Improve(root, distance, Ends))
                queue.Push(new QueueEntry(distance, 0, root));
        }
        var rule = new Rule(this, failure, workspace.Network.Out, queue, findsTurns: afterTurning is null);
        Search.Run(workspace.Network.In, ref queue, ref rule, workspace.Cancellation);
    }

    /// <summary>Per state. Only read it.</summary>
    public long[] Distances { get; }

    /// <summary>The copies to follow from a state whose distance is finite.</summary>
    public int[] CopiesFrom(int state)
    {
        var copies = new List<int>();
        while (_next[state] != Ends)
        {
            if (_next[state] == TurnsRound)
            {
                state = _failures.Released(state);
                continue;
            }
            copies.Add(_next[state]);
            state = _failures.Tree.Graph.To[copies[^1]];
        }
        return [.. copies];
    }

    private bool Improve(int state, long distance, int next)
    {
        if (distance >= Distances[state])
            return false;
        Distances[state] = distance;
        _next[state] = next;
        return true;
    }

    private readonly struct Rule(DetourTree tree, int failure, Adjacency outgoing, HeapQueue queue, bool findsTurns)
        : ISearchRule
    {
        private readonly List<int> _turning = [];

        public NextStep Visit(QueueEntry entry)
        {
            if (entry.Key > tree.Distances[entry.Node])
                return NextStep.Skip;
            _turning.Clear();
            if (findsTurns)
                tree._failures.AddThoseTurningInto(outgoing, entry.Node, failure, _turning);
            foreach (int state in _turning)
            {
                if (tree.Improve(state, entry.Key, TurnsRound))
                    queue.Push(new QueueEntry(entry.Key, entry.Tie, state));
            }
            return NextStep.Scan;
        }

        public bool Relax(QueueEntry entry, in Arc arc, out QueueEntry next)
        {
            next = new QueueEntry(entry.Key + arc.Length, entry.Tie + 1, arc.Node);
            return !tree._failures.Closes(failure, arc.Edge, entry.Node) && tree.Improve(arc.Node, next.Key, arc.Edge);
        }
    }
}
