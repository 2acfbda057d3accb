using Byway.Primitives;

namespace Byway.Questions;

/// <summary>
/// What <c>loads</c> says of an equilibrium besides its utilisations, and of what closures change in it.
/// </summary>
internal sealed class EquilibriumFlows
{
    private const int RankingRows = 10;

    private readonly Trip _trip;
    private readonly CongestedTraffic _traffic;

    /// <summary>With nothing closed. Null if nothing is, or it could not be solved.</summary>
    private readonly Equilibrium? _open;

    public EquilibriumFlows(Trip trip, CongestedTraffic traffic)
    {
        _trip = trip;
        _traffic = traffic;
        if (trip.Options.ClosedEdges.Count + trip.Options.ClosedNodes.Count > 0 && Now.Outcome == Outcome.Optimal)
            _open = traffic.WithNothingClosed();
    }

    public Equilibrium Now => _traffic.Equilibrium;

    private IEnumerable<int> Edges => Enumerable.Range(0, Now.Links.Count);

    public void AddTo(Answer answer)
    {
        answer.Add("total_cost", Holds.Number, Now.TotalCost);
        _traffic.Credited(answer);
        if (_open is not null)
        {
            answer.Add("total_cost_before", Holds.Number, _open.TotalCost);
            answer.Add("unserved_demand_before", Holds.Number, _open.UnservedDemand);
        }
    }

    public void AddTo(Table<int> links)
    {
        bool hasWayBack = Edges.Any(edge => _trip.Graph.GetEdge(edge).Backward.IsFinite);
        links
            .Add("flow", Holds.Number, edge => Now.Links[edge].Flow)
            .Add("cost", Holds.Number, edge => Now.Links[edge].Cost)
            .Add("flow_change", Holds.Number, edge => Change(edge, link => link.Flow), _open is not null)
            .Add("backward_flow", Holds.Number, edge => Now.Links[edge].BackwardFlow, hasWayBack)
            .Add("backward_cost", Holds.Number, edge => Now.Links[edge].BackwardCost, hasWayBack)
            .Add(
                "backward_flow_change",
                Holds.Number,
                edge => Change(edge, link => link.BackwardFlow),
                hasWayBack && _open is not null
            );
    }

    public IEnumerable<string> Remarks()
    {
        string unit = _trip.Names.Unit is { } known ? $" in {known}" : "";
        yield return _traffic.Progress;
        yield return $"The total cost is {Amounts.Grouped(Now.TotalCost)}, in demand times length{unit}.";
        int over = Now.Links.Count(link => link.Utilisation > 1);
        yield return $"{over:N0} of {Prose.Count(Now.Links.Count, "edge")} {(over == 1 ? "is" : "are")} over capacity.";
        if (_traffic.HasUnitCapacities && over > 0)
            yield return "Every capacity is 1, so utilisations are only flows. The true capacities may be within b.";
        if (_open is null)
            yield break;
        double cutOff = Now.UnservedDemand.ToDouble() - _open.UnservedDemand.ToDouble();
        double change = Now.TotalCost - _open.TotalCost;
        string before = $"With nothing closed the total cost is {Amounts.Grouped(_open.TotalCost)}";
        yield return cutOff > 0
            ? $"{before}, which includes a demand of {Amounts.Grouped(cutOff)} that the closures cut off."
            : $"{before}, so the closures {(change < 0 ? "save" : "add")} {Amounts.Grouped(Math.Abs(change))}.";
    }

    /// <summary>Where the closures send the traffic.</summary>
    public void WriteChanges(Summary summary)
    {
        static double Both(LinkTraffic link) => link.Flow + link.BackwardFlow;
        Cell[] Row(int edge) =>
            [
                _trip.Names.Edge(edge),
                Amounts.Rounded(Both(_open!.Links[edge])),
                Amounts.Rounded(Both(Now.Links[edge])),
                Math.Round(100 * _open.Links[edge].Utilisation, 1),
                Math.Round(100 * Now.Links[edge].Utilisation, 1),
            ];

        var gaining = Edges
            .Where(edge => Change(edge, Both) > 0)
            .OrderByDescending(edge => Change(edge, Both))
            .ToList();
        if (gaining.Count == 0)
            return;
        summary.Line();
        summary.Line("The closures send most traffic onto:");
        summary.Table(
            new Grid(["edge", "flow before", "flow now", "before (%)", "now (%)"], gaining.Select(Row)),
            RankingRows
        );
    }

    /// <summary>
    /// Without the last digits, in which two equilibria differ anyway. NaN if there is nothing to compare.
    /// </summary>
    private double Change(int edge, Func<LinkTraffic, double> flow)
    {
        if (_open is null)
            return double.NaN;
        var (before, now) = (flow(_open.Links[edge]), flow(Now.Links[edge]));
        return Math.Abs(now - before) <= 1e-6 * Math.Max(before, now) ? 0 : Significant.Round(now - before, 7);
    }
}
