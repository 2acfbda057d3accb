using System.Runtime.InteropServices;
using Byway.Graphs;
using Byway.Primitives;
using Byway.ShortestPaths;

namespace Byway.Forbidden;

/// <summary>For each state, the failures that leave it no way on, even by turning round where they are met.</summary>
/// <remarks>
/// A failure closes many arcs here, so dominators do not tell. A state's set is what all its arcs need in common, which
/// is solved by sweeps from the largest guess until nothing changes. A set is a list in the order of the state's tree
/// route. Equal lists are one object, so comparing two costs only as much as they differ.
/// </remarks>
internal sealed class StateBottlenecks
{
    private const int Empty = 0;
    private const int Unknown = -1;

    private readonly StateFailures _failures;
    private readonly int[] _listOf;
    private readonly List<Cell> _cells = [default];
    private readonly Dictionary<(int Failure, int List), int> _numbers = [];

    public StateBottlenecks(Workspace workspace, StateFailures failures)
    {
        _failures = failures;
        var tree = failures.Tree;
        _listOf = LargeArray.Filled(tree.Graph.NodeCount, Unknown);
        bool[] isStale = LargeArray.Filled(tree.Graph.NodeCount, true);
        var outgoing = workspace.Network.Out;
        var incoming = workspace.Network.In;
        var scratch = new Comparison(failures.Count);
        bool hasChanged = true;
        while (hasChanged)
        {
            workspace.Cancellation.ThrowIfCancellationRequested();
            hasChanged = false;
            foreach (int state in tree.Order)
            {
                if (!isStale[state])
                    continue;
                isStale[state] = false;
                int list = tree.IsTarget(state) ? Empty : Solve(outgoing, state, scratch);
                if (list == _listOf[state])
                    continue;
                _listOf[state] = list;
                hasChanged = true;
                foreach (var arc in incoming[state])
                    isStale[arc.Node] = true;
                if (failures.States is not { } states)
                    continue;
                foreach (int sibling in states.StatesOf[states.NodeOf[state]])
                    isStale[sibling] |= sibling != state && states.Released[sibling] == state;
            }
        }
    }

    public bool HasAny(int state) => _listOf[state] != Empty;

    public bool Strands(int state, int failure) =>
        _failures.IsOnTreeRoute(state, failure) && Contains(_listOf[state], failure);

    /// <summary>The failures that strand the head and not the tail.</summary>
    public IEnumerable<int> Commitments(int tail, int head)
    {
        int shared = SharedEnd(_listOf[tail], _listOf[head]);
        for (int cell = _listOf[head]; cell != shared; cell = _cells[cell].Rest)
        {
            if (!Contains(_listOf[tail], _cells[cell].Failure, shared))
                yield return _cells[cell].Failure;
        }
    }

    private int Solve(Adjacency outgoing, int state, Comparison scratch)
    {
        var tree = _failures.Tree;
        int parent = tree.Parent[state];
        int edge = tree.Labels[state].Edge;
        int list = _listOf[parent];
        for (int own = _failures.At(edge, parent); own != FailureArcs.None; own = _failures.NextAt(edge, own))
            list = Strands(parent, own) ? list : Prepend(own, list);
        foreach (var arc in outgoing[state])
        {
            if (arc.Node == state || arc.Edge == edge || _listOf[arc.Node] == Unknown)
                continue;
            list = Narrow(list, _listOf[arc.Node], scratch, failure => _failures.Closes(failure, arc.Edge, arc.Node));
        }
        int released = _failures.Released(state);
        if (released == state || _listOf[released] == Unknown)
            return list;
        return Narrow(list, _listOf[released], scratch, failure => !_failures.IsMet(outgoing, state, failure));
    }

    /// <summary>The list, less what the other lacks and is not exempt.</summary>
    private int Narrow(int list, int other, Comparison scratch, Predicate<int> isExempt)
    {
        int shared = SharedEnd(list, other);
        if (shared == list)
            return list;
        scratch.InOther.Clear();
        scratch.Kept.Clear();
        for (; other != shared; other = _cells[other].Rest)
            scratch.InOther.Set(_cells[other].Failure, true);
        for (; list != shared; list = _cells[list].Rest)
        {
            int failure = _cells[list].Failure;
            if (scratch.InOther.Has(failure) || isExempt(failure))
                scratch.Kept.Push(failure);
        }
        while (scratch.Kept.TryPop(out int failure))
            list = Prepend(failure, list);
        return list;
    }

    private int SharedEnd(int one, int other)
    {
        while (one != other)
        {
            if (_cells[one].Length >= _cells[other].Length)
                one = _cells[one].Rest;
            else
                other = _cells[other].Rest;
        }
        return one;
    }

    private bool Contains(int list, int failure, int end = Empty)
    {
        while (list != end && _cells[list].Failure != failure)
            list = _cells[list].Rest;
        return list != end;
    }

    private int Prepend(int failure, int rest)
    {
        ref int number = ref CollectionsMarshal.GetValueRefOrAddDefault(_numbers, (failure, rest), out bool known);
        if (!known)
        {
            number = _cells.Count;
            _cells.Add(new Cell(failure, rest, _cells[rest].Length + 1));
        }
        return number;
    }

    private readonly record struct Cell(int Failure, int Rest, int Length);

    private sealed class Comparison(int failureCount)
    {
        public StampedArray<bool> InOther { get; } = new(failureCount);

        public Stack<int> Kept { get; } = [];
    }
}
