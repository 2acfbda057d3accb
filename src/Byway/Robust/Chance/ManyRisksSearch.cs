using System.Runtime.InteropServices;
using Byway.Robust.Plans;

namespace Byway.Robust.Chance;

/// <summary>
/// The route of least expected excess when too many edges can fail for partial routes to merge:
/// depth-first branch and bound.
/// </summary>
/// <remarks>
/// The rest of a trip costs at least its <see cref="DelayBounds"/>, and at least what it would if the traveller were
/// told now whether one of the likeliest edges fails. Memory is linear in the network.
/// </remarks>
internal sealed class ManyRisksSearch(
    EdgeRisks risks,
    double[] probabilities,
    DelayBounds onward,
    Bounds<double> bounds
)
{
    // Each such edge costs a table, and there can be at most twelve.
    private const double Likely = 0.08;

    private readonly List<Branch> _branches = [];
    private readonly Stack<Branch> _route = [];
    private readonly bool[] _isPassed = new bool[risks.Context.Graph.NodeCount];
    private readonly int[] _crossings = new int[probabilities.Length];

    private readonly (int Edge, long[] Excess)[] _likely =
    [
        .. Enumerable
            .Range(0, probabilities.Length)
            .Where(edge => probabilities[edge] >= Likely && risks.Table(edge) is not null)
            .Select(edge => (edge, risks.Table(edge)!)),
    ];

    public void Run()
    {
        int source = bounds.Route.Nodes[0];
        _isPassed[source] = true;
        AddBranches(new Branch(0, 0, 1, source, -1, Depth: 0));
        while (_branches.Count > 0)
        {
            risks.Workspace.Cancellation.ThrowIfCancellationRequested();
            var branch = _branches[^1];
            _branches.RemoveAt(_branches.Count - 1);
            if (!Delay.Beats(branch.Bound, bounds.Upper))
                continue;
            while (_route.Count >= branch.Depth)
                Mark(_route.Pop(), false);
            _route.Push(branch);
            Mark(branch, true);
            if (risks.Tree.IsTarget(branch.Node))
                bounds.Offer(branch.Spent, CurrentRoute(source));
            else
                AddBranches(branch);
        }
        bounds.Raise(bounds.Upper);
    }

    private Route CurrentRoute(int source) =>
        new(risks.Context.Graph, source, [.. _route.Reverse().Select(step => step.Edge)]);

    private void Mark(in Branch branch, bool isOnRoute)
    {
        _isPassed[branch.Node] = isOnRoute;
        _crossings[risks.Context.EdgeOf(branch.Edge)] += isOnRoute ? 1 : -1;
    }

    private void AddBranches(in Branch from)
    {
        int first = _branches.Count;
        foreach (ref readonly var arc in risks.Workspace.Network.Out[from.Node])
        {
            if (_isPassed[arc.Node] || !risks.Tree.Reaches(arc.Node))
                continue;
            int entered = risks.Context.EdgeOf(arc.Edge);
            bool wasTried = _crossings[entered] > 0;
            double intact = Math.Max(0, from.Intact - (wasTried ? 0 : probabilities[entered]));
            double ifClosed = Delay.Weighted(probabilities[entered], risks.OnArrival(from.Node, arc.Edge), wasTried);
            double spent = from.Spent + ifClosed + (intact * risks.Context.ReducedCost(from.Node, arc));
            double told = 0;
            foreach (var (edge, excess) in _likely)
            {
                if (_crossings[edge] == 0 && edge != entered)
                    told += Delay.Weighted(probabilities[edge], excess[arc.Node]);
            }
            double bound = spent + Math.Max(told, onward[arc.Node]);
            if (Delay.Beats(bound, bounds.Upper))
                _branches.Add(new Branch(bound, spent, intact, arc.Node, arc.Edge, from.Depth + 1));
        }
        var added = CollectionsMarshal.AsSpan(_branches)[first..];
        added.Sort(static (a, b) => (b.Bound, b.Edge).CompareTo((a.Bound, a.Edge)));
    }

    private readonly record struct Branch(double Bound, double Spent, double Intact, int Node, int Edge, int Depth);
}
