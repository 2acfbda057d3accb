using Byway.Graphs;
using Byway.Robust.Plans;

namespace Byway.Robust.Chance;

/// <summary>
/// The route of least expected excess when few edges can fail. A walker's marks are the risky edges that it has tried.
/// </summary>
/// <remarks>
/// The rest of a trip costs at least what it would if the traveller were told now which untried edge fails.
/// </remarks>
internal sealed class FewRisksSearch : WalkSearch
{
    private readonly double[] _probabilities;
    private readonly int[] _risky;
    private readonly long[]?[] _excess;
    private readonly Func<int, int, bool> _isOpen;
    private readonly Bounds<double> _bounds;
    private readonly MarkSets _tried;
    private readonly double _otherwise;

    /// <param name="risks">The cost of each failure.</param>
    /// <param name="probabilities">Per edge.</param>
    /// <param name="risky">In order, every edge with a probability that <paramref name="isOpen"/> admits.</param>
    /// <param name="isOpen">Whether a route may enter the edge, given second, from the node given first.</param>
    /// <param name="bounds">Closed by <see cref="Run"/>.</param>
    public FewRisksSearch(
        EdgeRisks risks,
        double[] probabilities,
        int[] risky,
        Func<int, int, bool> isOpen,
        Bounds<double> bounds
    )
        : base(risks, bounds.Route.Nodes[0])
    {
        _probabilities = probabilities;
        _risky = risky;
        _isOpen = isOpen;
        _bounds = bounds;
        _tried = new MarkSets(risky.Length, risks.Context.Limits);
        _excess = Array.ConvertAll(risky, risks.Table);
        _otherwise = Math.Max(0, 1 - risky.Sum(edge => probabilities[edge]));
    }

    public void Run()
    {
        var start = new Walker { Bound = Delay.Key(Untried(0, Source).Told) };
        while (Delay.Beats(_bounds.Lower, _bounds.Upper) && BestWalk(start) is { } walk)
        {
            var route = Risks.Context.WithoutLoops(Source, walk);
            _bounds.Offer(Delay.Of(Risks, route, _probabilities), route);
            if (!WatchRepeats(walk))
                break;
        }
        _bounds.Raise(_bounds.Upper);
    }

    protected override bool Extend(ref Walker walker, int tail, in Arc arc)
    {
        if (!_isOpen(tail, arc.Edge))
            return false;
        double spent = Delay.OfKey(walker.Spent);
        int edge = Risks.Context.EdgeOf(arc.Edge);
        if (_probabilities[edge] > 0)
        {
            int item = Array.BinarySearch(_risky, edge);
            bool wasTried = _tried[walker.Marks][item];
            spent += Delay.Weighted(_probabilities[edge], Risks.OnArrival(tail, arc.Edge), wasTried);
            if (!wasTried)
                walker.Marks = _tried.Toggle(walker.Marks, item);
        }
        var (intact, told) = Untried(walker.Marks, arc.Node);
        spent += intact * Risks.Context.ReducedCost(tail, arc);
        walker.Spent = Delay.Key(spent);
        walker.Bound = Math.Max(walker.Bound, Delay.Key(spent + told));
        return Delay.Beats(spent + told, _bounds.Upper);
    }

    protected override void Prove(long bound) => _bounds.Raise(Delay.OfKey(bound));

    private (double Intact, double Told) Untried(int marks, int node)
    {
        bool[] tried = _tried[marks];
        double intact = _otherwise;
        double told = 0;
        for (int i = 0; i < tried.Length; i++)
        {
            if (tried[i])
                continue;
            intact += _probabilities[_risky[i]];
            told += Delay.Weighted(_probabilities[_risky[i]], _excess[i]?[node] ?? 0);
        }
        return (intact, told);
    }
}
