using Byway.Graphs;
using Byway.ShortestPaths;

namespace Byway.Recoverable;

/// <summary>The kinds of piece that a pair of routes is made of, as far as entering a node goes.</summary>
internal enum Piece
{
    Shared,
    FirstOfSplit,
    SecondOfSplit,
}

/// <summary>A node is entered by this kind of piece, which starts when this many changes have been used.</summary>
internal readonly record struct Entry(int Node, Piece Piece, int Used);

/// <summary>
/// The two routes go their own ways and meet again at a node. The labels name those ways until the next search.
/// </summary>
internal readonly record struct Split(int End, int Changes, long Excess, int FirstLabel, int SecondLabel);

/// <summary>The cheapest splits from a node, on a network that may have cycles.</summary>
/// <remarks>
/// The second route has only a few arcs to spend, so its search is small and names the possible ends. The first route
/// then searches until it has met them all. In order of excess it would run along the whole shortest route before it
/// looked behind it, so it goes in order of real cost where no cost is negative, and stays near the start.
/// </remarks>
internal sealed class SplitFinder
{
    private readonly RecoveryProblem _problem;
    private readonly Adjacency _firstArcs;
    private readonly Adjacency _secondArcs;
    private readonly BudgetSearch _first;
    private readonly BudgetSearch _second;
    private readonly List<int> _ends = [];
    private readonly List<Split> _splits = [];

    // The first search's cost of a route, plus the height of its end, less that of its start, is the route's excess.
    private readonly long[] _height;

    public SplitFinder(RecoveryProblem problem, CancellationToken cancellation)
    {
        var network = problem.Network;
        var first = problem.First;
        bool byRealCost = !first.Cost.AsSpan().ContainsAnyInRange(long.MinValue, -1);
        long[] cost = first.Excess;
        if (byRealCost)
            cost = [.. first.Cost.Select((real, arc) => first.Excess[arc] < Ticks.Infinite ? real : Ticks.Infinite)];
        _problem = problem;
        _height = byRealCost ? first.ToTarget : new long[network.NodeCount];
        _firstArcs = network.Lists(cost);
        _secondArcs = network.Lists(problem.Second.Excess);
        _first = new BudgetSearch(network.NodeCount, cancellation);
        _second = new BudgetSearch(network.NodeCount, cancellation);
    }

    /// <summary>The splits with an excess below the slack. The list is reused by the next call.</summary>
    public List<Split> From(int start, int used, int changesLeft, long slack, Entry[] bans)
    {
        _ends.Clear();
        _splits.Clear();
        // Each route has an arc of its own, so under the symmetric count each leaves one change to the other.
        int toll = _problem.DropToll;
        int budget = changesLeft - toll;
        if (budget < 1 || _problem.First.ToTarget[start] == Ticks.Infinite)
            return _splits;
        _second.Run(_secondArcs, start, budget, slack, new SecondRule(this, start, used, bans));
        long reach = 0;
        foreach (int end in _ends)
            reach = Math.Max(reach, slack + _height[start] - _height[end]);
        _first.Run(_firstArcs, start, budget, reach, new FirstRule(this, start, used, bans, slack + _height[start]));

        foreach (int end in _ends)
        {
            for (int first = _first.LastAt(end); first >= 0; first = _first[first].Earlier)
            {
                for (int second = _second.LastAt(end); second >= 0; second = _second[second].Earlier)
                {
                    int changes = _first[first].Changes + _second[second].Changes;
                    long excess = _first[first].Cost + _height[end] - _height[start] + _second[second].Cost;
                    if (changes <= changesLeft && excess < slack)
                        _splits.Add(new Split(end, changes, excess, first, second));
                }
            }
        }
        return _splits;
    }

    /// <summary>The arcs of a split that the last call returned.</summary>
    public (int[] First, int[] Second) Trace(Split split) =>
        (_first.Trace(split.FirstLabel), _second.Trace(split.SecondLabel));

    private bool IsEnd(int node, int start) =>
        node != start && _second.LastAt(node) >= 0 && _problem.First.ToTarget[node] < Ticks.Infinite;

    private readonly struct SecondRule(SplitFinder owner, int start, int used, Entry[] bans) : IBudgetRule
    {
        public int Toll(int tail, in Arc arc) =>
            bans.Length > 0 && bans.Contains(new Entry(arc.Node, Piece.SecondOfSplit, used)) ? IBudgetRule.Barred : 1;

        public NextStep Settle(int node, long cost)
        {
            if (owner.IsEnd(node, start) && owner._second[owner._second.LastAt(node)].Earlier < 0)
                owner._ends.Add(node);
            return NextStep.Scan;
        }
    }

    private struct FirstRule(SplitFinder owner, int start, int used, Entry[] bans, long maxHeight) : IBudgetRule
    {
        private int _endsMet;

        public readonly int Toll(int tail, in Arc arc) =>
            bans.Length > 0 && bans.Contains(new Entry(arc.Node, Piece.FirstOfSplit, used))
                ? IBudgetRule.Barred
                : owner._problem.DropToll;

        public NextStep Settle(int node, long cost)
        {
            // Where its arcs are changes, an end may be met again by fewer of them,
            // and it is the budget that ends the search.
            if (!owner._problem.IsSymmetric && owner.IsEnd(node, start) && ++_endsMet == owner._ends.Count)
                return NextStep.Stop;
            return cost + owner._height[node] < maxHeight ? NextStep.Scan : NextStep.Skip;
        }
    }
}
